"""The questions. Each is the command of that name."""

from collections.abc import Sequence
from typing import Literal, TypedDict, Unpack, overload

import numpy as np

from maxexposure import _core
from maxexposure._asking import Ids, ask, job_of, scene_of
from maxexposure._checks import PathLike, choice, count, path_of
from maxexposure._coverage import Coverage, coverage_of
from maxexposure._errors import OutputError, UsageError
from maxexposure._options import is_many
from maxexposure._per_range import PerRange, per_range
from maxexposure._progress import Watch
from maxexposure._results import Curve, Fortification, Result
from maxexposure._scenario_results import Cases


class _SolveOptions(TypedDict, total=False):
    target: float | str | None
    budget: float | None
    proof: PathLike | None
    protected: Ids
    failed: Ids
    by: str | None
    algorithm: str
    time_limit: float | None
    gap: float
    threads: int
    seed: int
    progress: Watch
    alpha: int | None
    epsilon: float | None
    blocks: Literal["exact", "dp"] | None
    memory_limit: int | None


@overload
def solve(
    coverage: Coverage, k: int | None = None, *, cases: None = None, **options: Unpack[_SolveOptions]
) -> Result: ...
@overload
def solve(
    coverage: Coverage, k: int | None = None, *, cases: int, **options: Unpack[_SolveOptions]
) -> Cases: ...
def solve(
    coverage: Coverage,
    k: int | None = None,
    *,
    target: float | str | None = None,
    budget: float | None = None,
    cases: int | None = None,
    proof: PathLike | None = None,
    protected: Ids = None,
    failed: Ids = None,
    by: str | None = None,
    algorithm: str = "exact",
    time_limit: float | None = None,
    gap: float = 0,
    threads: int = 0,
    seed: int = 0,
    progress: Watch = False,
    alpha: int | None = None,
    epsilon: float | None = None,
    blocks: Literal["exact", "dp"] | None = None,
    memory_limit: int | None = None,
) -> Result | Cases:
    """Finds the worst losses, and proves that none are worse. Give one of `k`, `target` and `budget`.

    A limit, or Ctrl-C, ends it with its best set and a bound that holds: see the result's `status`.

    Args:
        k: The most ranges and assets to remove.
        target: Find the fewest losses that newly expose this weight, or a share of the covered weight, as
            in "25%".
        budget: The most that the removals may cost, by the coverage's `cost`.
        cases: Give a list of so many worst cases that share no range.
        proof: A folder for model.opb and proof.pbp, which VeriPB checks. If they cannot be written, the
            OutputError has the answer as its `result`.
        protected: The ids of ranges and assets that cannot fail, not even with their causes.
        failed: The ids of those that have failed, and take their dependants along. They do not count towards
            `k` or `budget`.
        by: A column of the points, such as a district. The result's `by` then splits it by that.
        algorithm: "exact"; "local-search" for a good set quickly; "greedy" for the usual baseline; or one of
            the paper's, some of which remove more than `k`: "greedy-bicriteria", "intervals", "unit-cell",
            "grid", "flattened", "ptas-budget", "ptas-points", "similar-fat" or "greedy-squares".
        time_limit: In seconds.
        gap: Stop once no set can newly expose more than 1 + gap times as much.
        threads: The most to use, or 0 for all cores.
        seed: For the local search, which may choose among equally bad sets.
        progress: True shows both bounds during a long run. A function gets a `Progress` several times a
            second.
        alpha: How much the paper's two greedy algorithms take.
        epsilon: The slack of the two schemes, 0.5 by default.
        blocks: How the two schemes solve a block.
        memory_limit: In MiB, for the paper's dynamic programs; 1024 by default.
    """
    job = job_of(
        "solve",
        k=k,
        target=target,
        budget=budget,
        cases=cases,
        proof=None if proof is None else path_of(proof),
        algorithm=choice(algorithm, "algorithm", _core.algorithms),
        time_limit=time_limit,
        gap=gap,
        seed=seed,
        alpha=alpha,
        epsilon=epsilon,
        blocks=None if blocks is None else choice(blocks, "blocks", ("exact", "dp")),
        memory_limit=memory_limit,
    )
    scene = scene_of(job, coverage, protected, failed, by)
    answer = (Result if cases is None else Cases)._of(scene, *ask(job, scene, threads, progress))
    try:
        job.raise_failure()
    except OutputError as error:
        error.result = answer
        raise
    return answer


