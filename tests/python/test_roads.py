"""Cover by road, from frames. At 60 km/h, on the road and off it, a kilometre takes a minute."""

import pickle
import signal
import sys

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely

import maxexposure as mx
from maxexposure import _progress
from program import ROOT

CITY = ROOT / "examples/city"
TIMING = {"road_speed": "60km/h", "off_road": "60km/h"}
# A river crosses the bridge. The way round, by the ford, is 6 km longer.
VALLEY = {
    "name": ["West Road", "Mill Bridge", "East Road", "Ford"],
    "bridge": ["no", "yes", "no", "no"],
    "wkt": [
        "LINESTRING(0 0,1300 0)",
        "LINESTRING(1300 0,1700 0)",
        "LINESTRING(1700 0,3000 0)",
        "LINESTRING(0 0,0 3000,3000 3000,3000 0)",
    ],
}
HOMES = pd.DataFrame(
    {"x": [1350, 1500, 2500, 3000], "y": [0, 50, 0, 3000], "weight": [1, 2, 4, 8]}, index=[40, 30, 20, 10]
)
STATIONS = pd.DataFrame({"x": [0, 0], "y": [0, 1000]}, index=["Hall", "Hill"])
RIVER = gpd.GeoDataFrame(geometry=[shapely.box(1400, -500, 1600, 500)], index=["river"])


def lines(columns=VALLEY):
    frame = pd.DataFrame(columns)
    return gpd.GeoDataFrame(frame, geometry=shapely.from_wkt(frame.pop("wkt")))


def valley(within="3min", **options):
    return mx.Coverage.from_dataframe(
        HOMES, STATIONS, **{"roads": lines(), **TIMING, **options}, within=within
    )


@pytest.mark.parametrize("roads", [lines(), VALLEY, pd.DataFrame(VALLEY), lines().geometry], ids=type)
def test_each_kind_of_frame_is_roads(roads):
    result = mx.solve(valley(roads=roads), 1)
    assert (result.removed, result.newly_exposed_weight, result.exposed_weight) == (["Hall"], 4, 12)


def test_a_frame_of_lines_keeps_its_own_system(program):
    files = [CITY / "blocks.csv", CITY / "stations.csv"]
    words = ["--roads", CITY / "streets.geojson", "--road-speed", "kmh", "--within", "6min"]
    expected = program.quiet_result("solve", *files, *words, "-k", 2)
    streets = gpd.read_file(CITY / "streets.geojson").to_crs(5070)
    for roads in (streets, CITY / "streets.geojson"):
        city = mx.Coverage.from_files(*files, roads=roads, road_speed="kmh", within="6min")
        result = mx.solve(city, 2)
        assert (result.removed, result.exposed_weight) == (expected["removed"], expected["exposed_weight"])


def test_the_overview_compares_limits():
    today = mx.coverage(valley(["3min", "1.4min", "6min"]))
    assert today.limits == [mx.Depths(3, 8, 4, 3, 0), mx.Depths(1.4, 14, 1, 0, 0), mx.Depths(6, 0, 0, 15, 0)]
    assert today.mean_travel == pytest.approx((1.35 + 2 * 1.55 + 4 * 2.5 + 8 * 5) / 15)
    assert (today.p90_travel, today.travel_unit) == (pytest.approx(5), "min")
    assert today.to_frame("limits")["exposed_weight"].to_dict() == {3: 8, 1.4: 14, 6: 0}
    ranges, points = today.to_frame(), today.to_frame("points")
    assert ranges["mx_nearest_weight"].to_dict() == {"Hall": 7, "Hill": 8}
    assert ranges["mx_extra_travel"].tolist() == pytest.approx([1, 1])
    assert points["mx_depth"].to_dict() == {40: 2, 30: 2, 20: 1, 10: 0}
    assert mx.coverage(valley(), failed="Hall").exposed_weight == 12


def test_the_frame_of_points_has_each_trip_before_and_after():
    points = mx.evaluate(valley(), "Hall").to_frame("points")
    assert points.index.tolist() == [40, 30, 20, 10]
    assert points["mx_nearest"].tolist() == ["Hall", "Hall", "Hall", "Hill"]
    assert points["mx_nearest_after"].tolist() == ["Hill"] * 4
    assert points["mx_leg"].tolist() == pytest.approx([0, 50, 0, 0])
    assert points["mx_trip"].tolist() == pytest.approx([1.35, 1.55, 2.5, 5])
    assert points["mx_trip_after"].tolist() == pytest.approx([2.35, 2.55, 3.5, 5])


