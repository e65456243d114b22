"""Choosing rows, second tables and sectors, with frames."""

import geopandas as gpd
import pandas as pd
import pytest
import shapely

import maxexposure as mx

pytestmark = pytest.mark.filterwarnings("error::maxexposure.InputWarning")

HOMES = pd.DataFrame({"x": [0, 10, 20], "y": 0, "tract": ["01", "02", "03"]}, index=[7, 5, 3])
SITES = pd.DataFrame({"x": [0, 10, 20], "y": -1, "status": ["open", "closed", "open"]}, index=list("abc"))
COUNTS = pd.DataFrame({"GEOID": ["03", "01", "02"], "pop": [4, 1, 20]})


def test_results_keep_the_labels_of_the_chosen_rows(tmp_path):
    COUNTS.to_csv(tmp_path / "counts.csv", index=False)
    for counts in (COUNTS, COUNTS.set_index("GEOID"), tmp_path / "counts.csv"):
        options = {"point_table": counts, "point_join": "tract=GEOID", "point_where": ["pop>1"]}
        coverage = mx.Coverage.from_dataframe(HOMES, SITES, radius=2, range_where="status=open", **options)
        result = mx.solve(coverage, 1)
        assert (result.removed, result.newly_exposed_weight, result.total_weight) == (["c"], 4, 24)
        assert result.to_frame()["mx_status"].to_dict() == {"a": "remaining", "c": "removed"}
        assert result.to_frame("points")["mx_status"].to_dict() == {5: "already_exposed", 3: "newly_exposed"}


def test_frames_are_checked_as_files_are():
    with pytest.warns(mx.InputWarning, match="status!=closed"):
        mx.Coverage.from_dataframe(HOMES, SITES, radius=2)
    areas = [shapely.Point(x, 0).buffer(reach) for x in (0, 10) for reach in (1, 2)]
    contours = gpd.GeoDataFrame({"group_index": [0, 0, 1, 1], "value": [300, 600] * 2}, geometry=areas)
    with pytest.raises(mx.InputError, match="contours of one facility"):
        mx.Coverage.from_dataframe(HOMES, contours)
    assert mx.Coverage.from_dataframe(HOMES, contours, group_by="group_index").range_ids == (0, 1)


def test_sectors(tmp_path):
    coverage = mx.Coverage.from_arrays(
        [[0, 3], [3, 0]], [[0, 0]] * 2, radius=5, azimuth=[0, 180], beamwidth=90, weight=[1, 2]
    )
    result = mx.solve(coverage, 1)
    assert (result.removed, result.newly_exposed_weight, result.already_exposed_weight) == ([0], 1, 2)
    result.to_file(tmp_path / "o.csv", "ranges")
    assert result.plot().has_data()


def test_one_of_several_geometries():
    sites = gpd.GeoDataFrame(geometry=[shapely.Point(50, 50)])
    sites["catchment"] = gpd.GeoSeries([shapely.box(-1, -1, 11, 1)])
    assert (
        mx.solve(mx.Coverage.from_dataframe(HOMES, sites, range_geometry="catchment"), 1).newly_exposed_weight
        == 2
    )


@pytest.mark.parametrize(
    ("crs", "is_guessed"),
    [
        ("+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel", True),
        (5683, True),
        (31467, False),
        (27572, False),
        (25832, False),
    ],
)
def test_a_guessed_datum(crs, is_guessed, recwarn):
    sites = gpd.GeoDataFrame(geometry=[shapely.Point(7.8, 48.6)], crs=4326)
    mx.Coverage.from_geodataframe(sites.to_crs(crs), sites, radius="1km")
    assert any("datum" in str(each.message) for each in recwarn) == is_guessed


def test_a_quotient_gives_the_ids_of_groups():
    cells = {"cell": [256, 511, 512], "x": [0, 1, 10], "y": [0] * 3}
    coverage = mx.Coverage.from_dataframe({"x": [0], "y": [0]}, cells, radius=2, group_by="cell/256")
    assert mx.solve(coverage, 1).removed == ["1"]


def test_one_event_and_its_doubt():
    sites = {"x": [0, 1], "y": [0, 0]}
    coverage = mx.Coverage.from_dataframe({"x": [0], "y": [0]}, sites, radius=2)
    pieces = {"wkt": [f"POLYGON(({a} -1,{a + 1} -1,{a + 1} 1,{a} 1,{a} -1))" for a in (-0.5, 0.5)]}
    with pytest.warns(mx.InputWarning, match="one_event="):
        apart = mx.hazard(coverage, pieces)
    assert "for the files as read)" in apart._repr_html_()
    assert [each[0].exposed_weight for each in (apart, mx.hazard(coverage, pieces, one_event=True))] == [0, 1]
