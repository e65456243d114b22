"""The solver's targets, each with its own limit, by the worst of several seeds, beside an earlier build."""

import argparse
import os
import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any

from bench import PROGRAM, SCRATCH, BenchError, families, find_program, run_main
from bench.cases import Case, built_in_cases, prepare, read_cases
from bench.compare import peer_outcomes
from bench.outcome import Outcome, agree
from bench.program import measure, result_of, run
from bench.table import Table

Json = dict[str, Any]

PUBLISHED_FILES = 5
CORE_LIMIT = 30
CORE_RUNS = 11
CORE_RATIO = 1000
# Times of under a millisecond differ by this much from run to run.
NOISE = 1.05


@dataclass(frozen=True)
class Score:
    """One build's worst on a row, and its claim on each seed."""

    text: str
    is_met: bool
    claims: Sequence[Outcome]


@dataclass(frozen=True)
class Row:
    """`words` takes a seed, and `score` takes a program and the words of each seed's run."""

    name: str
    target: str
    limit: float
    words: Callable[[int], list[str]]
    score: Callable[[Path, Sequence[list[str]]], Score]


def loss_of(result: Json) -> Outcome:
    """The gap is of the newly exposed weight. For a plan, it is a share of the lower bound."""
    before = result["already_exposed_weight"]
    lower = result["lower_bound"] if "protected" in result else result["exposed_weight"]
    is_proved = result["status"] == "optimal"
    return Outcome(lower - before, result["upper_bound"] - before, result["seconds"]["solve"], is_proved)


def by_gap(most_gap: float, program: Path, runs: Sequence[list[str]]) -> Score:
    """With no gap allowed, each seed must be proved."""
    claims = [loss_of(result_of(words, program)) for words in runs]
    proved, widest = sum(each.proved for each in claims), max(each.gap for each in claims)
    if proved == len(claims):
        return Score(f"all proved, {max(each.seconds for each in claims):.2g} s", True, claims)
    return Score(f"{proved} proved, gap {widest:.2%}", widest < most_gap, claims)


@cache
def skip_words(program: Path) -> list[str]:
    """An earlier build may lack the flag. Its time then counts the smaller plans too."""
    flag = "--skip-smaller"
    return [flag] if flag in run(program, ["fortify", "--help"])[0] else []


def by_plans_gap(most_gap: float, program: Path, runs: Sequence[list[str]]) -> Score:
    return by_gap(most_gap, program, [[*words, *skip_words(program)] for words in runs])


def by_choices(program: Path, runs: Sequence[list[str]]) -> Score:
    claims = [
        Outcome(each["q_lower_bound"], each["q"], each["seconds"]["solve"], each["status"] == "optimal")
        for each in (result_of([*words, *skip_words(program)], program) for words in runs)
    ]
    worst = max(claims, key=lambda each: (each.gap, each.seconds))
    proof = f"proved, {worst.seconds:.2g} s" if worst.proved else f"bound {worst.value}"
    return Score(f"{worst.bound} choices, {proof}", all(each.proved for each in claims), claims)


def by_lead(most_lag: float, program: Path, runs: Sequence[list[str]]) -> Score:
    """The least lead of the default's set over that of the same build's local search."""
    claims = [loss_of(result_of(words, program)) for words in runs]
    quick = [loss_of(result_of([*words, "--algorithm", "local-search"], program)) for words in runs]
    lead = min(ours.value / theirs.value - 1 for ours, theirs in zip(claims, quick, strict=True))
    return Score(f"{lead:+.2%}", lead > -most_lag, claims)


def rows_of(options: argparse.Namespace) -> list[Row]:
    def published(seed: int) -> list[str]:
        if not options.published:
            return ["fortify", *families.towns(200, seed), "-k", "50", "-q", "50"]
        file = options.published / f"ricf-200-{(seed - 1) % PUBLISHED_FILES}.hgr"
        return ["fortify", "--hypergraph", str(file), "-k", "50", "-q", "50"]

    def ring(seed: int) -> list[str]:
        return ["fortify", *families.ring(200, seed), "-k", "4", "--target", "2"]

    def deep(seed: int) -> list[str]:
        folder = SCRATCH / "families" / f"deep-{seed}"
        sizes = ["--ranges", "3000", "--points", "20000", "--depth", "300", "--seed", str(seed)]
        run(options.program, ["generate", "clustered", *sizes, "--to", str(folder), "--overwrite"])
        return ["solve", str(folder / "points.csv"), str(folder / "ranges.csv"), "-k", "300"]

    def even(ranges: int, k: int, seed: int) -> list[str]:
        return ["solve", *families.planar(f"hex-{ranges}-6-{seed}", options.program), "-k", str(k)]

    def cluster(seed: int) -> list[str]:
        return ["solve", *families.graph(160, 0.25, seed), "-k", "40"]

    plans = "ricf" if options.published else "towns"
    return [
        Row(f"{plans}-200, k = q = 50", "gap under 0.5%", 60, published, partial(by_plans_gap, 0.005)),
        Row("ring of 200, target 2", "50 choices, proved", 1, ring, by_choices),
        Row("deep cover, k = 300", "lead over -0.5%", 5, deep, partial(by_lead, 0.005)),
        Row("hex-10000-6, k = 100", "gap under 10%", 60, partial(even, 10_000, 100), partial(by_gap, 0.1)),
        Row("hex-1024-6, k = 50", "all proved", 10, partial(even, 1024, 50), partial(by_gap, 0)),
        Row("k-cluster 160, k = 40", "all proved", 30, cluster, partial(by_gap, 0)),
    ]


