"""From an extract's file to the coverage, against pyrosm with SciPy."""

import csv
import functools
from pathlib import Path

import numpy as np

from bench import BenchError
from bench.peers.osm_roads import Roads, cover, read_roads
from bench.program import result_of, run
from bench.road_trial import FACILITIES, HOMES, LIMIT_SECONDS, WITHIN, Trial, degrees_per_metre, write_places
from bench.table import Table

JITTER_METRES = 20
# The peer joins places to other spots and reads fewer tags, so the exposed shares of the weight differ a bit.
SHARE_MARGIN = 0.02


@functools.cache
def car_speeds(program: Path) -> dict[str, float]:
    rows = csv.DictReader(run(program, ["speeds"])[0].splitlines())
    return {row["class"]: float(row["car"]) for row in rows if row["car"]}


@functools.cache
def roads_of(trial: Trial) -> Roads:
    assert trial.extract
    return read_roads(trial.extract, car_speeds(trial.program))


def places_of(trial: Trial, seed: int) -> tuple[list[str], np.ndarray]:
    """As from `write_places`, for homes and facilities beside the extract's roads."""
    roads = roads_of(trial)
    rng = np.random.default_rng(seed)
    spots = roads.nodes[rng.choice(np.unique(roads.ends[roads.joinable]), HOMES + FACILITIES)]
    spots = np.round(spots + rng.normal(0, JITTER_METRES, spots.shape) * degrees_per_metre(spots), 7)
    return write_places(f"extract-{seed}", spots[:HOMES], spots[HOMES:], rng)


def compare(trial: Trial, seed: int) -> list[str]:
    extract, speeds = trial.extract, car_speeds(trial.program)
    assert extract
    files, weights = places_of(trial, seed)
    words = [*files, "--roads", str(extract), *WITHIN]

    script = functools.partial(cover, files[0], files[1], extract, speeds, LIMIT_SECONDS)
    (evaluate, result), (coverage, _), (plain, _), (tuned, pairs) = trial.best_in_turns(
        [
            lambda: result_of(["evaluate", *words, "--remove", "0"], trial.program),
            lambda: result_of(["coverage", *words], trial.program),
            lambda: script(is_tuned=False),
            lambda: script(is_tuned=True),
        ]
    )

    ours = result["already_exposed_weight"] / weights.sum()
    theirs = np.delete(weights, np.concatenate(pairs)).sum() / weights.sum()
    if abs(ours - theirs) > SHARE_MARGIN:
        raise BenchError(f"seed {seed}: we leave {ours:.1%} of the weight exposed, and the peer {theirs:.1%}")
    times = [f"{evaluate:.3f}", f"{coverage:.3f}", f"{plain:.2f}", f"{tuned:.2f}"]
    return [*times, f"{plain / evaluate:.1f}", f"{tuned / evaluate:.1f}", f"{ours:.1%}", f"{theirs:.1%}"]


def measure(trial: Trial) -> None:
    print(f"From the file to the coverage, with {FACILITIES} facilities and {HOMES:,} homes.")
    print("Our time is the whole process's, and the peer's leaves out its imports.")
    print("The ratios are to evaluate, which does no more than the peer. The target is 20 times.\n")
    times = ["evaluate s", "coverage s", "pyrosm s", "tuned s"]
    table = Table(["seed", *times, "ratio", "tuned ratio", "we expose", "it exposes"], 4)
    for seed in trial.seeds:
        table.print_row([str(seed), *compare(trial, seed)])
