"""The worst losses among an extract's bridges."""

import functools

from bench import BenchError
from bench.program import result_of
from bench.road_extract import places_of
from bench.road_trial import FACILITIES, HOMES, WITHIN, Trial
from bench.table import Table

LIMIT_SECONDS = 60
BRIDGES = ("--losable", "assets")
SOLVES = {
    "1 bridge": (*BRIDGES, "-k", "1"),
    "3 bridges": (*BRIDGES, "-k", "3"),
    "10 bridges": (*BRIDGES, "-k", "10"),
    "3 of all": ("--losable", "all", "-k", "3"),
    "3, need 3": (*BRIDGES, "-k", "3", "--need", "3"),
}


def compare(trial: Trial, seed: int) -> list[str]:
    files, _ = places_of(trial, seed)
    words = [*files, "--roads", str(trial.extract), *WITHIN, "--fragile", "bridge=yes"]
    seconds, ranking = trial.best(functools.partial(result_of, ["rank", *words, *BRIDGES], trial.program))
    cells = [f"{seconds:.2f}"]
    for name, question in SOLVES.items():
        command = ["solve", *words, *question, "--time-limit", str(LIMIT_SECONDS)]
        seconds, result = trial.best(functools.partial(result_of, command, trial.program))
        if name == "1 bridge" and result["exposed_weight"] != ranking["cases"][0]["exposed_weight"]:
            raise BenchError(f"seed {seed}: solve and rank disagree on the worst bridge")
        gap = (result["upper_bound"] - result["exposed_weight"]) / max(result["newly_exposed_weight"], 1)
        cells.append(f"{seconds:.2f}" if result["status"] == "optimal" else f"gap {gap:.1%}")
    return cells


def measure(trial: Trial) -> None:
    print(f"Each bridge alone, and the worst losses, with {FACILITIES} facilities and {HOMES:,} homes.")
    print(f"Seconds of the whole process, to a proof. The target for 3 bridges is {LIMIT_SECONDS}.\n")
    table = Table(["seed", "rank", *SOLVES], 4)
    for seed in trial.seeds:
        table.print_row([str(seed), *compare(trial, seed)])
