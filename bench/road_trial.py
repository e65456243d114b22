"""What the parts of the benchmark of roads share: the sizes, the files of places, and the timing."""

import gc
import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from bench import SCRATCH
from bench.program import result_of

FOLDER = SCRATCH / "roads"
FACILITIES = 200
HOMES = 20_000
LIMIT_SECONDS = 480
WITHIN = ("--within", f"{LIMIT_SECONDS}s")
METRES_PER_DEGREE = 111_195

Value = TypeVar("Value")


@dataclass(frozen=True)
class Trial:
    program: Path
    extract: Path | None
    seeds: range
    runs: int
    sample: int
    vertices: int

    def best(self, job: Callable[[], Value]) -> tuple[float, Value]:
        """The least wall time of the job, and its value."""
        return self.best_in_turns([job])[0]

    def best_in_turns(self, jobs: Sequence[Callable[[], Any]]) -> list[tuple[float, Any]]:
        """The same for each job. They take turns, so that no slow spell holds all the runs of a short one."""
        best: list[tuple[float, Any]] = [(math.inf, None)] * len(jobs)
        gc.disable()  # Collecting garbage would slow the peers.
        try:
            for _ in range(self.runs):
                for number, job in enumerate(jobs):
                    gc.collect()
                    start = time.perf_counter()
                    value = job()
                    best[number] = (min(best[number][0], time.perf_counter() - start), value)
        finally:
            gc.enable()
        return best

    def best_phase(self, phase: str, words: Sequence[str]) -> tuple[float, Any]:
        """The least time that the program gives for a phase, and its result."""
        results = [result_of(words, self.program) for _ in range(self.runs)]
        return min(result["seconds"][phase] for result in results), results[0]


def degrees_per_metre(places: np.ndarray) -> np.ndarray:
    """Eastwards and northwards, roughly, at each row of longitude and latitude."""
    return np.column_stack([1 / np.cos(np.radians(places[:, 1])), np.ones(len(places))]) / METRES_PER_DEGREE


def write_places(
    name: str, homes: np.ndarray, facilities: np.ndarray, rng: np.random.Generator
) -> tuple[list[str], np.ndarray]:
    """The files of POINTS and RANGES, and the homes' weights. A place's id is its index.

    The weights are distinct whole numbers, so sums are exact, and equal sums all but prove equal sets.
    """
    weights = 1 + rng.choice(10**9, len(homes), replace=False)
    points, ranges = FOLDER / f"{name}-homes.csv", FOLDER / f"{name}-facilities.csv"
    with points.open("w") as file:
        file.write("id,lon,lat,weight\n")
        file.writelines(f"{at},{lon},{lat},{weights[at]}\n" for at, (lon, lat) in enumerate(homes))
    with ranges.open("w") as file:
        file.write("id,lon,lat\n")
        file.writelines(f"{at},{lon},{lat}\n" for at, (lon, lat) in enumerate(facilities))
    return [str(points), str(ranges)], weights
