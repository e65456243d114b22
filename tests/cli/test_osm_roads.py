"""Extracts of OpenStreetMap: which road a place joins, broken files, and objects as points and ranges."""

import csv

import pytest

from osm_files import Extract, degrees, places
from road_scenes import marked_points

STREET = "highway=tertiary maxspeed=30"  # Two minutes for each kilometre.


@pytest.fixture
def extract():
    made = Extract()
    made.way([(0, 0), (1000, 0), (2000, 0), (3000, 0)], STREET)
    return made


def coverage(program, roads, *homes):
    files = program.tables(
        places("id", [(i, *each) for i, each in enumerate(homes)]), places("id", [("Hall", 0, 0)])
    )
    return ["coverage", *files, "--roads", roads, "--within", "5min"]


def trips(program, roads, *homes):
    """The trip to each home, and its leg."""
    _, rows = marked_points(program, *coverage(program, roads, *homes))
    return [pytest.approx((float(row["mx_trip"] or "inf"), float(row["mx_leg"])), abs=0.02) for row in rows]


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        (STREET, (1.2 + 1.2 + 0.24, 20)),
        (f"{STREET} bridge=yes", (1.2 + 1.2 + 0.24, 20)),
        (f"{STREET} tunnel=yes", (1.2 + 6.96, 580)),
        (f"{STREET} tunnel=building_passage", (1.2 + 6.96, 580)),
        ("highway=motorway oneway=no", (1.2 + 6.96, 580)),
        ("highway=motorway_link oneway=no", (1.2 + 6.96, 580)),
        ("highway=footway", (1.2 + 6.96, 580)),
    ],
)
def test_a_place_joins_no_motorway_or_tunnel(program, extract, tags, expected):
    extract.way([(0, 0), (0, 600), (2000, 600)], tags)
    assert trips(program, extract.write(program), (600, 580)) == [expected]


@pytest.mark.parametrize(("oneway", "expected"), [("no", (2.6, 0)), ("yes", (5.6, 300)), ("-1", (5.6, 300))])
def test_a_place_joins_no_one_way_pocket(program, extract, oneway, expected):
    extract.way([(1000, 0), (1000, 300)], f"{STREET} oneway={oneway}")
    assert trips(program, extract.write(program), (1000, 300)) == [expected]


def test_ways_join_by_ids_and_not_by_places(program, extract):
    extract.way([(1000, 0), (1000, 2500)], STREET)
    extract.way([extract.node((2000, 0)), (2000, 2500)], STREET)
    assert trips(program, extract.write(program), (1000, 500), (2000, 500)) == [(3, 0), (float("inf"), 0)]


def test_a_way_is_cut_where_the_file_lacks_a_node(program, extract):
    extract.way([(0, 0), (0, 500), 999, (3000, 500), (3000, 0)], STREET)
    extract.way([(3000, 500), 998], STREET)
    roads = extract.write(program)
    assert trips(program, roads, (0, 500), (3000, 500), (1000, 400)) == [(1, 0), (7, 0), (2 + 4.8, 400)]
    assert program.quiet_result(*coverage(program, roads, (0, 500)))["exposed_weight"] == 0


def test_a_file_that_lacks_most_nodes_or_all(program, extract):
    extract.way(list(range(900, 920)), STREET)
    assert "lacks 20 of" in program.warning(*coverage(program, extract.write(program), (500, 0)))
    extract.nodes.clear()
    assert "none of their nodes" in program.error(3, *coverage(program, extract.write(program), (500, 0)))


@pytest.mark.parametrize("name", ["map.osm", "map.osm.pbf"])
@pytest.mark.parametrize("order", [list, reversed])
def test_a_file_sorted_or_not(program, extract, name, order):
    extract.way(
        [(1000, 0), extract.node((1000, 400), "barrier=bollard"), (1000, 900), (2000, 900), (2000, 0)], STREET
    )
    assert trips(program, extract.write(program, name, order), (1000, 300), (1000, 500)) == [
        (2.6, 0),
        (8.6, 0),
    ]


def test_new_objects_have_negative_ids(program, extract):
    text = extract.xml().replace(' id="', ' id="-').replace(' ref="', ' ref="-')
    assert trips(program, program.write("drawn.osm", text), (1500, 0)) == [(3, 0)]


@pytest.mark.parametrize("name", ["map.osm", "map.osm.pbf"])
@pytest.mark.parametrize("share", [0.25, 0.6, 0.97])
def test_a_cut_file(program, extract, name, share):
    whole = (program.folder / extract.write(program, name)).read_bytes()
    program.write(name, whole[: int(len(whole) * share)])
    message = program.error(3, *coverage(program, name, (500, 0)))
    assert f"{name}: " in message
    assert "cut short" in message


@pytest.mark.parametrize("name", ["map.osm", "map.osm.pbf"])
def test_an_error_page_saved_as_an_extract(program, name):
    program.write(name, "<!DOCTYPE html>\n<html><body><h1>404 Not Found</h1></body></html>\n")
    message = program.error(3, *coverage(program, name, (500, 0)))
    assert f"{name}: " in message
    assert "extract" in message


