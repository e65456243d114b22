"""Measure the paper's algorithms: their speed against its targets, and their results against the optimum."""

import argparse
import json
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from bench import PROGRAM, SCRATCH, BenchError, find_program, run_main
from bench.networks import network
from bench.paper_instances import block, field, files, line, shallow_cell
from bench.program import run
from bench.table import Table

ALLOWED_BYTES = 2 * 10**9
LIMIT_SECONDS = 120

MAKERS = {
    "cell-100": block(1, squares=100, points=300),
    "shallow-cell-100": shallow_cell(squares=100, points=300),
    "block-30": block(2, squares=30, points=60),
    "squares-10000": field(10_000, depth=4),
    "squares-1000": field(1000, depth=4),
    "sparse-squares-100": field(100, depth=2),
    "boxes-1000": field(1000, depth=4, stretch=2),
    "line-10000": line(10_000, points=100_000, depth=50),
    "line-1000": line(1000, points=10_000, depth=6),
}


@dataclass(frozen=True)
class Case:
    """`algorithm` is a name with its options. A target of no `seconds` is the time to cover."""

    algorithm: str
    instance: str
    k: int
    seconds: float | None = None


TARGETS = (
    Case("unit-cell", "shallow-cell-100", 10, seconds=10),
    Case("unit-cell", "cell-100", 40, seconds=10),
    Case("flattened", "block-30", 10, seconds=10),
    Case("grid", "squares-10000", 20, seconds=30),
    Case("ptas-budget --epsilon 0.5", "squares-10000", 20, seconds=30),
    Case("ptas-points --epsilon 0.5", "squares-10000", 20, seconds=30),
    Case("intervals", "line-10000", 100, seconds=10),
    Case("greedy-bicriteria", "disks-million", 10),
)

COMPARISONS = (
    Case("intervals", "line-1000", 20),
    Case("unit-cell", "shallow-cell-100", 10),
    Case("flattened", "block-30", 10),
    *(
        Case(algorithm, "squares-1000", 20)
        for algorithm in (
            "greedy",
            "greedy-bicriteria",
            "greedy-bicriteria --alpha 5",
            "grid",
            "ptas-budget --epsilon 0.5",
            "ptas-budget --epsilon 0.2",
            "ptas-points --epsilon 0.5",
            "ptas-points --epsilon 0.2",
            "greedy-squares",
        )
    ),
    *(
        Case(f"{scheme} --blocks {blocks}", "sparse-squares-100", 5)
        for scheme in ("ptas-budget", "ptas-points")
        for blocks in ("exact", "dp")
    ),
    *(
        Case(name, "boxes-1000", 20)
        for name in ("greedy", "greedy-bicriteria", "similar-fat", "greedy-squares")
    ),
)


@dataclass(frozen=True)
class Bench:
    program: Path
    threads: int
    synthetic: Path | None
    only: tuple[str, ...]

    def chosen(self, cases: Sequence[Case]) -> list[Case]:
        return [case for case in cases if case.algorithm.startswith(self.only)]

    def solve(self, algorithm: str, instance: str, k: int) -> tuple[dict[str, Any], int]:
        """The result of a run that must finish, and its peak memory in bytes."""
        words = ["solve", *map(str, files_of(instance, self.program, self.synthetic)), "-k", str(k), "--json"]
        words += ["--threads", str(self.threads), "--time-limit", str(LIMIT_SECONDS)]
        output, peak_bytes = run(self.program, [*words, "--algorithm", *algorithm.split()])
        result = json.loads(output)
        if result["status"] not in (("optimal",) if algorithm == "exact" else ("optimal", "approximate")):
            raise BenchError(f"{algorithm} on {instance} ended with {result['status']}")
        return result, peak_bytes


@cache
def files_of(instance: str, program: Path, synthetic: Path | None) -> Sequence[Path]:
    if instance == "disks-million":
        return network(1_000_000, 100_000, depth=4, program=program)
    if instance == "squares-10000" and synthetic:
        name, made = "squares-10000-4-1", SCRATCH / "made"
        subprocess.run([sys.executable, synthetic, name, made], check=True, stdout=subprocess.DEVNULL)
        return made / name / "points.csv", made / name / "ranges.csv"
    return files(instance, MAKERS[instance])


def width_of(cases: Sequence[Case]) -> int:
    return max(len(label_of(case)) for case in cases)


def label_of(case: Case) -> str:
    return f"`{case.algorithm}` on {case.instance}"


def measure_speed(bench: Bench) -> list[str]:
    """Prints the table, and returns the targets that were missed."""
    table = Table(["run", "k", "seconds", "target", "peak MB"], width_of(TARGETS))
    faults = []
    for case in bench.chosen(TARGETS):
        result, peak_bytes = bench.solve(case.algorithm, case.instance, case.k)
        seconds = result["seconds"]["solve"]
        target = case.seconds or result["seconds"]["cover"]
        table.print_row(
            [label_of(case), str(case.k), f"{seconds:.3f}", f"{target:.3g}", f"{peak_bytes / 1e6:.0f}"]
        )
        if seconds > target or peak_bytes > ALLOWED_BYTES:
            faults.append(f"{label_of(case)} misses its target")
    return faults


def measure_results(bench: Bench) -> list[str]:
    """Prints the table, and returns the promises that were broken."""
    header = ["run", "k", "removed", "at most", "share", "at least", "seconds", "exact s"]
    table = Table(header, width_of(COMPARISONS))
    faults = []
    for case in bench.chosen(COMPARISONS):
        exact, _ = bench.solve("exact", case.instance, case.k)
        result, _ = bench.solve(case.algorithm, case.instance, case.k)
        removed = len(result["removed"])
        share = result["newly_exposed_weight"] / exact["newly_exposed_weight"]
        # The plain greedy promises only to stay within k.
        guarantee = result.get("guarantee", {"max_removed": case.k, "min_fraction": 0})
        most, least = guarantee["max_removed"], guarantee["min_fraction"]
        times = (f"{side['seconds']['solve']:.3f}" for side in (result, exact))
        table.print_row(
            [label_of(case), str(case.k), str(removed), str(most), f"{share:.3f}", f"{least:.3f}", *times]
        )
        if removed > most or share < least or result["upper_bound"] < exact["exposed_weight"]:
            faults.append(f"{label_of(case)} breaks its guarantee or its bound")
    return faults


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.paper", description=__doc__)
    parser.add_argument("--program", type=find_program, default=PROGRAM)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument(
        "--synthetic",
        type=Path,
        metavar="SCRIPT",
        help="take squares-10000 from `SCRIPT squares-10000-4-1 FOLDER` in place of the built-in one",
    )
    parser.add_argument("--only", action="extend", nargs="+", help="only the algorithms that start so")
    options = parser.parse_args()
    bench = Bench(options.program, options.threads, options.synthetic, tuple(options.only or [""]))
    if not bench.chosen(TARGETS + COMPARISONS):
        raise BenchError("no algorithm matches")
    faults = measure_speed(bench)
    print()
    faults += measure_results(bench)
    if faults:
        raise BenchError("; ".join(faults))


if __name__ == "__main__":
    run_main(main)
