"""Times the program beside another build of it. They take turns, so that a busy machine slows both alike."""

import statistics
from collections.abc import Iterable, Sequence
from pathlib import Path

from bench import PROGRAM, BenchError
from bench.outcome import Outcome, agree
from bench.program import LONG_SECONDS, result_of
from bench.table import Table

BASELINE_HELP = "time this other build of the program, in place of the peers"


def against_baseline(
    baseline: Path,
    jobs: Iterable[tuple[str, Sequence[str]]],
    phases: Sequence[str],
    runs: int,
    program: Path = PROGRAM,
) -> None:
    """A job is a name and the words of a `solve`. Prints the median seconds of each phase, on both sides."""
    table = Table(["case", "phase", "our s", "baseline s", "ratio"], 24)
    ratios: dict[str, list[float]] = {phase: [] for phase in phases}
    for name, words in jobs:
        ours, theirs = [], []
        for turn in range(runs):
            if turn % 2 == 0:
                our, their = result_of(words, program), result_of(words, baseline)
            else:
                their, our = result_of(words, baseline), result_of(words, program)
            claims = [
                Outcome(each["exposed_weight"], each["upper_bound"], 0, each["status"] == "optimal")
                for each in (our, their)
            ]
            if not agree(*claims):
                raise BenchError(f"{name}: we have {claims[0]}, and the baseline has {claims[1]}")
            ours.append(our["seconds"])
            theirs.append(their["seconds"])
            if max(our["seconds"]["solve"], their["seconds"]["solve"]) > LONG_SECONDS:
                break
        for phase in phases:
            new, old = (statistics.median(each[phase] for each in side) for side in (ours, theirs))
            ratios[phase].append(new / old)
            table.print_row([name, phase, f"{new:.3g}", f"{old:.3g}", f"{new / old:.2f}"])
    for phase in phases:
        table.print_row(["geometric mean", phase, "", "", f"{statistics.geometric_mean(ratios[phase]):.2f}"])
