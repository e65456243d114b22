"""Cover a million points with detailed polygons, beside Shapely's STRtree, and check that the pairs agree."""

import argparse
import json
import statistics
import time
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from bench import PROGRAM, SCRATCH, BenchError, run_main
from bench.program import run
from bench.table import Table

SIDE = 1_000_000
DEPTH = 4


def ragged_polygons(count: int, corners: int, random: Any) -> Any:  # noqa: ANN401
    """Like drive times: long arms, a rough edge, and a hole."""
    angles = np.linspace(0, 2 * np.pi, corners, endpoint=False)
    circle = np.column_stack([np.cos(angles), np.sin(angles)])
    mean = SIDE * np.sqrt(DEPTH / (np.pi * count))
    polygons = []
    for centre in random.uniform(0, SIDE, (count, 2)):
        arms = sum(np.sin(waves * angles + random.uniform(0, 7)) / 8 for waves in (3, 5, 11, 29))
        radii = mean * (1 + arms + random.uniform(-0.03, 0.03, corners))
        shell = (centre + radii[:, None] * circle).round(2)
        polygons.append(shapely.Polygon(shell, [(centre + mean / 8 * circle[::20]).round(2)]))
    return np.array(polygons)


def our_groups(path: Path) -> Counter[tuple[int, ...]]:
    """The weight of each set of ranges, from an exported hypergraph."""
    lines = [line.split() for line in path.read_text().splitlines() if not line.startswith("%")]
    return Counter({tuple(int(word) - 1 for word in line[1:]): int(line[0]) for line in lines[1:]})


def peer_groups(pairs: Any, weights: list[int]) -> Counter[tuple[int, ...]]:  # noqa: ANN401
    ranges: dict[int, list[int]] = {}
    for polygon, point in zip(*pairs.tolist(), strict=True):
        ranges.setdefault(point, []).append(polygon)
    groups: Counter[tuple[int, ...]] = Counter()
    for point, members in ranges.items():
        groups[tuple(sorted(members))] += weights[point]
    return groups


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.polygons", description=__doc__)
    parser.add_argument("--points", type=int, default=1_000_000)
    parser.add_argument("--polygons", type=int, default=5_000)
    parser.add_argument("--corners", type=int, default=1_000)
    options = parser.parse_args()
    random = np.random.default_rng(1)
    places = random.uniform(0, SIDE, (options.points, 2)).round(2)
    weights = random.integers(1, 10**9, options.points)  # So that equal sums mean equal sets of points.
    polygons = ragged_polygons(options.polygons, options.corners, random)
    folder = SCRATCH / "polygons"
    folder.mkdir(parents=True, exist_ok=True)
    files = [str(folder / "points.csv"), str(folder / "ranges.csv")]
    pd.DataFrame({"x": places[:, 0], "y": places[:, 1], "weight": weights}).to_csv(files[0], index=False)
    pd.DataFrame({"wkt": shapely.to_wkt(polygons)}).to_csv(files[1], index=False)

    # With the points in the tree, Shapely prepares each polygon, which is its quicker way round.
    points = shapely.points(places)
    start = time.perf_counter()
    pairs = shapely.STRtree(points).query(polygons, predicate="intersects")
    peer = time.perf_counter() - start

    print(
        f"{options.points:,} points, {options.polygons:,} polygons of {options.corners:,} corners, "
        f"{pairs.shape[1]:,} pairs.\n"
    )
    table = Table(["threads", "read s", "cover s", "STRtree s", "ratio"], len("threads"))
    for threads in ("1", "2"):
        words = ["solve", *files, "-k", "0", "--json", "--threads", threads]
        runs = [json.loads(run(PROGRAM, words)[0])["seconds"] for _ in range(3)]
        read, cover = (statistics.median(each[phase] for each in runs) for phase in ("read", "cover"))
        table.print_row([threads, f"{read:.2f}", f"{cover:.2f}", f"{peer:.2f}", f"{peer / cover:.1f}"])
    run(PROGRAM, ["export", *files, "--to", str(folder / "groups.hgr")])
    if our_groups(folder / "groups.hgr") != peer_groups(pairs, weights.tolist()):
        raise BenchError("the pairs differ")
    print("\nThe pairs agree.")


if __name__ == "__main__":
    run_main(main)
