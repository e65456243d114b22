"""Flood areas that close roads, against searching again with SciPy. It fails unless the weights are equal."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from bench import BenchError
from bench.peers.closures import Closures
from bench.road_graph import EqualGraphs, equal_graphs
from bench.road_trial import FOLDER, LIMIT_SECONDS, Trial, degrees_per_metre
from bench.table import Table

AREAS = 1000
RADII_METRES = (100, 1000)
CORNERS = (24, 60)
# Searching from each facility is so slow that it gets only these few areas.
FEW = 3


def write_areas(spots: np.ndarray, seed: int) -> Path:
    """Each is around a junction. Its corners go round in order, so that it cannot cross itself."""
    rng = np.random.default_rng([seed, AREAS])
    centres = rng.choice(spots, AREAS)
    shapes = []
    for centre, scale in zip(centres, degrees_per_metre(centres), strict=True):
        count = rng.integers(*CORNERS, endpoint=True)
        angles = (np.arange(count) + rng.uniform(0, 0.8, count)) * 2 * np.pi / count
        lobes = 0.25 * np.sin(rng.integers(2, 6) * angles + rng.uniform(0, 2 * np.pi))
        radii = rng.uniform(*RADII_METRES) * (1 + lobes + rng.uniform(-0.15, 0.15, count))
        offsets = radii[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
        shapes.append(shapely.Polygon(centre + offsets * scale))
    path = FOLDER / f"floods-{seed}.csv"
    pd.DataFrame({"wkt": shapely.to_wkt(shapes, rounding_precision=9)}).to_csv(path, index_label="id")
    return path


def check_weights(result: Any, expected: list[int], seed: int) -> None:  # noqa: ANN401
    found = {int(case["area"]): case["exposed_weight"] for case in result["cases"]}
    if differing := [area for area, weight in enumerate(expected) if found.get(area) != weight]:
        area = differing[0]
        raise BenchError(
            f"seed {seed}: {len(differing)} of {len(expected)} areas disagree: area {area} exposes "
            f"{found.get(area)} for us, and {expected[area]} for SciPy"
        )


def compare(trial: Trial, graphs: EqualGraphs, seed: int) -> list[str]:
    places, path = graphs.places(seed), write_areas(graphs.spots, seed)
    words = ["hazard", *places.words, "--areas", str(path)]
    alone, result_alone = trial.best_phase("solve", [*words, "--threads", "1"])
    threaded, result_threaded = trial.best_phase("solve", words)

    reading, areas = trial.best(lambda: shapely.from_wkt(pd.read_csv(path)["wkt"].to_numpy()))
    indexing, closures = trial.best(
        lambda: Closures(
            graphs.merged, graphs.lines, graphs.arc_edges, graphs.spots, places.facilities, places.homes
        )
    )

    def script_seconds(sample: np.ndarray, from_each: bool) -> float:
        seconds, expected = trial.best(
            lambda: [
                int(places.weights @ closures.exposed(area, LIMIT_SECONDS, from_each)) for area in sample
            ]
        )
        check_weights(result_alone, expected, seed)
        check_weights(result_threaded, expected, seed)
        return reading + indexing + seconds * AREAS / len(sample)

    from_all, from_each = script_seconds(areas[: trial.sample], False), script_seconds(areas[:FEW], True)
    times = [f"{alone:.3f}", f"{threaded:.3f}", f"{from_all:.1f}", f"{from_each:.0f}"]
    return [*times, f"{from_all / alone:.1f}", f"{from_all / threaded:.1f}", f"{from_each / alone:.0f}"]


def measure(trial: Trial) -> None:
    graphs = equal_graphs(trial)
    sample = min(trial.sample, AREAS)
    print(f"{AREAS:,} flood areas. SciPy searches again from all facilities at once, or from each in turn.")
    print(
        f"It is timed and checked on {sample:,} and on {FEW} of the areas, and its times are scaled to all."
    )
    print("The target is 50 times the search from all. Our side has one thread, but where it says threads.\n")
    times = ["our s", "threads s", "from all s", "from each s"]
    table = Table(["seed", *times, "ratio", "threads ratio", "from each ratio"], 4)
    for seed in trial.seeds:
        table.print_row([str(seed), *compare(trial, graphs, seed)])
