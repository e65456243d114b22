"""The families that are hardest to prove, by the worst of several seeds, beside an earlier build."""

import argparse
from collections.abc import Callable, Sequence
from pathlib import Path

from bench import PROGRAM, BenchError, families, find_program, run_main
from bench.outcome import Outcome, agree
from bench.program import result_of
from bench.table import Table

ROWS: dict[str, Callable[[int], list[str]]] = {
    "hex-1024-6, k = 30": lambda seed: ["solve", *families.planar(f"hex-1024-6-{seed}"), "-k", "30"],
    "hex-1024-6, curve to 30": lambda seed: ["curve", *families.planar(f"hex-1024-6-{seed}"), "-k", "30"],
    "hex-1024-6, k = 50": lambda seed: ["solve", *families.planar(f"hex-1024-6-{seed}"), "-k", "50"],
    "hex-10000-6, k = 100": lambda seed: ["solve", *families.planar(f"hex-10000-6-{seed}"), "-k", "100"],
    "hex-1024-6, budget 20": lambda seed: ["solve", *families.priced(f"hex-1024-6-{seed}"), "--budget", "20"],
    "k-cluster 80, k = 20": lambda seed: ["solve", *families.graph(80, 0.25, seed), "-k", "20"],
    "k-cluster 120, k = 60": lambda seed: ["solve", *families.graph(120, 0.5, seed), "-k", "60"],
    "k-cluster 160, k = 40": lambda seed: ["solve", *families.graph(160, 0.25, seed), "-k", "40"],
    "knapsack 100": lambda seed: ["solve", *families.knapsack(100, 0.1, seed)],
    "knapsack 200": lambda seed: ["solve", *families.knapsack(200, 0.1, seed)],
}


def outcome_of(program: Path, words: Sequence[str], limit: float) -> Outcome:
    result = result_of([*words, "--time-limit", str(limit)], program)
    before = result["already_exposed_weight"]
    is_proved = result["status"] == "optimal"
    return Outcome(
        result["newly_exposed_weight"], result["upper_bound"] - before, result["seconds"]["solve"], is_proved
    )


def cells(outcomes: Sequence[Outcome]) -> list[str]:
    proved = sum(each.proved for each in outcomes)
    slowest, widest = max(each.seconds for each in outcomes), max(each.gap for each in outcomes)
    return [
        f"{proved} of {len(outcomes)}",
        f"{slowest:.2g} s" if proved == len(outcomes) else f"gap {widest:.1%}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.frontier", description=__doc__)
    parser.add_argument("--baseline", type=find_program, help="another build of the program")
    parser.add_argument("--baseline-seeds", type=int, help="run it on only the first so many")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--limit", type=float, default=60, help="seconds for each run (default: 60)")
    parser.add_argument("--only", action="extend", nargs="+", help="only the rows that start so")
    options = parser.parse_args()
    print(f"Limit: {options.limit:g} s.\n")
    table = Table(
        ["family", "proved", "worst", *(["baseline proved", "its worst"] if options.baseline else [])], 24
    )
    for name, words in ROWS.items():
        if options.only and not name.startswith(tuple(options.only)):
            continue
        inputs = [words(seed) for seed in range(1, options.seeds + 1)]
        ours = [outcome_of(PROGRAM, each, options.limit) for each in inputs]
        row = [name, *cells(ours)]
        if options.baseline:
            theirs = [
                outcome_of(options.baseline, each, options.limit) for each in inputs[: options.baseline_seeds]
            ]
            if not all(map(agree, ours, theirs)):
                raise BenchError(f"{name}: the two builds disagree")
            row += cells(theirs)
        table.print_row(row)


if __name__ == "__main__":
    run_main(main)
