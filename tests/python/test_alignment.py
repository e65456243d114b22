"""Each value reaches the row that it is meant for, or the call is refused."""

import geopandas as gpd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse
import shapely

import maxexposure as mx

C = mx.Coverage
POINTS = pd.DataFrame({"x": [0.0, 10, 20], "y": 0.0, "w": [1, 10, 100]})
SITES = pd.DataFrame({"x": [0.0, 10, 20], "y": 0.0}, index=list("ABC"))
MATRIX = pd.DataFrame(1 - np.eye(3), columns=list("ABC"))
NAMED = MATRIX.set_axis(list("pqr"))
BACKWARDS = POINTS.w[::-1]
PLACES = gpd.GeoSeries.from_xy(POINTS.x, POINTS.y)
BY_NAME = pd.Series({"r": 100, "q": 10, "p": 1})
PAIRS = pd.DataFrame({"point": [2, 1, 0], "range": list("ABC")})
ROUTES = scipy.sparse.coo_array(([3, 3, 1], ([0, 0, 1], [0, 0, 1])))


@pytest.mark.parametrize(
    "build",
    [
        lambda: C.from_dataframe({"x": POINTS.x, "y": POINTS.y}, SITES, radius=1, weight=BACKWARDS),
        lambda: C.from_arrays(PLACES, PLACES, radius=1, weight=BACKWARDS),
        lambda: C.from_cost_matrix(NAMED, 0.5, points={"note": list("xyz")}, weight=BY_NAME),
        lambda: C.from_cost_matrix(NAMED, 0.5, points={"n": list("rqp")}, point_id="n", weight=BY_NAME),
        lambda: C.from_cost_matrix(NAMED, 0.5, points={"n": list("xyz")}, point_id="n", weight=BY_NAME),
        lambda: C.from_cost_matrix(
            MATRIX.set_axis([2, 1, 0]), 0.5, points=POINTS.assign(n=[2, 1, 0]), point_id="n", weight="w"
        ),
        lambda: C.from_cost_matrix(MATRIX, 0.5, ranges={"effort": [1, 2, 3]}, cost="effort", weight=POINTS.w),
        lambda: C.from_cost_matrix((MATRIX + 0.1).astype("float32"), 0.1, weight=POINTS.w),
    ],
)
def test_the_heaviest_point_is_the_last_ranges(build):
    worst = mx.solve(build(), 1)
    assert (worst.removed, worst.newly_exposed_weight) in ((["C"], 100), ([2], 100))


def test_a_matrix_is_matched_to_the_chosen_ids():
    coverage = C.from_cost_matrix(MATRIX, 0.5, ranges={"n": list("CBA")}, range_id="n", weight=POINTS.w)
    assert mx.solve(coverage, 1).removed == ["C"]


def test_an_index_measures_nothing():
    assert C.from_dataframe(POINTS.rename_axis("demand"), SITES, radius=1).total_weight == 3
    assert C.from_dataframe(POINTS[1:].rename_axis("demand"), SITES, radius=1).total_weight == 2
    assert C.from_pairs(PAIRS[:2].set_axis(["demand", "site"], axis=1), point_id="demand").total_weight == 2


def test_a_second_route_does_not_add_to_the_first():
    assert C.from_sparse(ROUTES, 5).already_exposed_weight == 0


def test_later_changes_to_an_index_do_not_reach_the_coverage():
    ids = np.array([5, 6, 7])
    coverage = C.from_dataframe(POINTS, SITES.set_axis(pd.Index(ids, copy=False)), radius=1)
    ids[:] = 0
    assert list(mx.solve(coverage, 1).to_frame().index) == [5, 6, 7]


def test_large_ids_beside_a_gap_stay_apart():
    pairs = {"point": [1, 2, 3], "range": pa.array([2**60, 2**60 + 1, None])}
    assert C.from_pairs(pairs).range_ids == (2**60, 2**60 + 1)


def merged(**changes):
    first = {"points": POINTS, "ranges": SITES, "radius": 1}
    return C.merge([C.from_dataframe(**first), C.from_dataframe(**first | changes)])


@pytest.mark.parametrize(
    ("message", "action"),
    [
        ("numbered in order", lambda: C.from_cost_matrix(MATRIX, 0.5, weight=BACKWARDS)),
        ("numbered in order", lambda: C.from_cost_matrix(MATRIX, 0.5, points={"n": [2, 1, 0]}, point_id="n")),
        ("columns repeat", lambda: C.from_cost_matrix(MATRIX.set_axis(list("AAB"), axis=1), 0.5)),
        ("holds times", lambda: C.from_cost_matrix(np.ones((2, 2), "m8[ms]"), 480)),
        ("within takes a number", lambda: C.from_cost_matrix(MATRIX, np.timedelta64(8, "m"))),
        ("tells a zero", lambda: C.from_sparse(ROUTES.toarray(), 5)),
        ("tells a zero", lambda: C.from_sparse(ROUTES.tobsr(), 5)),
        ("must name a column", lambda: C.from_pairs(PAIRS, weight=POINTS.w)),
        ("explode", lambda: C.from_pairs({"point": [1, 2], "range": [["A", "B"], ["B"]]})),
        (
            "decimal",
            lambda: C.from_dataframe(POINTS.assign(w=[1.125, "2,5", 9]), SITES, radius=1, weight="w"),
        ),
        ("radius", lambda: C.from_dataframe(POINTS, POINTS.rename_axis("range"))),
        ('did you mean "reach"', lambda: C.from_dataframe(POINTS, SITES.assign(reach=1), radius="raech")),
        ("not their values", lambda: C.from_dataframe(POINTS, SITES, radius=1, group_by=SITES.x)),
        (
            "in no group",
            lambda: C.from_dataframe(POINTS, {"x": [0], "y": [0], "g": [pd.NA]}, radius=1, group_by="g"),
        ),
        ("no geometry", lambda: C.from_arrays([PLACES[0], shapely.Point()], PLACES, radius=1)),
        ("among geometries", lambda: C.from_arrays([PLACES[0], "a"], PLACES, radius=1)),
        ("collect", lambda: C.from_dataframe(pl.LazyFrame({"x": [0]}), SITES, radius=1)),
        ("use from_dataframe", lambda: C.from_files(POINTS, SITES)),
        ("like a mask", lambda: mx.evaluate(C.from_cost_matrix(np.eye(3), 0.5), [1.0, 0.0, 0.0])),
        ("not a table", lambda: mx.evaluate(merged(), {"A": True, "B": False})),
        ("savefig", lambda: mx.solve(merged(), 1).to_file("a.png")),
        ("sizes or systems differ", lambda: merged(radius=20)),
        ("sizes or systems differ", lambda: merged(ranges=SITES.assign(x=[10, 0, 20]))),
    ],
)
def test_what_is_in_doubt_is_refused(message, action):
    with pytest.raises(mx.Error, match=message):
        action()
