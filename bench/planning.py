"""Measure the curve, fortification and knapsack solvers on the cases of a case file."""

import argparse
import json
import statistics
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from bench import PROGRAM, SCRATCH, BenchError, run_main
from bench.cases import Case, prepare, read_cases
from bench.milp_fortify import fortify_with_highs
from bench.program import result_of, run
from bench.table import Table

CURVES = ("radar-230km", "radar-460km", "quito-lte", "quito-all")
FORTIFICATIONS = (("radar-230km", 5, 3), ("radar-230km", 10, 5), ("quito-lte", 10, 5))
LARGE_PLANS = (
    ("radar-230km", 20, 10),
    ("radar-230km", 10, 20),
    ("radar-230km", 10, 40),
    ("quito-lte", 10, 20),
    ("quito-lte", 30, 12),
)
LAST_K = 50
WIDTH = 28


def timed(words: Sequence[str], runs: int) -> tuple[float, Any]:
    """The median solve time, and the last result."""
    results = [result_of(words) for _ in range(runs)]
    return statistics.median(result["seconds"]["solve"] for result in results), results[-1]


def input_of(name: str, case_file: Path) -> list[str]:
    """The arguments of the first case whose name starts so, without its k."""
    case = next((case for case in read_cases(case_file) if case.name.startswith(name)), None)
    if case is None:
        raise BenchError(f"{case_file} has no case {name}")
    words = prepare(case)
    del words[words.index("-k") : words.index("-k") + 2]
    return words


def curves(case_file: Path) -> None:
    table = Table([f"curve to k = {LAST_K}", "curve ms", "hardest k", "its ms", "all k ms", "ratio"], WIDTH)
    for name in CURVES:
        words = input_of(name, case_file)
        seconds, curve = timed(["curve", *words, "-k", str(LAST_K)], 5)
        singles = [timed(["solve", *words, "-k", str(k)], 3) for k in range(LAST_K + 1)]
        for step, (_, single) in zip(curve["curve"], singles, strict=True):
            is_equal = abs(step["exposed_weight"] - single["exposed_weight"]) <= 1e-9 * step["exposed_weight"]
            if step["status"] != "optimal" or not is_equal:
                raise BenchError(f"{name}: the curve differs from solve at k = {step['k']}")
        times = [each for each, _ in singles]
        milliseconds = [f"{1000 * each:.3g}" for each in (seconds, max(times), sum(times))]
        hardest = str(times.index(max(times)))
        table.print_row([name, milliseconds[0], hardest, *milliseconds[1:], f"{seconds / max(times):.1f}"])


def fortifications(case_file: Path) -> None:
    table = Table(["fortify", "status", "our s", "with HiGHS s", "ratio"], WIDTH)
    for name, k, q in FORTIFICATIONS:
        words = [*input_of(name, case_file), "-k", str(k)]
        seconds, result = timed(["fortify", *words, "-q", str(q), "--time-limit", "60"], 3)
        peer = ["-", "-"]
        if (name, k, q) == FORTIFICATIONS[0]:
            with tempfile.TemporaryDirectory(dir=SCRATCH) as folder:
                model = Path(folder) / "model.mps"
                run(PROGRAM, ["export", *words, "--to", str(model)])
                value, peer_seconds = fortify_with_highs(model, q)
            if abs(value - result["exposed_weight"]) > 1e-8 * value:
                raise BenchError(f"{name}: we have {result['exposed_weight']}, and HiGHS has {value}")
            peer = [f"{peer_seconds:.3g}", f"{peer_seconds / seconds:.0f}"]
        table.print_row([f"{name}, k = {k}, q = {q}", result["status"], f"{seconds:.3g}", *peer])


def large_plans(case_file: Path) -> None:
    """The limit doubles until the last step is proved, as the run goes on for the smaller steps."""
    table = Table(["large plan", "loss at 1 s", "best loss", "gap", "within s", "steps proved"], WIDTH)
    for name, k, q in LARGE_PLANS:
        words = ["fortify", *input_of(name, case_file), "-k", str(k), "-q", str(q), "--time-limit"]
        first = result_of([*words, "1"])
        for limit in (2, 4, 8, 15, 30, 60):
            result = result_of([*words, str(limit)])
            if result["status"] == "optimal":
                break
        gap = (result["upper_bound"] - result["lower_bound"]) / result["newly_exposed_weight"]
        losses = (f"{each['upper_bound'] - each['already_exposed_weight']:,.0f}" for each in (first, result))
        proved = sum(step["status"] == "optimal" for step in result["steps"])
        verdict = "proved" if result["status"] == "optimal" else f"{gap:.1%}"
        table.print_row([f"{name}, k = {k}, q = {q}", *losses, verdict, str(limit), f"{proved} of {q + 1}"])


def knapsacks(case_file: Path) -> None:
    table = Table(["knapsack", "best known", "our value", "our bound", "status"], WIDTH)
    for entry in json.loads(case_file.read_text(encoding="utf-8")):
        if "--budget" in entry["args"] and "known" in entry:
            words = prepare(Case(entry["name"], entry["group"], tuple(entry["args"]), file=case_file))
            result = result_of([*words, "--time-limit", str(entry["seconds"])])
            figures = (entry["known"], result["exposed_weight"], result["upper_bound"])
            table.print_row([entry["name"], *(f"{figure:,}" for figure in figures), result["status"]])


def main() -> None:
    parts = {"curve": curves, "fortify": fortifications, "plans": large_plans, "knapsack": knapsacks}
    parser = argparse.ArgumentParser(prog="python -m bench.planning", description=__doc__)
    parser.add_argument("--cases", type=Path, required=True, help="a case file")
    parser.add_argument("--only", action="extend", nargs="+", choices=parts)
    options = parser.parse_args()
    SCRATCH.mkdir(parents=True, exist_ok=True)
    for name in options.only or parts:
        parts[name](options.cases)
        print()


if __name__ == "__main__":
    run_main(main)
