"""Run maxexposure and its peers on the same cases, check that they agree, and print the times."""

import argparse
import os
import statistics
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from bench import PROGRAM, SCRATCH, BenchError
from bench.cases import Case, built_in_cases, prepare, read_cases
from bench.outcome import Outcome, agree
from bench.peers import PEERS, run_peer
from bench.program import export_model, measure
from bench.table import Table


@dataclass(frozen=True)
class Comparison:
    case: Case
    ours: Outcome
    peak_bytes: int
    peers: dict[str, Outcome]

    def ratio(self, peer: str) -> float:
        return self.peers[peer].seconds / self.ours.seconds


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench.compare", description=__doc__)
    parser.add_argument("--cases", type=Path, help="a case file (default: cases on the example data)")
    parser.add_argument("--group", action="append", help="only this group's cases; may be repeated")
    parser.add_argument("--only", action="append", help="only names that start so; may be repeated")
    parser.add_argument("--threads", type=int, default=os.cpu_count(), help="for every solver (default: all)")
    parser.add_argument("--limit", type=float, default=30.0, help="seconds for each run (default: 30)")
    parser.add_argument("--runs", type=int, default=5, help="our runs of each case (default: 5)")
    parser.add_argument("--program", type=Path, default=PROGRAM)
    options = parser.parse_args()
    if min(options.threads, options.limit, options.runs) <= 0:
        parser.error("--threads, --limit and --runs must be above zero")
    return options


def select_cases(options: argparse.Namespace) -> list[Case]:
    cases = read_cases(options.cases) if options.cases else built_in_cases()
    if options.group:
        cases = [case for case in cases if case.group in options.group]
    if options.only:
        cases = [case for case in cases if case.name.startswith(tuple(options.only))]
    if not cases:
        raise BenchError("no case matches")
    return cases


def compare(case: Case, options: argparse.Namespace) -> Comparison:
    arguments = prepare(case, options.cases)
    ours = measure(options.program, arguments, options.threads, options.limit, options.runs)
    with tempfile.TemporaryDirectory(dir=SCRATCH) as folder:
        model = Path(folder) / "model.mps"
        export_model(options.program, arguments, model)
        peers = {peer: run_peer(peer, model, options.threads, options.limit) for peer in PEERS}
    return Comparison(case, ours.outcome, ours.peak_bytes, peers)


def header() -> list[str]:
    titles = ["case", "exposed weight", "peak MB", "our s"]
    for peer in PEERS:
        titles += [f"{peer} s", "ratio"]
    return titles


def row(comparison: Comparison) -> list[str]:
    def seconds(outcome: Outcome) -> str:
        return f"{outcome.seconds:.4f}" if outcome.proved else f"{outcome.seconds:g} (limit)"

    ours = comparison.ours
    cells = [comparison.case.name, f"{ours.value:.12g}", f"{comparison.peak_bytes / 1e6:.0f}", seconds(ours)]
    for peer, outcome in comparison.peers.items():
        cells += [seconds(outcome), f"{comparison.ratio(peer):.1f}"]
    return cells


def main() -> None:
    options = parse_options()
    cases = select_cases(options)
    SCRATCH.mkdir(parents=True, exist_ok=True)

    print(f"Threads: {options.threads}. Limit: {options.limit:g} s. Our time: median of {options.runs}.\n")
    table = Table(header(), max(len(case.name) for case in cases))
    comparisons = []
    for case in cases:
        comparisons.append(compare(case, options))
        table.print_row(row(comparisons[-1]))

    print()
    for peer in PEERS:
        mean = statistics.geometric_mean(comparison.ratio(peer) for comparison in comparisons)
        print(f"{peer} time over ours, geometric mean of {len(comparisons)}: {mean:.1f}")
    disagreements = [
        f"{comparison.case.name}: we have {comparison.ours}, and {peer} has {outcome}"
        for comparison in comparisons
        for peer, outcome in comparison.peers.items()
        if not agree(comparison.ours, outcome)
    ]
    if disagreements:
        raise BenchError("\n".join(["the values disagree", *disagreements]))
    print("All values agree.")


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError) as error:
        sys.exit(f"bench: {error}")
