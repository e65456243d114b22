"""Where to add, close or move."""

import math
import re
from typing import Any, Literal

import numpy as np

from maxexposure import _core
from maxexposure._asking import Ids, ask, job_of, scene_of
from maxexposure._checks import amount, choice, count
from maxexposure._coverage import Coverage, coverage_of
from maxexposure._crs import has_pyproj
from maxexposure._errors import UsageError
from maxexposure._options import is_many, set_options
from maxexposure._per_range import PerRange, where_known
from maxexposure._progress import Watch
from maxexposure._siting import Siting

_SIGN = re.compile("[<>=]")


def _is_test(coverage: Coverage, value: object) -> bool:
    return isinstance(value, str) and value not in coverage._numbers and bool(_SIGN.search(value))


def _is_mask(values: Any) -> bool:
    cells = np.asarray(values) if hasattr(values, "__array__") else values
    return is_many(cells) and any(isinstance(cell, bool | np.bool_) for cell in cells)


def _ranges_in_mask(coverage: Coverage, mask: Any) -> list[int]:
    flags = where_known(coverage, mask, "candidates")
    for each, flag in zip(coverage.range_ids, flags, strict=False):
        if flag not in (True, False):
            found = "nothing" if flag is None else repr(flag)
            raise UsageError(
                f"a mask of candidates needs True or False for the range {each!r}, and has {found}"
            )
    return [number for number, flag in enumerate(flags) if flag]


def _candidate_options(coverage: Coverage, candidates: Any) -> dict[str, Any]:
    """The library reads the tests, and takes all else as the numbers of ranges."""
    if isinstance(candidates, str) and candidates == "all":
        return {"candidate_ranges": list(range(coverage.range_count))}
    if _is_mask(candidates):
        return {"candidate_ranges": _ranges_in_mask(coverage, candidates)}
    listed = candidates if isinstance(candidates, list | tuple) else [candidates]
    if listed and all(_is_test(coverage, each) for each in listed):
        return {"candidates": listed}
    return {"candidate_ranges": sorted({*coverage._find(candidates, "candidates")})}


def _cost_options(coverage: Coverage, cost: PerRange | None) -> dict[str, Any]:
    """The library knows which ranges can change, and refuses NaN for those."""
    if cost is None or isinstance(cost, str):
        return {"cost": cost}
    known = where_known(coverage, cost, "cost")
    return {"costs": [math.nan if each is None else amount(each, "cost") for each in known]}


def _site_job(coverage: Coverage, candidates: Any, cost: PerRange | None, **options: Any) -> _core.Job:
    job = job_of("site", **options)
    chosen = _candidate_options(coverage, candidates)
    needs_some = options["close"] is None and options["candidates_at"] is None
    if needs_some and candidates is not None and not any(chosen.values()):
        raise UsageError("candidates has no range, so there is nothing to open")
    set_options(job, chosen | _cost_options(coverage, cost))
    if options["candidates_at"] is not None and coverage._ties.uses_pyproj and has_pyproj():
        job.use_pyproj()
    return job


def site(
    coverage: Coverage,
    *,
    add: int | None = None,
    close: int | None = None,
    move: int | None = None,
    cover: float | str | None = None,
    candidates: Ids = None,
    k: int = 0,
    cost: PerRange | None = None,
    budget: float | None = None,
    cases: int | None = None,
    candidates_at: Literal["points", "grid", "junctions"] | None = None,
    spacing: float | str | None = None,
    candidate_radius: float | str | None = None,
    protected: Ids = None,
    failed: Ids = None,
    by: str | None = None,
    time_limit: float | None = None,
    gap: float = 0,
    threads: int = 0,
    seed: int = 0,
    progress: Watch = False,
) -> Siting:
    """Chooses where to add, close or move ranges, so that the least weight is exposed, and proves it.

    Give one of `add`, `close`, `move` and `cover`, or a `budget` alone. The last keywords are as for `solve`.

    Args:
        add: Open at most so many candidates. This is the maximal covering location problem.
        close: Close just so many of the ranges that stand. Any candidates stay unbuilt.
        move: Close at most so many, and open as many candidates.
        cover: Open the fewest candidates that leave this weight covered. A share of the total weight is
            text, as in "90%".
        candidates: The ranges that are not built yet: "all"; a test such as "status=planned", or a list of
            tests; their ids; or a mask with True or False for each range. The others stand.
        k: Judge each choice after its worst loss of so many, which may take a range that it opens.
        cost: That of opening or closing each range: a column, a mapping from ids, or a value for each range.
            Only the ranges that can change need one. The coverage's own `cost` is that of a loss, and is not
            used here.
        budget: The most that the opened candidates may cost; alone, or with `add` or `move`.
        cases: List the best so many choices, each with a proof. Without it, a few runners-up are found with a
            little work.
        candidates_at: Make candidates at the points, on a grid, or at the junctions of the roads, beside any
            `candidates`. The answer's `made_places` says where the chosen ones are.
        spacing: That of the grid, or the least between two of the others, as in "500m".
        candidate_radius: What each made candidate covers, where the ranges are not all of one size.
        protected: The ids of ranges that are never closed, and cannot be lost.
        failed: The ids of those that have failed. They are neither closed nor opened.
        gap: Stop once the choice leaves at most 1 + gap times the `lower_bound` exposed. Not with `cover`.
    """
    if candidates_at is not None:
        choice(candidates_at, "candidates_at", ("points", "grid", "junctions"))
    job = _site_job(
        coverage_of(coverage),
        candidates,
        cost,
        add=add,
        close=close,
        move=move,
        cover=cover,
        k=count(k, "k"),
        budget=budget,
        cases=cases,
        candidates_at=candidates_at,
        spacing=spacing,
        candidate_radius=candidate_radius,
        time_limit=time_limit,
        gap=gap,
        seed=seed,
    )
    scene = scene_of(job, coverage, protected, failed, by)
    parts = ask(job, scene, threads, progress)
    wider = job.wider_dataset()
    return Siting._of(scene if wider is None else scene.widened(wider), *parts)
