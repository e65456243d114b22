"""Ids, indexes, geometry and coordinate systems."""

import datetime
import decimal

import geopandas as gpd
import numpy as np
import pandas as pd
import pyproj
import pytest
import shapely

import maxexposure as mx

POINTS = pd.DataFrame({"x": [0, 10, 20], "y": 0, "weight": [1, 4, 2]})
SITES = pd.DataFrame({"x": [0, 10, 20], "y": 0, "radius": 1})
WORST = (["KBGM", "KBOX", "KDIX", "KENX", "KOKX"], 23_131_556)


def worst(coverage):
    result = mx.solve(coverage, 5)
    return result.removed, result.newly_exposed_weight


@pytest.mark.parametrize(
    "index",
    [
        pd.RangeIndex(30, 0, -10),
        pd.Index([7, 2**62 + 1, 2**62], name="code"),
        pd.Index(np.array([1, 2**64 - 1, 2**64 - 2], dtype=np.uint64)),
        pd.Index(["007", " Köpenick, Ost", "7"], name="x"),
        pd.Index([0.5, 1.0, 2.5]),
        pd.Index([1, "b", datetime.date(2020, 1, 2)]),
        pd.Index([5, 6, 7], dtype="Int64"),
        pd.CategoricalIndex(["b", "a", "c"]),
        pd.date_range("2020-01-01", periods=3, tz="Europe/Paris"),
        pd.MultiIndex.from_tuples([("a", 1), ("a", 2), ("b", 1)], names=["owner", "number"]),
    ],
    ids=lambda index: f"{type(index).__name__}-{index.dtype}",
)
def test_an_index_comes_back(index):
    points, sites = POINTS.set_axis(index), SITES.set_axis(index)
    coverage = mx.Coverage.from_dataframe(points, sites)
    result = mx.solve(coverage, 1)
    assert [(each, type(each)) for each in result.removed] == [(index[1], type(index.tolist()[1]))]
    assert mx.solve(coverage, 1, protected=result.removed[0]).removed == [index[2]]
    assert mx.evaluate(coverage, index[:2]).exposed_weight == 5
    assert sites.join(result.to_frame()).mx_status.tolist() == ["remaining", "removed", "remaining"]
    frame = result.to_frame("points")
    assert (frame.index.tolist(), frame.index.names) == (index.tolist(), index.names)
    assert frame.mx_status.tolist() == ["covered", "newly_exposed", "covered"]


def test_columns_give_typed_ids_and_groups():
    sites = SITES.assign(code=[30, 20, 10], mast=["a", "b", "a"], band=[800, 800, 800]).set_axis(list("uvw"))
    result = mx.solve(
        mx.Coverage.from_dataframe(POINTS.assign(n=[9, 8, 7]), sites, range_id="code", point_id="n"), 1
    )
    assert (result.removed, result.to_frame().mx_id.to_dict()) == ([20], {"u": 30, "v": 20, "w": 10})
    assert result.to_frame("points").mx_id.tolist() == [9, 8, 7]
    grouped = mx.Coverage.from_dataframe(POINTS, sites, group_by=["mast", "band"])
    assert grouped.range_ids == (("a", 800), ("b", 800))
    frame = mx.evaluate(grouped, ("a", 800)).to_frame()
    assert frame.mx_worth.dropna().to_dict() == {"u": 3, "w": 3}


def test_skipped_rows_keep_the_others_labels():
    points = POINTS.assign(x=[np.nan, 10, 20]).set_axis(list("abc"))
    sites = SITES.assign(radius=pd.array([None, 1, 1], dtype="Int64")).set_axis(list("uvw"))
    with pytest.raises(mx.InputError, match=r'ranges: row "u", column "radius": the cell is empty'):
        mx.Coverage.from_dataframe(points, sites)
    with pytest.warns(mx.InputWarning) as caught:
        coverage = mx.Coverage.from_dataframe(points, sites, skip_invalid=True)
    assert {warning.filename for warning in caught} == {__file__}
    assert (coverage.skipped_rows, coverage.skipped_weight, coverage.range_ids) == (2, 1, ("v", "w"))
    result = mx.solve(coverage, 1)
    assert result.to_frame("points").mx_status.to_dict() == {"b": "newly_exposed", "c": "covered"}
    assert result.to_frame().mx_status.to_dict() == {"v": "removed", "w": "remaining"}


def test_numbers_from_a_database_are_numbers():
    weights = [decimal.Decimal("1.234"), 2, 0.125]
    assert mx.Coverage.from_dataframe(POINTS.assign(weight=weights), SITES).total_weight == 3.359


