"""Who is covered today, how deeply, and how soon."""

import csv

import pytest

import town
from streets import by_road, line, table, trips

ROAD = [line("0 0,10000 0")]
ISLAND = line("0 900,5000 900")
STATIONS = "West,0,0\nMid,4000,0\nEast,6000,0"
# Their trips from West, Mid and East: 1 3 5, 3 1 3, 5.5 1.5 0.5, 10 6 4, and none.
HOMES = [(1000, 0), (3000, 0), (5500, 0), (10000, 0), (100, 900)]


def coverage(program, within="3min"):
    return ["coverage", *by_road(program, [*ROAD, ISLAND], HOMES, STATIONS, within)]


def depths(result):
    return [result["exposed_weight"], *result["covered_by"].values()]


def test_the_figures(program):
    result = program.quiet_result(*coverage(program, "3.2min"))
    assert (result["total_weight"], result["range_count"], depths(result)) == (31, 3, [24, 0, 5, 2])
    assert (result["travel_unit"], result["unreached_weight"]) == ("min", 16)
    assert (result["mean_travel"], result["p90_travel"]) == pytest.approx((37 / 15, 4))
    figures = {each["id"]: (each["nearest_weight"], each["extra_travel"]) for each in result["ranges"]}
    assert figures == {
        "West": pytest.approx((1, 2)),
        "Mid": pytest.approx((2, 2)),
        "East": pytest.approx((12, 20 / 12)),
    }


def test_the_summary_and_the_table(program):
    said = program.run(*coverage(program, "4.5min"), "--table", "t.csv").stdout
    assert "cover 48.4% of 31 people within 4.5 min, and leave 16 uncovered" in said
    rows = {row["id"]: row for row in csv.DictReader(program.read("t.csv").splitlines())}
    assert {name: row["sole_weight"] for name, row in rows.items()} == {"West": "0", "Mid": "0", "East": "8"}


def test_several_limits_are_as_a_run_for_each(program):
    limits = ["2min", "6.5min", "45s"]
    result = program.quiet_result(*coverage(program, ",".join(limits)))
    assert [each["within"] for each in result["limits"]] == [2, 6.5, 0.75]
    alone = [depths(program.quiet_result(*coverage(program, each))) for each in limits]
    assert (
        [depths(each) for each in result["limits"]] == alone == [[24, 3, 4, 0], [16, 0, 8, 7], [27, 4, 0, 0]]
    )
    assert depths(result) == alone[0]


def test_several_limits_are_of_one_kind_and_only_for_coverage(program):
    assert "--within" in program.error(2, *coverage(program, "4min,2km"))
    assert "coverage" in program.error(2, "rank", *coverage(program, "4min,6min")[1:])


@pytest.mark.parametrize(
    ("within", "unit", "p90"), [("200s", "s", 240), ("3km", "km", 4), ("2mi", "mi", 4 / 1.609344)]
)
def test_trips_are_in_the_unit_of_the_limit(program, within, unit, p90):
    words = by_road(program, ROAD, HOMES[:4], STATIONS, within, speed="60km/h" if unit == "s" else None)
    result = program.quiet_result("coverage", *words)
    assert (result["travel_unit"], result["p90_travel"], result["exposed_weight"]) == (
        unit,
        pytest.approx(p90),
        8,
    )


def test_a_failed_facility_is_nearest_to_none(program):
    result = program.quiet_result(*coverage(program, "3.2min"), "--failed", "East")
    assert (depths(result), result["p90_travel"]) == ([24, 4, 3, 0], pytest.approx(6))
    assert [each["nearest_weight"] for each in result["ranges"] if each["id"] != "East"] == [1, 14]


def test_by_district(program):
    words = coverage(program, "3.2min")
    program.write("p.csv", "ward,pop,x,y\nold,1,1000,0\nold,3,5500,0\nnew,4,10000,0\nisle,2,100,900\n")
    by = program.quiet_result(*words, "--by", "ward")["by"]
    assert [(each["value"], each["already_exposed_weight"], each["covered_by"]["two"]) for each in by] == [
        ("new", 4, 0),
        ("isle", 2, 0),
        ("old", 0, 4),
    ]
    assert [each.get("mean_travel") for each in by] == [pytest.approx(4), None, pytest.approx(2.5 / 4)]


