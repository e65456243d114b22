"""Maximal covering, `fortify --build` with k = 0, against spopt's MCLP with HiGHS."""

import argparse
import statistics
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
import pulp
from scipy.spatial.distance import cdist
from spopt.locate import MCLP

import maxexposure as mx
from bench import ROOT, BenchError, families, run_main
from bench.table import Table

Case = tuple[str, np.ndarray, np.ndarray, int]  # A name, which sites cover which points, the weights, and q.

# spopt takes minutes to build a model from a larger matrix.
MOST_CELLS = 10_000_000
SYNTHETIC = (
    ("scatter-100-6", 10),
    ("scatter-300-8", 25),
    ("clusters-300-8", 25),
    ("scatter-1000-4", 100),
    ("clusters-1000-10", 40),
    ("scatter-3000-10", 60),
)


def on_sphere(table: pd.DataFrame) -> np.ndarray:
    lon, lat = (np.radians(table.filter(regex=f"(?i)^{name}").iloc[:, 0]) for name in ("lon", "lat"))
    kilometres: np.ndarray = 6371 * np.column_stack(
        [np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
    )
    return kilometres


def cases(seeds: int) -> Iterator[Case]:
    people, radars = (pd.read_csv(ROOT / "examples" / name) for name in ("people.csv", "radars.csv"))
    largest = people.nlargest(5000, "population")
    covers = cdist(on_sphere(largest), on_sphere(radars)) <= 230
    yield "ZIP areas, radars", covers, largest["population"].to_numpy(), 30
    for state, count, reach, q in (("OH", 300, 30, 20), ("TX", 1000, 40, 30), ("CA", 1700, 20, 40)):
        areas = people[people["state"] == state]
        covers = cdist(on_sphere(areas), on_sphere(areas.nlargest(count, "population"))) <= reach
        yield f"ZIP areas of {state}", covers, areas["population"].to_numpy(), q
    for family, q in SYNTHETIC:
        for seed in range(1, seeds + 1):
            points, sites = (pd.read_csv(Path(each)) for each in families.planar(f"{family}-{seed}"))
            points = points.head(MOST_CELLS // len(sites))
            covers = cdist(points[["x", "y"]], sites[["x", "y"]]) <= sites["radius"].to_numpy()
            yield f"{family}-{seed}", covers, points["weight"].to_numpy(), q


def with_spopt(covers: np.ndarray, weights: np.ndarray, q: int, limit: float) -> tuple[float, float, bool]:
    """What is left uncovered, the time inside HiGHS alone, and whether that ended with a proof."""
    model = MCLP.from_cost_matrix(1 - covers.astype(np.int8), weights, 0.5, q)
    model.problem.solve(pulp.HiGHS(msg=False, gapRel=0, timeLimit=limit))
    chosen = np.array([each.varValue > 0.5 for each in model.fac_vars])
    seconds = model.problem.solverModel.getRunTime()
    return float(weights[~covers[:, chosen].any(axis=1)].sum()), min(seconds, limit), seconds < limit


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.covering", description=__doc__)
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--limit", type=float, default=30, help="seconds for each run (default: 30)")
    parser.add_argument("--only", default="", help="only the cases whose names start so")
    options = parser.parse_args()
    table = Table(["case", "sites", "q", "our s", "HiGHS s", "ratio"], 22)
    ratios = []
    for name, covers, weights, q in cases(options.seeds):
        if not name.startswith(options.only):
            continue
        coverage = mx.Coverage.from_sparse(covers, weight=weights)
        plan = mx.fortify(coverage, 0, q, sites=coverage.range_ids, time_limit=options.limit)
        left, seconds, is_proved = with_spopt(covers, weights, q, options.limit)
        if left < (plan.lower_bound or 0) or (is_proved and plan.exposed_weight < left):
            raise BenchError(f"{name}: we leave {plan.exposed_weight}, and spopt leaves {left}")
        ratios.append(seconds / plan.seconds)
        ours = f"{plan.seconds:.2g}" if plan.status == "optimal" else "no proof"
        table.print_row(
            [
                name,
                f"{covers.shape[1]:,}",
                str(q),
                ours,
                f"{seconds:.2g}" if is_proved else "no proof",
                f"{ratios[-1]:.1f}",
            ]
        )
    print(f"\nGeometric mean: {statistics.geometric_mean(ratios):.1f}. The values agree.")


if __name__ == "__main__":
    run_main(main)