def test_a_damaged_file(program, extract):
    whole = (program.folder / extract.write(program, "map.osm.pbf")).read_bytes()
    program.write("map.osm.pbf", whole[:-20] + bytes(each ^ 0x55 for each in whole[-20:]))
    assert "map.osm.pbf: the extract is damaged" in program.error(
        3, *coverage(program, "map.osm.pbf", (500, 0))
    )


@pytest.mark.parametrize("word", ["maxspeed", "tertiary", "fire_station"])
def test_a_zero_byte_in_a_tag(program, extract, word):
    extract.node((0, 10), "amenity=fire_station")
    plain = extract.write(program)
    program.tool("osmium", "cat", "-f", "pbf,pbf_compression=none", "-o", "map.osm.pbf", plain)
    whole = (program.folder / "map.osm.pbf").read_bytes()
    program.write("map.osm.pbf", whole.replace(word.encode(), f"{word[:2]}\0{word[3:]}".encode()))
    message = program.error(3, *coverage(program, "map.osm.pbf", (500, 0)))
    assert "map.osm.pbf: the extract is damaged" in message
    assert f'the text "{word[:2]}\\x00{word[3:]}" has a zero byte' in message


@pytest.mark.parametrize(
    ("tags", "cause"),
    [
        ("waterway=river", "no way has the tag highway"),
        ("highway=motorway", "only motorways"),
        ("highway=path", "car"),
    ],
)
def test_a_file_with_no_road_to_join(program, tags, cause):
    extract = Extract()
    extract.way([(0, 0), (3000, 0)], tags)
    assert cause in program.error(3, *coverage(program, extract.write(program), (500, 0)))


def test_the_summary_says_where_the_speeds_are_from(program, extract):
    words = coverage(program, extract.write(program), (500, 0))
    assert "maxexposure speeds" in program.run(*words).stdout
    own = program.write("own.csv", program.run("speeds").stdout)
    assert "own.csv" in program.run(*words, "--speeds", own).stdout


def test_a_class_with_a_speed_of_zero(program, extract):
    table = program.write("s.csv", program.run("speeds").stdout.replace("tertiary,35", "tertiary,0"))
    message = program.error(3, *coverage(program, extract.write(program), (500, 0)), "--speeds", table)
    assert 's.csv: row 10, column "car"' in message


def square(x, y, half):
    return [
        (x - half, y - half),
        (x + half, y - half),
        (x + half, y + half),
        (x - half, y + half),
        (x - half, y - half),
    ]


@pytest.fixture(params=["map.osm", "map.osm.pbf"])
def town(request, program, extract):
    """Its stations are a node, a closed way, and a multipolygon of two halves around a yard."""
    extract.node((100, 50), "amenity=fire_station name=Node staff=1")
    extract.way(square(1500, 50, 20), "amenity=fire_station name=Way staff=2")
    ring = square(2900, 50, 30)
    roles = {
        extract.way(ring[:3]): "outer",
        extract.way(ring[2:]): "outer",
        extract.way(square(2900, 50, 5)): "inner",
    }
    extract.multipolygon(roles, "amenity=fire_station name=Relation staff=4")
    extract.node((700, 50), "amenity=school name=School staff=8")
    return extract.write(program, request.param)


def test_an_extract_as_ranges(program, town):
    homes = program.write("p.csv", places("pop", [(1, 0, 0), (2, 1400, 0), (4, 3000, 0)]))
    words = ["coverage", homes, town, "--roads", town, "--within", "1min", "--range-id", "name"]
    result = program.quiet_result(*words, "--range-where", "amenity=fire_station", "--output-ranges", "o.csv")
    assert {each["id"]: each["sole_weight"] for each in result["ranges"]} == {
        "Node": 1,
        "Way": 2,
        "Relation": 4,
    }
    legs = [float(row["mx_leg"]) for row in csv.DictReader(program.read("o.csv").splitlines())]
    assert legs == pytest.approx([50, 50, 50], abs=25)


def test_an_extract_as_points(program, town):
    posts = program.write("r.csv", places("id", [("West", 100, 50), ("East", 2900, 50)]))
    words = [
        "rank",
        town,
        posts,
        "--radius",
        "700m",
        "--weight",
        "staff",
        "--point-where",
        "amenity=fire_station",
    ]
    result = program.quiet_result(*words)
    assert (result["total_weight"], result["already_exposed_weight"]) == (7, 2)
    assert [case["newly_exposed_weight"] for case in result["cases"]] == [4, 1]


def test_an_extract_as_ranges_needs_a_test_that_something_passes(program, town):
    words = ["coverage", program.write("p.csv", places("pop", [(1, 0, 0)])), town, "--radius", "1km"]
    message = program.error(3, *words)
    assert "--range-where amenity=fire_station" in message
    assert "--roads" in message
    assert "amenity=hospital" in program.error(3, *words, "--range-where", "amenity=hospital")


def test_roads_in_another_place(program):
    extract = Extract(lambda x, y: degrees(x, y)[::-1])
    extract.way([(0, 0), (3000, 0)], STREET)
    message = program.error(3, *coverage(program, extract.write(program), (500, 0)))
    assert "map.osm: the roads are in another place" in message
