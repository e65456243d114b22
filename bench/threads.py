"""Time the solver on one thread and on several, and check that it removes the same ranges."""

import argparse
import json
import os
import statistics
from collections.abc import Sequence

from bench import PROGRAM, BenchError, run_main
from bench.cases import add_case_options, prepare, select_cases
from bench.program import run
from bench.table import Table


def timed(arguments: Sequence[str], threads: int, limit: float) -> tuple[float, list[str] | None]:
    """The solve time, and the ranges if they are proved."""
    command = ["solve", *arguments, "--json", "--threads", str(threads), "--time-limit", str(limit)]
    result = json.loads(run(PROGRAM, command)[0])
    return result["seconds"]["solve"], result["removed"] if result["status"] == "optimal" else None


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.threads", description=__doc__)
    add_case_options(parser)
    parser.add_argument(
        "--threads", type=int, default=os.cpu_count(), help="to set against one (default: all)"
    )
    parser.add_argument("--limit", type=float, default=60.0, help="seconds for each run (default: 60)")
    parser.add_argument("--runs", type=int, default=3, help="pairs of runs of each case (default: 3)")
    options = parser.parse_args()
    cases = select_cases(options)

    table = Table(
        ["case", "1 thread", f"{options.threads} threads", "ratio"], max(len(c.name) for c in cases)
    )
    for case in cases:
        arguments = prepare(case)
        pairs = []
        for _ in range(options.runs):
            several, removed = timed(arguments, options.threads, options.limit)
            one, removed_by_one = timed(arguments, 1, options.limit) if removed is not None else (0.0, None)
            if removed_by_one is None:
                break
            if removed != removed_by_one:
                raise BenchError(f"{case.name}: one thread removes {removed_by_one}, and several {removed}")
            pairs.append((one, several, one / several))
        if pairs:
            one, several, ratio = map(statistics.median, zip(*pairs, strict=True))
            table.print_row([case.name, f"{one:.3g} s", f"{several:.3g} s", f"{ratio:.2f}"])
        else:
            table.print_row([case.name, "-", "-", "not proved"])


if __name__ == "__main__":
    run_main(main)
