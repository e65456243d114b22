"""Which sites cover which points, and the four questions that the benchmark of siting asks of each case."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.sparse import csr_array
from scipy.spatial import cKDTree

from bench import ROOT, families

FORMS = ("add", "close", "move", "cover")
# A state, how many of its largest areas are sites, their reach in kilometres, and q.
STATES = (("OH", 300, 30, 20), ("TX", 1000, 40, 30), ("CA", 1700, 20, 40))
SYNTHETIC = (
    ("scatter-100-6", 10),
    ("scatter-300-8", 25),
    ("clusters-300-8", 25),
    ("scatter-1000-4", 100),
    ("clusters-1000-10", 40),
    ("scatter-3000-10", 60),
)
COVERED_SHARE = 0.9


@dataclass(frozen=True)
class Case:
    name: str
    covers: csr_array  # A row for each point, and a column for each site.
    weights: np.ndarray
    q: int


@dataclass(frozen=True)
class Question:
    form: str
    amount: int  # A number of sites, or for `cover` a weight.
    is_candidate: np.ndarray


def question_of(case: Case, form: str) -> Question:
    """To add q to nothing, to close all but 2q, to move half of 2q that stand at random, or to cover."""
    count = case.covers.shape[1]
    is_candidate = np.full(count, form != "close")
    if form == "move":
        is_candidate[np.random.default_rng(count).choice(count, 2 * case.q, replace=False)] = False
    in_reach = case.weights[np.diff(case.covers.indptr) > 0].sum()
    amounts = {"close": count - 2 * case.q, "cover": int(COVERED_SHARE * in_reach)}
    return Question(form, amounts.get(form, case.q), is_candidate)


def cases(seeds: int) -> Iterator[Case]:
    people, radars = (pd.read_csv(ROOT / "examples" / name) for name in ("people.csv", "radars.csv"))
    covers = _within(_on_sphere(people), _on_sphere(radars), 230)
    yield Case("ZIP areas, radars", covers, people["population"].to_numpy(), 30)
    for state, count, reach, q in STATES:
        areas = people[people["state"] == state]
        covers = _within(_on_sphere(areas), _on_sphere(areas.nlargest(count, "population")), reach)
        yield Case(f"ZIP areas of {state}", covers, areas["population"].to_numpy(), q)
    for family, q in SYNTHETIC:
        for seed in range(1, seeds + 1):
            points, sites = (pd.read_csv(Path(each)) for each in families.planar(f"{family}-{seed}"))
            point_places, site_places = (table[["x", "y"]].to_numpy() for table in (points, sites))
            covers = _within(point_places, site_places, sites["radius"].to_numpy())
            yield Case(f"{family}-{seed}", covers, points["weight"].to_numpy(), q)


def _on_sphere(table: pd.DataFrame) -> np.ndarray:
    lon, lat = np.radians(table["longitude"]), np.radians(table["latitude"])
    kilometres: np.ndarray = 6371 * np.column_stack(
        [np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
    )
    return kilometres


def _within(points: np.ndarray, sites: np.ndarray, reach: float | np.ndarray) -> csr_array:
    held = cKDTree(points).query_ball_point(sites, reach)
    rows = np.concatenate([np.array(each, dtype=int) for each in held])
    columns = np.repeat(np.arange(len(sites)), [len(each) for each in held])
    return csr_array((np.ones(len(rows), dtype=bool), (rows, columns)), shape=(len(points), len(sites)))
