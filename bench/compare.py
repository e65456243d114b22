"""Run maxexposure and its peers on the same cases, check that they agree, and print the times."""

import argparse
import os
import tempfile
from collections.abc import Sequence
from pathlib import Path

from bench import PROGRAM, SCRATCH, BenchError, find_program, run_main
from bench.baseline import BASELINE_HELP, against_baseline
from bench.cases import Case, add_case_options, prepare, select_cases
from bench.comparison import HEADER, Comparison, summary
from bench.outcome import Outcome, agree
from bench.peers import PEERS, run_peer
from bench.program import export_model, measure
from bench.proofs import measure_proofs
from bench.table import Table


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench.compare", description=__doc__)
    add_case_options(parser)
    parser.add_argument("--threads", type=int, default=os.cpu_count(), help="for every solver (default: all)")
    parser.add_argument("--limit", type=float, default=30.0, help="seconds for each run (default: 30)")
    parser.add_argument("--runs", type=int, default=5, help="our runs of each case (default: 5)")
    parser.add_argument("--program", type=find_program, default=PROGRAM)
    parser.add_argument("--page", type=Path, help="write the table and the plot into this page of the docs")
    parser.add_argument(
        "--veripb", type=find_program, help="also write each proof, and check it with this program"
    )
    parser.add_argument("--baseline", type=find_program, help=BASELINE_HELP)
    options = parser.parse_args()
    if options.baseline and (options.page or options.veripb):
        parser.error("--baseline takes neither --page nor --veripb")
    if min(options.threads, options.limit, options.runs) <= 0:
        parser.error("--threads, --limit and --runs must be above zero")
    return options


def peer_outcomes(program: Path, arguments: Sequence[str], threads: int, limit: float) -> dict[str, Outcome]:
    """On the model that the program exports."""
    SCRATCH.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=SCRATCH) as folder:
        model = Path(folder) / "model.mps"
        export_model(program, arguments, model)
        return {peer: run_peer(peer, model, threads, limit) for peer in PEERS}


def compare(case: Case, options: argparse.Namespace) -> Comparison:
    arguments = prepare(case, options.program)
    limit = case.limit or options.limit
    ours = measure(options.program, arguments, options.threads, limit, options.runs)
    if not case.has_model:
        return Comparison(case, ours.outcome, ours.peak_bytes, peers={})
    peers = peer_outcomes(options.program, arguments, options.threads, limit)
    return Comparison(case, ours.outcome, ours.peak_bytes, peers)


def solve_words(case: Case, options: argparse.Namespace) -> list[str]:
    limits = ["--threads", str(options.threads), "--time-limit", str(case.limit or options.limit)]
    return ["solve", *prepare(case, options.program), *limits]


def main() -> None:
    options = parse_options()
    cases = select_cases(options)

    setting = f"Threads: {options.threads}. Limit: {options.limit:g} s. Our time: median of {options.runs}."
    print(f"{setting}\n")
    if options.baseline:
        jobs = ((case.name, solve_words(case, options)) for case in cases)
        against_baseline(options.baseline, jobs, ["solve"], options.runs, options.program)
        return
    table = Table(HEADER, max(len(case.name) for case in cases))
    comparisons = []
    for case in cases:
        comparisons.append(compare(case, options))
        table.print_row(comparisons[-1].cells())
    print("", *summary(comparisons), sep="\n")
    if options.page:
        # Not before: Linux starts a child's peak memory at the size of this process.
        from bench.page import write_page

        write_page(options.page, setting, comparisons)

    disagreements = [
        f"{comparison.case.name}: we have {comparison.ours}, and {peer} has {outcome}"
        for comparison in comparisons
        for peer, outcome in comparison.other_claims().items()
        if not agree(comparison.ours, outcome)
    ]
    if disagreements:
        raise BenchError("\n".join(["the values disagree", *disagreements]))
    print("All values agree.\n")
    if options.veripb:
        measure_proofs(comparisons, options.veripb, options.program)


if __name__ == "__main__":
    run_main(main)
