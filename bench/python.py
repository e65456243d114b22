"""The same job from Python and from the command line: read, cover, solve and print."""

import argparse
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import geopandas as gpd
import pandas as pd

import maxexposure as mx
from bench import PROGRAM, ROOT
from bench.program import run
from bench.table import Table

RADIUS = "230km"
K = 5
ROUNDS = 41
TARGET = 1.2


def layer(table: pd.DataFrame) -> gpd.GeoDataFrame:
    x, y = (next(table[name] for name in table if name.lower().startswith(start)) for start in ("lon", "lat"))
    return gpd.GeoDataFrame(table, geometry=gpd.points_from_xy(x, y), crs=4326)


def answer(coverage: mx.Coverage) -> str:
    return repr(mx.solve(coverage, K))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("points", type=Path, nargs="?", default=ROOT / "examples/people.csv")
    parser.add_argument("ranges", type=Path, nargs="?", default=ROOT / "examples/radars.csv")
    files = tuple(vars(parser.parse_args()).values())
    frames = [pd.read_csv(path) for path in files]
    layers = [layer(frame) for frame in frames]
    jobs: dict[str, Callable[[], str]] = {
        "command line": lambda: run(PROGRAM, ["solve", *map(str, files), "--radius", RADIUS, "-k", str(K)])[
            0
        ],
        "from_files": lambda: answer(mx.Coverage.from_files(*files, radius=RADIUS)),
        "from_dataframe": lambda: answer(mx.Coverage.from_dataframe(*frames, radius=RADIUS)),
        "from_geodataframe": lambda: answer(mx.Coverage.from_geodataframe(*layers, radius=RADIUS)),
    }
    findings = set()
    seconds: dict[str, list[float]] = {name: [] for name in jobs}
    for _ in range(ROUNDS):
        for name, job in jobs.items():
            start = time.perf_counter()
            # The words before these may come from a file's name.
            findings.add(job().splitlines()[0].split(" leaves ")[1])
            seconds[name].append(time.perf_counter() - start)
    if len(findings) > 1:
        sys.exit(f"the answers differ: {findings}")

    table = Table(["job", "first ms", "median ms", "ratio"], 17)
    medians = {name: statistics.median(each) for name, each in seconds.items()}
    for name, median in medians.items():
        ratio = median / medians["command line"]
        table.print_row([name, f"{1000 * seconds[name][0]:.1f}", f"{1000 * median:.1f}", f"{ratio:.2f}"])
    if max(medians.values()) > TARGET * medians["command line"]:
        sys.exit(f"a ratio is over {TARGET}")


if __name__ == "__main__":
    main()