def evaluate(
    coverage: Coverage,
    remove: Ids = None,
    *,
    close: str | Sequence[str] | None = None,
    protected: Ids = None,
    failed: Ids = None,
    by: str | None = None,
) -> Result:
    """Counts what the loss of these ranges and assets exposes. The last keywords are as for `solve`.

    On a coverage by road, `close` closes the roads that pass a test, as in "name=Mill Bridge,Ford". Of a
    list of tests, a road must pass all.
    """
    job = job_of("evaluate", remove_ranges=coverage_of(coverage)._find(remove, "remove"), close=close)
    job.set("remove", [""])  # As --remove "" does, this allows the loss of nothing.
    scene = scene_of(job, coverage, protected, failed, by)
    return Result._of(scene, *ask(job, scene))


def curve(
    coverage: Coverage,
    k: int,
    *,
    protected: Ids = None,
    failed: Ids = None,
    by: str | None = None,
    time_limit: float | None = None,
    gap: float = 0,
    threads: int = 0,
    seed: int = 0,
    progress: Watch = False,
) -> Curve:
    """Finds the worst case for each number of losses from 0 to `k`. The keywords are as for `solve`."""
    job = job_of("curve", k=count(k, "k"), time_limit=time_limit, gap=gap, seed=seed)
    scene = scene_of(job, coverage, protected, failed, by)
    return Curve._of(scene, *ask(job, scene, threads, progress))


def fortify(
    coverage: Coverage,
    k: int,
    q: int | None = None,
    *,
    target: float | str | None = None,
    protect_budget: float | None = None,
    protect_cost: PerRange | None = None,
    build: str | Sequence[str] | None = None,
    sites: Ids = None,
    skip_smaller: bool = False,
    protected: Ids = None,
    failed: Ids = None,
    by: str | None = None,
    time_limit: float | None = None,
    gap: float = 0,
    threads: int = 0,
    seed: int = 0,
    progress: Watch = False,
) -> Fortification:
    """Chooses up to `q` ranges to protect, so that the worst `k` losses of the others expose the least.

    Ranges that are `protected` already do not count towards `q`. The other keywords are as for `solve`.

    Args:
        target: In place of `q`: find the fewest choices after which no `k` losses newly expose more than this
            weight, or this share of the covered weight, as in "5%".
        protect_budget: In place of `q`: the most that the choices may cost.
        protect_cost: The cost of choosing each range and asset: a column, a mapping from ids, or a value
            for each, with the assets last.
        build: A test such as "status=planned", or a list of them. The ranges that pass are sites that are not
            built yet. They cover nothing unless chosen, and only they can be chosen. With `k=0` this is the
            maximal covering location problem.
        sites: The ids of such sites, in place of `build`. `coverage.range_ids` makes every range one.
        skip_smaller: Stop at the plan that was asked for. Else the plans with fewer choices are proved too,
            for `steps`, which can take far longer.
    """
    if build is not None and sites is not None:
        raise UsageError("build does not go with sites")
    candidates = coverage_of(coverage)._find(sites, "sites")
    if (sites is not None and not candidates) or (build is not None and is_many(build) and len(build) == 0):
        raise UsageError("there is no site to build")
    job = job_of(
        "fortify",
        k=count(k, "k"),
        q=q,
        target=target,
        protect_budget=protect_budget,
        build=build,
        sites=candidates,
        skip_smaller=skip_smaller,
        time_limit=time_limit,
        gap=gap,
        seed=seed,
    )
    if isinstance(protect_cost, str):
        job.set("protect_cost", protect_cost)
    elif protect_cost is not None:
        is_needed = np.ones(len(coverage._ids), dtype=bool)
        is_needed[coverage.range_count :] = build is None and sites is None
        job.set("protect_costs", per_range(coverage, protect_cost, "protect_cost", is_needed))
    scene = scene_of(job, coverage, protected, failed, by)
    return Fortification._of(scene, *ask(job, scene, threads, progress))


def export(
    coverage: Coverage,
    path: PathLike,
    *,
    k: int | None = None,
    budget: float | None = None,
    protected: Ids = None,
    failed: Ids = None,
) -> None:
    """Writes the problem for another solver.

    A path that ends in .lp or .mps gets a mixed-integer program for `k` or `budget`, whose optimum is the
    exposed weight, or for .mps its negative. One that ends in .opb gets the model of a proof, and
    one that ends in .hgr the instance as a hypergraph.
    """
    job = job_of("export", k=k, budget=budget, to=path_of(path))
    ask(job, scene_of(job, coverage, protected, failed))
