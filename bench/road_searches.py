"""The searches alone, on one thread, against SciPy on an equal graph. It fails unless the pairs are equal."""

from collections import Counter

import numpy as np
import pandas as pd

from bench import BenchError
from bench.program import export_model, run
from bench.road_graph import EqualGraphs, Places, equal_graphs
from bench.road_trial import FOLDER, LIMIT_SECONDS, Trial
from bench.table import Table

# A millisecond, which is a centimetre of road, allows for the rounding of lengths and of the layer's figures.
TRIP_MARGIN_SECONDS = 1e-3


def check_groups(trial: Trial, places: Places, pairs: list[np.ndarray]) -> None:
    """Each set of facilities must be the cover of the same weight on both sides."""
    covers: list[list[int]] = [[] for _ in places.homes]
    for facility, homes in enumerate(pairs):
        for home in homes.tolist():
            covers[home].append(facility)
    theirs: Counter[tuple[int, ...]] = Counter()
    for cover, weight in zip(covers, places.weights.tolist(), strict=True):
        if cover:
            theirs[tuple(cover)] += weight

    model = FOLDER / "equal.hgr"
    export_model(trial.program, places.words, model)
    groups = [line.split() for line in model.read_text().splitlines() if not line.startswith("%")][1:]
    ours: Counter[tuple[int, ...]] = Counter()
    for weight, *members in groups:
        if members:
            ours[tuple(sorted(int(member) - 1 for member in members))] += round(float(weight))
    if differing := [group for group in ours | theirs if ours[group] != theirs[group]]:
        group = differing[0]
        raise BenchError(
            f"the pairs disagree in {len(differing)} groups: the facilities {group} alone cover a weight of "
            f"{ours[group]} for us, and of {theirs[group]} for SciPy"
        )


def check_trips(trial: Trial, graphs: EqualGraphs, places: Places) -> None:
    """The trip from the nearest facility must be the same for each home, beyond the limit too."""
    layer = FOLDER / "equal-trips.csv"
    run(trial.program, ["coverage", *places.words, "--output-points", str(layer)])
    ours = pd.read_csv(layer).sort_values("id")["mx_trip"].to_numpy()
    theirs = graphs.merged.nearest_trips(places.facilities, places.homes, np.inf)
    differing = np.flatnonzero(~np.isclose(ours, theirs, rtol=0, atol=TRIP_MARGIN_SECONDS))
    if len(differing):
        home = differing[0]
        raise BenchError(
            f"{len(differing)} trips disagree: home {home} is at {ours[home]} s for us, "
            f"and at {theirs[home]} s for SciPy"
        )


def compare(trial: Trial, graphs: EqualGraphs, seed: int) -> list[str]:
    places = graphs.places(seed)
    ours, _ = trial.best_phase("search", ["evaluate", *places.words, "--remove", "0", "--threads", "1"])
    merged, pairs = trial.best(
        lambda: graphs.merged.homes_within(places.facilities, places.homes, LIMIT_SECONDS)
    )
    facilities, homes = graphs.junctions[places.facilities], graphs.junctions[places.homes]
    unmerged, same_pairs = trial.best(lambda: graphs.unmerged.homes_within(facilities, homes, LIMIT_SECONDS))
    if not all(map(np.array_equal, pairs, same_pairs)):
        raise BenchError(f"seed {seed}: merging the chains changed SciPy's pairs")
    check_groups(trial, places, pairs)
    check_trips(trial, graphs, places)
    times = [f"{seconds * 1e3:.1f}" for seconds in (ours, merged, unmerged)]
    return [f"{sum(map(len, pairs)):,}", *times, f"{merged / ours:.1f}", f"{unmerged / ours:.1f}"]


def measure(trial: Trial) -> None:
    graphs = equal_graphs(trial)
    vertices, junctions = graphs.unmerged.matrix.shape[0], len(graphs.junctions)
    print(f"The searches on one thread, on {vertices:,} vertices, or {junctions:,} with the chains merged.")
    print("The target is 4 times SciPy on the merged graph.\n")
    table = Table(["seed", "equal pairs", "our ms", "merged ms", "unmerged ms", "ratio", "unmerged ratio"], 4)
    for seed in trial.seeds:
        table.print_row([str(seed), *compare(trial, graphs, seed)])
