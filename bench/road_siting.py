"""`site` among many candidates, on a made network."""

import time

import numpy as np

from bench.program import result_of
from bench.road_networks import made_network, on_earth, side_metres
from bench.road_trial import Trial, write_places
from bench.table import Table

VERTICES = 400_000
HOMES = 200_000
CANDIDATES = 5_000
TOWNS = 20
ADDED = (10, 40, 100)
LIMITS = ("--within", "4min", "--gap", "0.01", "--time-limit", "60")


def homes_in_metres(rng: np.random.Generator) -> np.ndarray:
    """Half are spread evenly, and half live in towns."""
    centres = rng.uniform(-0.4, 0.4, (TOWNS, 2))
    in_towns = centres[rng.integers(TOWNS, size=HOMES // 2)] + rng.normal(0, 0.04, (HOMES // 2, 2))
    spread = rng.uniform(-0.5, 0.5, (HOMES // 2, 2))
    metres: np.ndarray = np.vstack([in_towns.clip(-0.5, 0.5), spread]) * side_metres(VERTICES)
    return metres


def measure(trial: Trial) -> None:
    print(f"{HOMES:,} homes and {CANDIDATES:,} candidates. The target is a gap of 1% in a minute.\n")
    table = Table(["seed", "added", "exposed", "gap", "whole run s"], len("seed"))
    roads = ["--roads", str(made_network("streets", VERTICES))]
    for seed in trial.seeds:
        rng = np.random.default_rng(seed)
        homes = homes_in_metres(rng)
        candidates = rng.uniform(-0.5, 0.5, (CANDIDATES, 2)) * side_metres(VERTICES)
        files, _ = write_places(f"siting-{seed}", on_earth(homes), on_earth(candidates), rng)
        for added in ADDED:
            start = time.perf_counter()
            words = ["site", *files, *roads, *LIMITS, "--candidates", "all", "--add", str(added)]
            result = result_of(words, trial.program)
            seconds = time.perf_counter() - start
            exposed = result["exposed_weight"]
            shares = [f"{exposed / result['total_weight']:.1%}", f"{exposed / result['lower_bound'] - 1:.2%}"]
            table.print_row([str(seed), str(added), *shares, f"{seconds:.1f}"])
