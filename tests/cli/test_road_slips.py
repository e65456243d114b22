"""Slips with roads that would give a wrong figure without a word; and what --road-join must not open."""

import bz2
import os
import signal
import subprocess

import pytest

from osm_files import Extract, places
from program import posix_only
from streets import NEVER, by_road, line, table, trips

PARTS = {"West": "0 0,1000 0", "Culvert": "1000 0,1004 0", "East": "1004 0,4000 0"}
CULVERT = [(name, line(corners)) for name, corners in PARTS.items()]


def in_extract(program, extract):
    files = program.tables(places("id", [("home", 1900, 0)]), places("id", [("Hall", 0, 0)]))
    return [*files, "--roads", extract.write(program), "--within", "9min"]


@pytest.mark.parametrize("side_roads", [[], *([("Lane", line(f"1001 {y},1001 2500"))] for y in (3, -2))])
def test_no_link_leads_round_a_short_closed_road(program, side_roads):
    words = by_road(program, table("name,wkt", CULVERT + side_roads), [(2000, 0)])
    result = program.quiet_result("evaluate", *words, "--road-join", "5m", "--close", "name=Culvert")
    assert (result["newly_exposed_weight"], result["closed_length"]) == (1, pytest.approx(4))


def test_a_corner_of_two_lines_joins_a_third(program):
    roads = [line("0 0,4000 0"), line("1000 0.5,1000 2500"), line("1000 0.5,3000 2500")]
    words = by_road(program, roads, [(1000, 500)])
    assert (trips(program, *words), trips(program, *words, "--road-join", "1m")) == ([NEVER], [1.5])


@pytest.mark.parametrize(("tags", "trip"), [("barrier=bollard", NEVER), (None, 3.8)])
def test_a_link_joins_twin_nodes_and_opens_no_barrier(program, tags, trip):
    extract = Extract()
    extract.node((1000, 0), tags or "")
    extract.way([(0, 0), (1000, 0)], "highway=unclassified")
    if tags is None:
        extract.node((1000, 0))
    extract.way([(1000, 0), (2000, 0)], "highway=unclassified")
    assert trips(program, *in_extract(program, extract)) == [NEVER]
    assert trips(program, *in_extract(program, extract), "--road-join", "1m") == [
        pytest.approx(trip, abs=1e-3)
    ]


def test_several_roads_are_closed_by_one_list(program):
    words = ["evaluate", *by_road(program, table("name,wkt", CULVERT), [(2000, 0)]), "--close"]
    assert program.quiet_result(*words, "name=Culvert,East")["closed_length"] == pytest.approx(3000)
    assert '--close lists "Eats", which no road has' in program.warning(*words, "name=Culvert,Eats")
    assert '"name=Culvert,East"' in program.error(3, *words, "name=Culvert", "--close", "name=East")


def test_a_class_that_is_misspelt(program):
    extract = Extract()
    extract.way([(0, 0), (2000, 0)], "highway=raceway")
    words = [*in_extract(program, extract), "--speeds", "speeds.csv"]
    program.write("speeds.csv", "class,car\nraceway,60\nprimary,40\n")
    assert program.quiet_result("coverage", *words)["mean_travel"] == pytest.approx(1.9, abs=1e-3)
    program.write("speeds.csv", "class,car\nraceway,60\nresidental,40\n")
    assert 'no road has the class "residental"' in program.warning("coverage", *words)


@pytest.mark.parametrize(
    ("column", "speed", "travel", "message"),
    [
        ("kmh", 50, "foot", "leave out --road-speed"),
        ("kmh", 4, "foot", None),
        ("MPH_LIMIT", 30, "car", "is read as km/h"),
        ("speed_ms", 14, "car", "is read as km/h"),
        ("limit_mph", 30, "car", None),
    ],
)
def test_speeds_that_may_be_others(program, column, speed, travel, message):
    roads = table(f"{column},wkt", [(speed, line("0 0,900 0"))])
    words = ["coverage", *by_road(program, roads, [(90, 0)], speed=column), "--travel", travel]
    if message:
        assert message in program.warning(*words)
    else:
        assert program.quiet_result(*words)["exposed_weight"] == 0


def test_a_column_of_speeds_must_be_there_under_a_limit_of_length(program):
    words = by_road(program, [line("0 0,900 0")], [(90, 0)], within="1km", speed="pace")
    assert "pace" in program.error(3, "coverage", *words)


def test_a_first_road_without_a_number_is_no_second_row_of_the_header(program):
    rows = [("about 30", "no", line("0 0,900 0")), (20, -1, line("900 0,900 900"))]
    words = by_road(program, table("kmh,direction,wkt", rows), [(90, 0)], speed="kmh")
    assert 'row 2, column "kmh": "about 30" is not a number' in program.error(3, "coverage", *words)


def test_a_layer_with_packed_tags(program):
    roads = table("highway,other_tags,wkt", [("primary", "oneway=>yes", line("0 0,900 0"))])
    assert "give --roads the extract" in program.warning("coverage", *by_road(program, roads, [(90, 0)]))


@pytest.mark.parametrize(
    ("homes", "stations", "message"),
    [
        ([(0, 7000), (9, 8000)], "Hall,0,0", "another place than the points, whose whole weight of 3"),
        ([(90, 0)], "A,0,7000\nB,9,8000", "another place than the facilities"),
        ([(90, 0), (9, 8000)], "Hall,0,0", "as at (9, 8000)"),
        ([(90, 0)], "Hall,0,0\nB,9,8000", "as at (9, 8000)"),
    ],
)
def test_places_that_are_elsewhere(program, homes, stations, message):
    words = by_road(program, [line("0 0,900 0")], homes, stations, within="20min")
    assert message in program.warning("coverage", *words)


def test_roads_with_a_radius_and_roads_in_bzip2(program):
    homes, stations, _, roads, *rest = by_road(program, [line("0 0,1900 0")], [(90, 0)])
    assert "give them to --roads" in program.warning("coverage", homes, roads, "--radius", 900)
    packed = program.write("map.osm.bz2", bz2.compress(Extract().xml().encode()))
    assert "bzip2; unpack it" in program.error(3, "coverage", homes, stations, "--roads", packed, *rest)


@posix_only
def test_the_reading_of_areas_can_be_stopped(program):
    os.mkfifo(program.folder / "pipe")
    words = ["hazard", *by_road(program, [line("0 0,900 0")], [(90, 0)]), "--areas", "pipe"]
    assert "while the input was read" in program.error(4, *words, "--time-limit", 1)
    with (
        subprocess.Popen([program.path, *words], cwd=program.folder, stderr=subprocess.PIPE) as process,
        (program.folder / "pipe").open("w"),
    ):
        process.send_signal(signal.SIGINT)
        assert b"interrupted before there was a result" in process.stderr.read()
    assert process.returncode == 130
