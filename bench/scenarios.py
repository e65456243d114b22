"""rank, hazard and risk, against the covering and against the usual GeoPandas and NumPy scripts."""

import argparse
import statistics
import time
from collections.abc import Callable, Sequence
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from scipy import sparse

import maxexposure as mx
from bench import ROOT, SCRATCH, BenchError, families, run_main
from bench.program import result_of
from bench.table import Table

AREAS = 10_000
DRAWS = 100_000
ODDS = 0.1
# The scripts' time is linear in these, so they get a part of the work, and their time is scaled.
SCRIPT_PART = 20


def solve_seconds(words: Sequence[str]) -> tuple[float, Any]:
    results = [result_of(words) for _ in range(3)]
    return statistics.median(result["seconds"]["solve"] for result in results), results[0]


def timed(job: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    value = job()
    return time.perf_counter() - start, value


class Network:
    """As a script has it: a sparse matrix of which ranges hold which points, which it gets for nothing."""

    def __init__(self, points: str, ranges: str, radius: str) -> None:
        self.words = [points, ranges, "--radius", radius]
        table = pd.read_csv(ranges)
        lon, lat = (table.filter(regex=f"(?i)^{name}").iloc[:, 0] for name in ("lon", "lat"))
        self.sites = gpd.GeoDataFrame(geometry=gpd.points_from_xy(lon, lat), crs=4326)
        model = SCRATCH / "scenarios.hgr"
        mx.export(mx.Coverage.from_files(points, ranges, radius=radius), model)
        groups = [line.split() for line in model.read_text().splitlines() if not line.startswith("%")][1:]
        self.weights = np.array([float(group[0]) for group in groups])
        self.depths = np.array([len(group) - 1 for group in groups])
        pins = np.array([int(each) - 1 for group in groups for each in group[1:]])
        self.holds = sparse.csr_array(
            (np.ones(len(pins), np.float32), pins, np.r_[0, self.depths.cumsum()]), (len(groups), len(table))
        )

    def exposed(self, failed: np.ndarray) -> np.ndarray:
        """For each column of flags."""
        weights: np.ndarray = self.weights @ (self.holds @ failed.astype(np.float32) == self.depths[:, None])
        return weights


def areas_ratio(network: Network, ending: str) -> tuple[float, float]:
    rng = np.random.default_rng(1)
    spread = float(np.ptp(np.percentile(network.sites.geometry.x, [10, 90]))) / 12
    centres = network.sites.geometry.sample(AREAS, replace=True, random_state=1).to_numpy()
    areas = gpd.GeoDataFrame(
        {"id": range(AREAS)},
        geometry=shapely.buffer(centres, rng.uniform(0.1, 1, AREAS) * spread, quad_segs=4),
        crs=4326,
    )
    path = SCRATCH / f"areas.{ending}"
    areas.to_file(path)

    def loop() -> dict[str, float]:
        return {
            str(name): float(network.exposed(network.sites.intersects(shape).to_numpy()[:, None])[0])
            for name, shape in zip(areas["id"][: AREAS // SCRIPT_PART], areas.geometry, strict=False)
        }

    reading, _ = timed(lambda: gpd.read_file(path))
    looping, expected = timed(loop)
    seconds, result = solve_seconds(["hazard", *network.words, "--areas", str(path)])
    found = {case["area"]: case["newly_exposed_weight"] for case in result["cases"]}
    if not np.allclose([found[name] for name in expected], list(expected.values()), rtol=1e-9):
        raise BenchError("the areas' weights disagree")
    return seconds, reading + looping * SCRIPT_PART


def draws_ratio(network: Network) -> tuple[float, float]:
    rng = np.random.default_rng(1)
    batches = range(DRAWS // SCRIPT_PART // 500)
    script, weights = timed(
        lambda: np.concatenate(
            [network.exposed(rng.random((len(network.sites), 500)) < ODDS) for _ in batches]
        )
    )
    seconds, result = solve_seconds(["risk", *network.words, "--odds", str(ODDS), "--samples", str(DRAWS)])
    for each in result["quantiles"]:
        level, weight = each["level"], each["exposed_weight"] - result["already_exposed_weight"]
        doubt = 5 * np.sqrt(level * (1 - level) / len(weights))
        if (
            np.mean(weights <= weight * (1 + 1e-9)) < level - doubt
            or np.mean(weights < weight * (1 - 1e-9)) > level + doubt
        ):
            raise BenchError(f"the draws disagree at {level}")
    return seconds, script * SCRIPT_PART


def against_scripts(points: str, ranges: str, radius: str, spread: str) -> None:
    network = Network(points, ranges, radius)
    rank, result = solve_seconds(["rank", *network.words])
    read, cover = result["seconds"]["read"], result["seconds"]["cover"]
    mean, _ = solve_seconds(["risk", *network.words, "--odds", str(ODDS), "--samples", "0"])
    disk, result = solve_seconds(["hazard", *network.words, "--spread", spread])
    if result["status"] != "optimal":
        raise BenchError("the worst disk was not proved")
    table = Table([f"{len(network.sites):,} ranges", "our s", "against", "its s", "its time over ours"], 16)
    for name, against, (ours, theirs) in (
        ("rank", "covering", (rank, cover)),
        ("the mean risk", "covering", (mean, cover)),
        (f"spread {spread}", "read and cover", (disk, read + cover)),
        ("areas, GeoJSON", "GeoPandas", areas_ratio(network, "geojson")),
        ("areas, GeoPackage", "GeoPandas", areas_ratio(network, "gpkg")),
        (f"{DRAWS:,} draws", "NumPy", draws_ratio(network)),
    ):
        table.print_row([name, f"{ours:.2g}", against, f"{theirs:.2g}", f"{theirs / ours:.1f}"])
    print()


def growth() -> None:
    table = Table(["10 times the ranges", "time ratio"], 20)
    for question in (["rank"], ["risk", "--odds", str(ODDS)], ["hazard", "--spread", "15000"]):
        small, large = (
            sum(
                solve_seconds([*question, *families.planar(f"scatter-{count}-3-{seed}")])[0]
                for seed in (1, 2, 3)
            )
            for count in (5000, 50_000)
        )
        table.print_row([question[0], f"{large / small:.1f}"])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.scenarios", description=__doc__)
    parser.add_argument(
        "--network", nargs=4, action="append", metavar=("POINTS", "RANGES", "RADIUS", "SPREAD")
    )
    SCRATCH.mkdir(parents=True, exist_ok=True)
    example = [str(ROOT / "examples/people.csv"), str(ROOT / "examples/radars.csv"), "230km", "300km"]
    for network in parser.parse_args().network or [example]:
        against_scripts(*network)
    growth()


if __name__ == "__main__":
    run_main(main)