def test_an_area_closes_roads():
    with pytest.warns(mx.InputWarning, match="roads_spared"):
        cases = mx.hazard(valley(), RIVER)
    (case,) = cases
    assert (case.area, case.inside_weight, case.cut_off_weight) == ("river", 2, 4)
    assert cases.to_frame().loc[1, "closed_length"] == pytest.approx(200)
    points = case.to_frame("points")
    assert points["mx_status"].tolist() == ["covered", "newly_exposed", "newly_exposed", "already_exposed"]
    assert points["mx_inside"].tolist() == [False, True, False, False]
    assert points["mx_trip_after"].tolist() == pytest.approx([1.35, np.nan, 8.5, 5], nan_ok=True)
    assert mx.hazard(valley(), RIVER, roads_spared="bridge=yes")[0].cut_off_weight == 0


def test_roads_are_closed_by_a_test():
    result = mx.evaluate(valley(), close="name=East Road")
    assert (result.newly_exposed_weight, result.closed_length, result.removed) == (4, pytest.approx(1300), [])
    with pytest.raises(mx.InputError, match="name=Quay"):
        mx.evaluate(valley(), close="name=Quay")
    with pytest.raises(mx.UsageError, match="roads"):
        mx.evaluate(mx.Coverage.from_dataframe(HOMES, STATIONS, radius=2000), close="name=Ford")


def test_two_travel_tables_are_compared():
    def table(minutes):
        rows = {"point": [1, 2, 2], "range": ["a", "a", "b"], "minutes": minutes, "weight": [3, 5, 5]}
        return mx.Coverage.from_pairs(pd.DataFrame(rows), within=8)

    (case,) = mx.hazard(table([4, 6, 9]), after=table([7, 12, 9]))
    assert (case.newly_exposed_weight, case.cut_off_weight) == (5, 5)
    assert mx.coverage(table([4, 6, 9])).to_frame("points")["mx_trip"].tolist() == [4, 6]


def test_districts_are_a_frame_of_polygons():
    sides = [shapely.box(-9, -9, 2000, 4000), shapely.box(2000, -9, 4000, 4000)]
    districts = gpd.GeoDataFrame({"side": ["west", "east"]}, geometry=sides)
    shares = {each.value: each for each in mx.coverage(valley(by_areas=districts), by="side").by}
    assert [(shares[side].already_exposed_weight, shares[side].two) for side in ("west", "east")] == [
        (0, 3),
        (8, 0),
    ]


def test_the_table_of_speeds_is_taken_back(tmp_path):
    nodes = '<node id="1" lon="0" lat="0"/><node id="2" lon="0.01" lat="0"/>'
    way = '<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way>'
    (tmp_path / "map.osm").write_text(f'<osm version="0.6">{nodes}{way}</osm>')

    def trip(**options):
        ends = ({"lon": [lon], "lat": [0]} for lon in (0.01, 0))
        coverage = mx.Coverage.from_dataframe(*ends, roads=tmp_path / "map.osm", within="9min", **options)
        return mx.coverage(coverage).mean_travel

    speeds = pd.DataFrame(mx.speeds())
    assert trip() == trip(speeds=speeds) == trip(speeds=mx.speeds()) == pytest.approx(1.1131949 / 50 * 60)
    assert trip(speeds=speeds.assign(car=speeds["car"] / 2)) == pytest.approx(2 * trip())


def test_a_pickle_answers_new_questions_by_road():
    coverage = pickle.loads(pickle.dumps(valley(["3min", "6min"])))
    assert mx.hazard(coverage, RIVER, roads_spared="name=Ford")[0].cut_off_weight == 4
    assert mx.evaluate(coverage, close="bridge=yes").newly_exposed_weight == 7
    assert [each.exposed_weight for each in mx.coverage(coverage).limits] == [8, 0]


def test_a_plot_has_the_streets_and_what_is_closed():
    def lengths(axes):
        drawn = [each.get_segments() for each in axes.collections if hasattr(each, "get_segments")]
        return [round(sum(shapely.LineString(line).length for line in each)) for each in drawn]

    assert lengths(mx.evaluate(valley(), close="bridge=yes").plot()) == [12000, 400]
    assert lengths(mx.coverage(valley()).plot())[0] == 12000


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"roads": STATIONS}, mx.InputError, "line"),
        ({"road_speed": "0km/h"}, mx.UsageError, "road_speed"),
        ({"delay": [1, 2]}, mx.UsageError, "delay takes a time"),
        ({"within": None}, mx.UsageError, "within"),
    ],
)
def test_a_refusal_names_its_cause(options, error, message):
    with pytest.raises(error, match=message):
        valley(**options)


def test_progress_names_the_step_and_ctrl_c_ends_it(monkeypatch, capfd):
    monkeypatch.setattr(_progress, "_QUIET_SECONDS", 0)
    valley()
    assert capfd.readouterr() == ("", "")
    valley(progress=True)
    assert "searching the roads, " in capfd.readouterr().err

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(sys.stderr, "flush", lambda: signal.raise_signal(signal.SIGINT))
        valley(progress=True)
    signal.signal(signal.SIGINT, before)
