"""What the tags of OpenStreetMap allow, and at what speed."""

import pytest

from osm_files import Extract, places
from road_scenes import marked_points

MODES = ["--travel car", "--direction to", "--travel emergency", "--travel foot"]
MPH = 1.609344

# The speed in each mode, or 0 where there is no way through. A way is secondary unless it says otherwise.
WAYS = {
    "": (40, 40, 40, 5),
    "oneway=yes": (40, 0, 40, 5),
    "oneway=-1": (0, 40, 0, 5),
    "oneway=no": (40, 40, 40, 5),
    "oneway=-1 oneway:emergency=no": (0, 40, 40, 5),
    "junction=roundabout": (40, 0, 40, 5),
    "highway=motorway": (90, 0, 90, 0),
    "highway=motorway oneway=no": (90, 90, 90, 0),
    "highway=motorway oneway=-1": (0, 90, 0, 0),
    "highway=trunk motorroad=yes": (70, 70, 70, 0),
    "access=no": (0, 0, 0, 0),
    "access=private": (0, 0, 40, 0),
    "access=destination": (40, 40, 40, 5),
    "access=no emergency=yes": (0, 0, 40, 0),
    "access=no motor_vehicle=yes": (40, 40, 40, 0),
    "access=no foot=yes": (0, 0, 0, 5),
    "access=yes vehicle=no": (0, 0, 0, 5),
    "motor_vehicle=no motorcar=yes": (40, 40, 40, 5),
    "foot=no": (40, 40, 40, 0),
    "highway=footway": (0, 0, 0, 5),
    "highway=steps": (0, 0, 0, 3),
    "highway=pedestrian": (0, 0, 10, 5),
    "highway=construction construction=secondary": (0, 0, 0, 0),
    "highway=proposed": (0, 0, 0, 0),
    "bridge=viaduct layer=2": (40, 40, 40, 5),
    "tunnel=yes": (40, 40, 40, 5),
    "route=ferry motorcar=yes foot=yes": (0, 0, 0, 0),
    "maxspeed=20": (20, 20, 20, 5),
    "maxspeed=100": (40, 40, 40, 5),
    "maxspeed=15~mph": (15 * MPH, 15 * MPH, 15 * MPH, 5),
    "maxspeed=60;12;30": (12, 12, 12, 5),
    "maxspeed=signals": (40, 40, 40, 5),
    "maxspeed=none": (40, 40, 40, 5),
    "maxspeed=0": (40, 40, 40, 5),
    "maxspeed=DE:zone30": (30, 30, 30, 5),
    "highway=trunk maxspeed=AT:urban": (50, 50, 50, 5),
}
# The same for a node in the middle of a plain way.
NODES = {
    "barrier=bollard": (0, 0, 0, 5),
    "barrier=bollard emergency=yes": (0, 0, 40, 5),
    "barrier=gate": (40, 40, 40, 5),
    "barrier=gate access=private": (0, 0, 40, 0),
    "barrier=lift_gate access=no foot=yes": (0, 0, 0, 5),
    "barrier=toll_booth": (40, 40, 40, 5),
    "highway=traffic_signals": (40, 40, 40, 5),
}


def speeds(program, cases, *words):
    """Each case is a town of its own, where only a kilometre with these tags joins a station to a home."""
    extract = Extract()
    rows = [(number, 3000 * number) for number in range(len(cases))]
    for tags, (_, y) in zip(cases, rows, strict=True):
        for x in (0, 1000):
            extract.way([(x, y), (x, y + 2200)], "highway=residential")
        own, of_node = ("", tags) if tags in NODES else (tags, "")
        kind = "" if own.startswith(("highway", "route")) else "highway=secondary"
        extract.way([(0, y), extract.node((400, y), of_node), (1000, y)], f"{kind} {own}")
    homes = places("id", [(number, 1000, y) for number, y in rows])
    files = program.tables(homes, places("id", [(number, 0, y) for number, y in rows]))
    roads = ["--roads", extract.write(program), "--within", "5min"]
    _, marked = marked_points(program, "coverage", *files, *roads, *words)
    found = {tags: 60 / float(row["mx_trip"] or "inf") for tags, row in zip(cases, marked, strict=True)}
    return pytest.approx(found, rel=1e-3)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("cases", [WAYS, NODES], ids=["ways", "nodes"])
def test_tags(program, cases, mode):
    expected = {tags: each[MODES.index(mode)] for tags, each in cases.items()}
    assert speeds(program, cases, *mode.split()) == expected


def test_one_ways_may_be_ignored(program):
    expected = {"oneway=-1": 40, "highway=motorway oneway=-1": 90, "access=no": 0}
    assert speeds(program, expected, "--road-oneway", "none") == expected


def test_ferries_when_asked_for(program):
    for_cars, for_walkers = "route=ferry motor_vehicle=yes", "route=ferry foot=yes motor_vehicle=no"
    cases = [for_cars, for_walkers]
    assert speeds(program, cases, "--ferries") == {for_cars: 15, for_walkers: 0}
    assert speeds(program, cases, "--ferries", "--travel", "foot") == {for_cars: 15, for_walkers: 15}


def test_a_factor_multiplies_the_capped_speed(program):
    expected = {"": 20, "maxspeed=30": 15}
    assert speeds(program, expected, "--speed-factor", 0.5) == expected


def test_tags_are_columns_for_tests(program):
    expected = {"": 40, "bridge=viaduct": 0, "bridge=no": 40, "tunnel=building_passage": 0}
    assert speeds(program, expected, "--road-where", "bridge!=yes", "--road-where", "tunnel!=yes") == expected


def test_the_printed_speeds_can_be_edited_and_given_back(program):
    printed = program.run("speeds").stdout
    assert printed.startswith("class,car,emergency,foot\n")
    same = {tags: each[0] for tags, each in WAYS.items()}
    assert speeds(program, WAYS, "--speeds", program.write("same.csv", printed)) == same

    edited = printed.replace("secondary,40,40", "secondary,24,60").replace("\ntrunk,70", "\ntrunk,")
    words = ["--speeds", program.write("edited.csv", edited)]
    by_car = {"": 24, "maxspeed=30": 24, "highway=trunk": 0}
    assert speeds(program, by_car, *words) == by_car
    in_a_hurry = {"": 60, "maxspeed=30": 30, "highway=trunk": 70}
    assert speeds(program, in_a_hurry, *words, "--travel", "emergency") == in_a_hurry
