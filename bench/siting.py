"""`site` in its four forms, against HiGHS on the same merged groups."""

import argparse
import math
import statistics
from collections import defaultdict
from typing import Any

import maxexposure as mx
from bench import BenchError, run_main
from bench.peers import highs_siting
from bench.peers.highs_siting import Found
from bench.program import LONG_SECONDS
from bench.siting_cases import FORMS, Case, Question, cases, question_of
from bench.table import Table

RUNS = 5
# HiGHS's bound is a sum in floating point.
BOUND_TOLERANCE = 1e-3


def ours(case: Case, question: Question, threads: int, limit: float) -> Found:
    """The median time of several runs, with the runners-up and the recount. A long run is not repeated."""
    coverage = mx.Coverage.from_sparse(case.covers, weight=case.weights)
    asked: dict[str, Any] = {question.form: question.amount}
    candidates = question.is_candidate if question.is_candidate.any() else None
    times: list[float] = []
    while len(times) < RUNS and sum(times) < LONG_SECONDS:
        siting = mx.site(coverage, candidates=candidates, threads=threads, time_limit=limit, **asked)
        times.append(min(siting.seconds, limit))
    is_cover = question.form == "cover"
    value = len(siting.opened) if is_cover else siting.exposed_weight
    bound = siting.q_lower_bound if is_cover else siting.lower_bound
    return Found(value, bound or 0, statistics.median(times), proved=siting.status == "optimal")


def check_agreement(name: str, first: Found, second: Found) -> None:
    """Neither is under the other's bound. For two proofs, the values are equal."""
    if min(first.value, second.value) < max(first.lower_bound, second.lower_bound) - BOUND_TOLERANCE:
        raise BenchError(f"{name}: we have {first}, and HiGHS has {second}")


def cell_of(found: Found) -> str:
    if found.proved:
        return f"{found.seconds:.2g} s"
    if math.isinf(found.value):
        return "no choice"
    return f"gap {1 - found.lower_bound / found.value:.1%}"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.siting", description=__doc__)
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--limit", type=float, default=60, help="seconds for each run (default: 60)")
    parser.add_argument("--threads", type=int, default=1, help="for each solver (default: 1)")
    parser.add_argument("--forms", nargs="+", choices=FORMS, default=FORMS)
    parser.add_argument("--only", default="", help="only the cases whose names start so")
    options = parser.parse_args()
    table = Table(["case", "sites", "question", "maxexposure", "HiGHS", "ratio"], 22)
    ratios = defaultdict(list)
    for case in cases(options.seeds):
        for form in options.forms if case.name.startswith(options.only) else ():
            question = question_of(case, form)
            own = ours(case, question, options.threads, options.limit)
            peer = highs_siting.solve(case, question, options.threads, options.limit)
            check_agreement(f"{case.name}, {form}", own, peer)
            asked = form if form == "cover" else f"{form} {question.amount:,}"
            ratio = peer.seconds / own.seconds
            if own.proved or peer.proved:
                ratios[form].append(ratio)
            told = f"{'' if peer.proved else '> '}{ratio:,.0f}" if own.proved or peer.proved else "none"
            table.print_row(
                [case.name, f"{case.covers.shape[1]:,}", asked, cell_of(own), cell_of(peer), told]
            )
    print("\nThe values agree. A case that neither proves has no ratio.")
    for form, own_ratios in ratios.items():
        mean = statistics.geometric_mean(own_ratios)
        print(f"{form}: {len(own_ratios)} ratios, geometric mean {mean:.0f}, least {min(own_ratios):.1f}")


if __name__ == "__main__":
    run_main(main)