def check_claims(name: str, ours: Sequence[Outcome], theirs: Sequence[Outcome]) -> None:
    for our, their in zip(ours, theirs, strict=False):
        if not agree(our, their):
            raise BenchError(f"{name}: we have {our}, and another solver or build has {their}")


def cells_of(row: Row, programs: Sequence[Path], options: argparse.Namespace) -> list[str]:
    limits = ["--threads", str(options.threads), "--time-limit", str(row.limit)]
    runs = [[*row.words(seed), *limits] for seed in range(1, options.seeds + 1)]
    scores = [row.score(program, runs) for program in programs]
    check_claims(row.name, scores[0].claims, scores[-1].claims)
    return [row.name, f"{row.limit:g} s", row.target, word_for(scores[0].is_met), *(s.text for s in scores)]


def word_for(is_met: bool) -> str:
    return "yes" if is_met else "no"


def core_seconds(case: Case, programs: Sequence[Path], threads: int) -> tuple[float, list[float]]:
    """The fastest peer's time, and each program's. The programs take turns."""
    words = prepare(case, programs[0])
    turns = [
        [measure(each, words, threads, CORE_LIMIT, 1).outcome for each in programs] for _ in range(CORE_RUNS)
    ]
    peers = list(peer_outcomes(programs[0], words, threads, CORE_LIMIT).values())
    others = [*turns[0], *peers]
    check_claims(case.name, [turns[0][0]] * len(others), others)
    medians = [statistics.median(each.seconds for each in side) for side in zip(*turns, strict=True)]
    return min(peer.seconds for peer in peers), medians


def core_cells(programs: Sequence[Path], options: argparse.Namespace) -> list[list[str]]:
    """A row for the ratio to the fastest peer, and with a baseline one for the case that gained least."""
    cases = [case for file in options.cases or [] for case in read_cases(file) if case.group == "core"]
    if options.cases and not cases:
        raise BenchError("no case of `solve -k` is in the group core")
    times = {case.name: core_seconds(case, programs, options.threads) for case in cases or built_in_cases()}
    ratios = [[peer / own[side] for peer, own in times.values()] for side in range(len(programs))]
    is_met = statistics.geometric_mean(ratios[0]) >= CORE_RATIO
    texts = [f"{statistics.geometric_mean(each):,.0f}, least {min(each):,.0f}" for each in ratios]
    limit = f"{CORE_LIMIT} s"
    rows = [[f"core, {len(times)} cases", limit, f"{CORE_RATIO:,} times a peer", word_for(is_met), *texts]]
    if options.baseline:
        name, (_, (ours, theirs)) = max(times.items(), key=lambda each: each[1][1][0] / each[1][1][1])
        is_met = ours <= NOISE * theirs
        rows.append([name, limit, "no case slower", word_for(is_met), f"{ours:.3g} s", f"{theirs:.3g} s"])
    return rows


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench.records", description=__doc__)
    parser.add_argument("--program", type=find_program, default=PROGRAM)
    parser.add_argument("--baseline", type=find_program, help="another build of the program")
    parser.add_argument(
        "--published", type=Path, metavar="FOLDER", help="has ricf-200-0.hgr to ricf-200-4.hgr"
    )
    parser.add_argument(
        "--cases", type=Path, action="extend", nargs="+", help="case files whose group core is the last row's"
    )
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--threads", type=int, default=os.cpu_count(), help="for every solver (default: all)")
    parser.add_argument("--only", action="extend", nargs="+", help="only the rows that start so")
    options = parser.parse_args()
    if min(options.seeds, options.threads) < 1:
        parser.error("--seeds and --threads must be at least 1")
    return options


def main() -> None:
    options = parse_options()
    only = tuple(options.only or [""])
    rows = [row for row in rows_of(options) if row.name.startswith(only)]
    if not rows and not "core".startswith(only):
        raise BenchError("no row matches")
    programs = [options.program, *([options.baseline] if options.baseline else [])]
    print(f"Threads: {options.threads}. Each row has the worst of {options.seeds} seeds.\n")
    table = Table(["work", "limit", "target", "met", "ours", "baseline"][: 4 + len(programs)], 24)
    for row in rows:
        table.print_row(cells_of(row, programs, options))
    for cells in core_cells(programs, options) if "core".startswith(only) else []:
        table.print_row(cells)


if __name__ == "__main__":
    run_main(main)
