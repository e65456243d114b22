"""Measure the readers: a GeoPackage against pyogrio, matrices of growing width, and a raster of zeros."""

import argparse
import json
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio

from bench import PROGRAM, SCRATCH, find_program, run_main
from bench.baseline import BASELINE_HELP, against_baseline
from bench.program import run
from bench.table import Table

FOLDER = SCRATCH / "reading"
SEEDS = (1, 2, 3)
ROUNDS = 5
POINTS = 200_000
WIDTHS = (1_000, 10_000, 100_000)


def read_seconds(*words: str | Path) -> float:
    output, _ = run(PROGRAM, ["solve", *map(str, words), "-k", "0", "--json"])
    return float(json.loads(output)["seconds"]["read"])


def write_points(path: Path, count: int, seed: int) -> None:
    random = np.random.default_rng(seed)
    columns = {"name": [f"place {i}" for i in range(count)], "pop": random.integers(0, 5000, count)}
    places = gpd.points_from_xy(random.uniform(5, 15, count), random.uniform(47, 55, count))
    path.unlink(missing_ok=True)
    gpd.GeoDataFrame(columns, geometry=places, crs=4326).to_file(path)


def write_matrix(path: Path, width: int, seed: int) -> None:
    cells = np.random.default_rng(seed).uniform(0, 900, (100, width)).round(1)
    pd.DataFrame(cells).add_prefix("s").to_csv(path, index_label="id")


def geopackage(sites: Path) -> None:
    """Loading GDAL is timed apart, on one point, as pyogrio has paid for that when it is imported."""
    table = Table(
        ["GeoPackage", "our s", "of that, GDAL's start", "pyogrio s", "ratio", "without the start"], 10
    )
    large, small = FOLDER / "large.gpkg", FOLDER / "small.gpkg"
    write_points(small, 1, 0)
    for seed in SEEDS:
        write_points(large, POINTS, seed)
        rounds = []
        for _ in range(ROUNDS):
            start = time.perf_counter()
            pyogrio.read_dataframe(large)
            peer = time.perf_counter() - start
            rounds.append((read_seconds(large, sites), read_seconds(small, sites), peer))
        ours, loading, peer = map(statistics.median, zip(*rounds, strict=True))
        figures = (ours, loading, peer, ours / peer, (ours - loading) / peer)
        table.print_row([f"seed {seed}", *(f"{each:.2f}" for each in figures)])


def matrices() -> None:
    table = Table(["columns", "s", "ns a cell"], 7)
    path = FOLDER / "matrix.csv"
    for width in WIDTHS:
        times = []
        for seed in SEEDS:
            write_matrix(path, width, seed)
            times.append(
                statistics.median(read_seconds("--matrix", path, "--within", "9") for _ in range(ROUNDS))
            )
        table.print_row([f"{width:,}", f"{max(times):.3f}", f"{max(times) / (100 * width) * 1e9:.0f}"])


def rasters(sites: Path) -> None:
    table = Table(["cells of 0", "peak MB"], len("400,000,000"))
    path = FOLDER / "zeros.tif"
    for side in (2_000, 20_000):
        size = ["-outsize", str(side), str(side), "-a_srs", "EPSG:4326", "-a_ullr", "5", "55", "15", "47"]
        options = ["-ot", "Float32", "-burn", "0", "-co", "COMPRESS=DEFLATE", "-co", "TILED=YES"]
        subprocess.run(["gdal_create", "-q", *size, *options, path], check=True)
        # A child's peak starts at the size of its parent, so a small Python stands between.
        words = ["solve", str(path), str(sites), "-k", "0"]
        script = f"from bench.program import run; print(run({str(PROGRAM)!r}, {words})[1])"
        peak = int(subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout)
        table.print_row([f"{side * side:,}", f"{peak / 1e6:.0f}"])


def jobs(sites: Path) -> Iterator[tuple[str, list[str]]]:
    points, matrix = FOLDER / "large.gpkg", FOLDER / "matrix.csv"
    write_points(points, POINTS, SEEDS[0])
    yield "GeoPackage", ["solve", str(points), str(sites), "-k", "0"]
    for width in WIDTHS:
        write_matrix(matrix, width, SEEDS[0])
        yield f"{width:,} columns", ["solve", "--matrix", str(matrix), "--within", "9", "-k", "0"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.reading", description=__doc__)
    parser.add_argument("--baseline", type=find_program, help=BASELINE_HELP)
    options = parser.parse_args()
    FOLDER.mkdir(parents=True, exist_ok=True)
    sites = FOLDER / "sites.csv"
    sites.write_text("lon,lat,radius\n10,50,1000\n")
    if options.baseline:
        against_baseline(options.baseline, jobs(sites), ["read"], ROUNDS)
        return
    geopackage(sites)
    print()
    matrices()
    print()
    rasters(sites)


if __name__ == "__main__":
    run_main(main)