def test_a_coverage_does_not_follow_its_frames():
    points, sites = POINTS.assign(n=[1, 2, 3]), SITES.assign(code=[1, 2, 3])
    coverage = mx.Coverage.from_dataframe(points, sites, range_id="code", point_id="n")
    points.iloc[:] = sites.iloc[:] = 0
    result = mx.solve(coverage, 1)
    assert (result.removed, result.to_frame("points").mx_id.tolist()) == ([2], [1, 2, 3])


def test_pairs_keep_their_ids():
    pairs = pd.DataFrame({"tract": ["007", "007", "7"], "station": [5, 6, 6], "minutes": [3, 4, 2]})
    points = pd.DataFrame({"pop": [1, 2, 4]}, index=pd.Index(["7", "007", "x"], name="tract"))
    result = mx.solve(mx.Coverage.from_pairs(pairs, points, point_id="tract", within=3), 1)
    assert result.to_frame().mx_status.to_dict() == {5: "removed", 6: "remaining"}
    assert result.to_frame("points").mx_status.to_dict() == {
        "7": "covered",
        "007": "newly_exposed",
        "x": "already_exposed",
    }


@pytest.mark.parametrize(
    ("point_crs", "range_crs"), [(5070, 4326), (4326, 3857), (2263, "ESRI:102003"), ("OGC:CRS84", 4979)]
)
def test_a_radius_is_on_the_ground_in_any_system(people, radars, point_crs, range_crs):
    assert (
        worst(
            mx.Coverage.from_geodataframe(people.to_crs(point_crs), radars.to_crs(range_crs), radius="230km")
        )
        == WORST
    )


def test_systems_by_keyword(people, radars):
    flat = radars.to_crs(5070).get_coordinates()
    assert worst(mx.Coverage.from_dataframe(people, flat, radius="230km", crs=pyproj.CRS(5070))) == WORST
    assert (
        worst(mx.Coverage.from_dataframe(people, flat, radius=np.full(154, 230), unit="km", range_crs=5070))
        == WORST
    )
    places = people.get_coordinates().to_numpy(), radars.get_coordinates().to_numpy()
    assert (
        worst(mx.Coverage.from_arrays(*places, radius="230km", crs=4326, weight=people.population))[1]
        == WORST[1]
    )
    with pytest.raises(mx.InputError, match="have no coordinate system"):
        mx.Coverage.from_dataframe(people, flat, radius="230km")


def test_polygons_agree_with_shapely(people, radars):
    centres = radars.to_crs(5070)
    areas = (
        centres.buffer(230e3).difference(centres.buffer(40e3)).union(centres.translate(300e3).buffer(50e3))
    )
    result = mx.solve(mx.Coverage.from_geodataframe(people, areas), 4)
    covered = people.to_crs(5070).sjoin(areas.drop(result.removed).to_frame("geometry")).index
    frame = result.to_frame("points")
    assert set(frame.index[frame.mx_status == "covered"]) == set(covered)
    assert result.newly_exposed_weight > 0


def test_odd_geometry():
    shapes = {
        "point": "POINT Z (1 1 5)",
        "lone": "MULTIPOINT (1 1)",
        "tract": "POLYGON ((0 0, 2 0, 2 2, 0 0))",
        "nested": "GEOMETRYCOLLECTION (LINESTRING (7 7, 9 9), MULTIPOLYGON (((0 0, 2 0, 2 2, 0 0))))",
        "empty": "POINT EMPTY",
        "none": None,
        "line": "LINESTRING (0 0, 1 1)",
        "two": "MULTIPOINT (1 1, 2 2)",
    }
    points = gpd.GeoSeries.from_wkt(pd.Series(shapes))
    bowtie = gpd.GeoSeries([shapely.Polygon([(0, -9), (0, 9), (20, -9), (20, 9)])])
    with pytest.warns(mx.InputWarning) as caught:
        coverage = mx.Coverage.from_geodataframe(points, bowtie, skip_invalid=True)
    assert "repaired 1 invalid polygon" in "".join(str(warning.message) for warning in caught)
    assert mx.solve(coverage, 1).to_frame("points").mx_status.to_dict() == dict.fromkeys(
        list(shapes)[:4], "newly_exposed"
    )
    for label, cause in (("none", "no geometry"), ("line", "a line"), ("two", "2 points")):
        with pytest.raises(mx.InputError, match=f'points: row "{label}": .*{cause}'):
            mx.Coverage.from_geodataframe(points[["point", label]], bowtie)


def test_the_active_geometry_counts():
    points = gpd.GeoDataFrame(
        {"far": gpd.points_from_xy([50], [0]), "near": gpd.points_from_xy([0], [0])}, geometry="near"
    )
    assert mx.Coverage.from_geodataframe(points, SITES).already_exposed_weight == 0