@pytest.mark.parametrize(
    ("within", "speed"), [("0.3km", None), ("300m", None), ("18s", "60km/h"), ("0.3min", "60km/h")]
)
def test_a_point_at_the_limit_is_covered(program, within, speed):
    """In floating point, 0.1 + 0.1 + 0.1 is more than 0.3."""
    roads = [line("0 0,100 0"), line("100 0,200 0"), line("200 0,900 0")]
    words = by_road(program, roads, [(300, 0), (200, 100), (300.01, 0)], within=within, speed=speed)
    assert program.quiet_result("coverage", *words)["exposed_weight"] == 4


def test_a_facility_and_points_on_one_stretch_of_a_one_way_ring(program):
    roads = table("oneway,wkt", [("yes", line("0 0,1000 0,1000 1000,0 1000,0 0"))])
    words = by_road(program, roads, [(700, 0), (300, 0), (400, -50)], "Hall,400,0")
    assert trips(program, *words, "--road-oneway", "oneway") == [0.3, 3.9, 0.05]
    assert trips(program, *words, "--road-oneway", "oneway", "--direction", "to") == [3.7, 0.1, 0.05]
    assert trips(program, *words, "--road-oneway", "none") == [0.3, 0.1, 0.05]


def test_both_legs_are_walked_and_no_factor_slows_them(program):
    words = [*by_road(program, ROAD, [(2000, 100)], "Hall,0,-50", speed=None), "--road-speed", "60km/h"]
    assert trips(program, *words) == [0.6 + 2 + 1.2]
    assert trips(program, *words, "--speed-factor", 0.5) == [0.6 + 4 + 1.2]


def test_a_delay_as_a_time_or_a_column(program):
    words = by_road(program, ROAD, [(1000, 0), (3000, 0)], "West,0,0\nMid,4000,0")
    assert trips(program, *words, "--delay", "90s") == [2.5, 2.5]
    program.write("r.csv", "id,x,y,turnout_s,turnout_min,blank_s\nWest,0,0,30,0.5,5\nMid,4000,0,180,3,\n")
    for column in ("turnout_s", "turnout_min"):
        assert trips(program, *words, "--delay", column) == [1.5, 3.5]
    assert 'r.csv: row 3, column "blank_s"' in program.error(3, "coverage", *words, "--delay", "blank_s")


def test_a_delay_needs_a_limit_of_time(program):
    words = by_road(program, ROAD, [(1000, 0)], within="2km", speed=None)
    assert "--delay needs a time" in program.error(2, "coverage", *words, "--delay", "30s")


@pytest.mark.parametrize(
    ("form", "text"),
    [
        ("--pairs", "point,range,minutes\na,N,2\na,S,5\nb,N,9\nb,S,3\nc,S,12\nd,N,inf\n"),
        ("--matrix", "id,N,S\na,2,5\nb,9,3\nc,inf,12\nd,inf,inf\n"),
    ],
)
def test_a_travel_table(program, form, text):
    people = program.write("p.csv", "id,pop\na,6\nb,3\nc,1\nd,20\n")
    result = program.result("coverage", people, form, program.write("t.csv", text), "--within", "5,12")
    assert [depths(each) for each in result["limits"]] == [[21, 3, 6, 0], [20, 1, 9, 0]]
    assert (result["mean_travel"], result["p90_travel"], result["unreached_weight"]) == (
        pytest.approx(3.3),
        3,
        20,
    )
    assert result["ranges"] == [
        {"id": "N", "sole_weight": 0, "nearest_weight": 6, "stranded_weight": 0, "extra_travel": 3},
        {"id": "S", "sole_weight": 3, "nearest_weight": 4, "stranded_weight": 1, "extra_travel": 6},
    ]


def test_shapes_have_depths_and_no_trips(program):
    result = program.quiet_result("coverage", *town.write(program))
    assert (result["range_count"], depths(result)) == (2, [2, 25, 4, 0])
    assert [each["sole_weight"] for each in result["ranges"]] == [1, 24]
    assert "mean_travel" not in result
