"""The time and the memory of `coverage` on a made network, against those on a tenth of it."""

import json
from dataclasses import dataclass

import numpy as np

from bench.program import run
from bench.road_networks import KINDS, made_network, on_earth, side_metres
from bench.road_trial import FACILITIES, HOMES, WITHIN, Trial, write_places
from bench.table import Table


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    exposed_share: float


def cover(trial: Trial, kind: str, vertex_count: int, seed: int) -> Run:
    """The least time and the greatest memory of the runs."""
    rng = np.random.default_rng(seed)
    homes, facilities = (
        on_earth(rng.uniform(-0.5, 0.5, (count * vertex_count // 10**6, 2)) * side_metres(vertex_count))
        for count in (HOMES, FACILITIES)
    )
    files, _ = write_places(f"made-{vertex_count}-{seed}", homes, facilities, rng)
    words = ["coverage", *files, "--roads", str(made_network(kind, vertex_count)), *WITHIN, "--json"]
    runs: list[tuple[str, int]] = []
    seconds, _ = trial.best(lambda: runs.append(run(trial.program, words)))
    result = json.loads(runs[0][0])
    megabytes = max(peak for _, peak in runs) / 1e6
    return Run(seconds, megabytes, result["exposed_weight"] / result["total_weight"])


def measure(trial: Trial) -> None:
    sizes = trial.vertices // 10, trial.vertices
    print(f"Made networks of {sizes[0]:,} and of {sizes[1]:,} vertices.")
    print(f"A million vertices have {FACILITIES} facilities and {HOMES:,} homes.")
    print("The targets for ten million are about 10 times the time, and under 1,500 MB.\n")
    header = ["kind, seed", "small s", "large s", "time ratio", "small MB", "large MB", "exposed"]
    table = Table(header, len("streets, 1"))
    for kind in KINDS:
        for seed in trial.seeds:
            small, large = (cover(trial, kind, size, seed) for size in sizes)
            times = [f"{small.seconds:.2f}", f"{large.seconds:.2f}", f"{large.seconds / small.seconds:.1f}"]
            memory = [f"{small.megabytes:.0f}", f"{large.megabytes:.0f}"]
            table.print_row([f"{kind}, {seed}", *times, *memory, f"{large.exposed_share:.1%}"])
