"""Layers of lines as roads: where they join, which way they run, and what draws a warning."""

import pytest

import town
from osm_files import degrees, places
from streets import NEVER, box, by_road, line, table, trips

MAIN = line("0 0,1000 0,2000 0,4000 0")


@pytest.mark.parametrize(
    ("other", "home", "trip"),
    [
        pytest.param(line("1000 -900,1000 0,1000 2000"), (1000, 700), 1.7, id="inner vertices"),
        pytest.param(line("1500 -900,1500 2000"), (1500, 700), NEVER, id="a flyover"),
        pytest.param(line("1500 0,1500 2500"), (1500, 700), NEVER, id="an end between vertices"),
        pytest.param(
            line("2000 0,2000 500,1500 500,1500 100,1900 100,1900 0,2000 0"), (1500, 200), 2.7, id="a ring"
        ),
        pytest.param(
            "MULTILINESTRING((1000 0,1000 600),(2000 600,2000 0))", (2000, 600), 2.6, id="a multi-line"
        ),
        pytest.param(line("1000 0,1000 0,1000 600,1000 600"), (1000, 600), 1.6, id="repeated vertices"),
        pytest.param("LINESTRING Z(1000 0 9,1000 600 80)", (1000, 600), 1.6, id="heights"),
        pytest.param(line("1000 300,1100 300"), (1050, 310), 1.36, id="a stray scrap"),
        pytest.param(line("1000 300,1790 300"), (1050, 310), 1.36, id="under a fifth"),
        pytest.param(line("1000 300,1810 300"), (1050, 310), NEVER, id="over a fifth"),
    ],
)
def test_where_lines_and_places_join(program, other, home, trip):
    assert trips(program, *by_road(program, [MAIN, other], [home])) == [trip]


@pytest.mark.parametrize(("end", "trip"), [(1900, 1), (2100, 0.1)])
def test_an_island_of_two_kilometres_keeps_its_own_trips(program, end, trip):
    roads = [line("0 0,50000 0"), line(f"0 450,{end} 450")]
    assert trips(program, *by_road(program, roads, [(100, 450)], "Isle,0,450")) == [trip]


@pytest.mark.parametrize(
    ("along", "against", "both"),
    [("yes", "-1", "no"), ("F", "T", "B"), ("FT", "TF", ""), ("True", "-1.0", "0")],
)
def test_spellings_of_one_ways(program, along, against, both):
    """Each spoke leads to a rim, from which the road both ways leads home."""
    spokes = [(along, line("0 0,1000 0")), (against, line("0 0,0 1000")), (both, line("0 0,-1000 0"))]
    roads = table("way,wkt", [*spokes, (both, line("1000 0,1000 1000,0 1000,-1000 1000,-1000 0"))])
    words = [*by_road(program, roads, [(1000, 0), (0, 1000), (-1000, 0)]), "--road-oneway", "way"]
    assert program.quiet_result("coverage", *words)["exposed_weight"] == 0
    assert trips(program, *words) == [1, 3, 1]
    assert trips(program, *words, "--direction", "to") == [3, 1, 1]
    assert trips(program, *words, "--travel", "foot") == [1, 1, 1]


def test_an_unknown_direction(program):
    words = by_road(program, table("way,wkt", [("no", MAIN), ("uphill", line("0 0,0 9"))]), [(5, 0)])
    message = program.error(3, "coverage", *words, "--road-oneway", "way")
    assert 'roads.csv: row 3, column "way": "uphill" is no direction' in message


def test_an_unused_column_of_one_ways(program):
    def words(value):
        return ["coverage", *by_road(program, table("oneway,wkt", [(value, MAIN)]), [(500, 0)])]

    assert 'add --road-oneway "oneway"' in program.warning(*words("-1"))
    for more in (["--road-oneway", "none"], ["--travel", "foot"]):
        assert program.quiet_result(*words("-1"), *more)["exposed_weight"] == 0
    assert program.quiet_result(*words("no"))["exposed_weight"] == 0


@pytest.mark.parametrize(
    ("speed", "trip"),
    [("kmh", 4), ("limit_mph", 4 / 1.609344), ("40km/h", 3), ("40mph", 3 / 1.609344), ("10m/s", 10 / 3)],
)
def test_speeds(program, speed, trip):
    words = by_road(program, table("kmh,limit_mph,wkt", [(30, 30, MAIN)]), [(2000, 0)], speed=speed)
    assert trips(program, *words) == [pytest.approx(trip)]


def test_only_a_time_by_car_needs_a_speed(program):
    def words(within):
        return by_road(program, [MAIN], [(2000, 100)], within=within, speed=None)

    assert "--road-speed" in program.error(3, "coverage", *words("5min"))
    assert trips(program, *words("30min"), "--travel", "foot") == [25.2]
    assert trips(program, *words("3km")) == [2.1]


@pytest.mark.parametrize("speed", ["", "0", "-30", "fast"])
def test_a_road_without_a_speed_is_a_bad_row(program, speed):
    roads = table("kmh,wkt", [(60, MAIN), (speed, line("1000 0,1000 800"))])
    words = by_road(program, roads, [(1000, 800)], speed="kmh")
    assert 'roads.csv: row 3, column "kmh"' in program.error(3, "coverage", *words)
    assert "roads.csv: left out 1 bad row" in program.result("coverage", *words, "--skip-invalid")["notes"][0]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--off-road 0km/h", "above zero"),
        ("--off-road 5", "needs a unit"),
        ("--speed-factor 0", "above zero"),
        ("--travel bus", "car, emergency or foot"),
        ("--direction up", "from or to"),
        ("--travel foot --delay=-5s", "zero or more"),
        ("--road-speed 0km/h", "above zero"),
        ("--travel foot --ferries", "for an extract of OpenStreetMap"),
    ],
)
def test_options_that_make_no_sense(program, words, cause):
    assert cause in program.error(
        2, "coverage", *by_road(program, [MAIN], [(5, 0)], speed=None), *words.split()
    )


def test_ends_that_just_miss(program):
    def words(gap):
        roads = [MAIN, line(f"1000 {gap},1000 2500"), line(f"3000 {gap},3000 2500")]
        return by_road(program, roads, [(1000, 500), (3000, 500), (500, 0)])

    assert "--road-join" in program.warning("coverage", *words(0.4))
    assert (
        trips(program, *words(0.4))
        == trips(program, *words(0.4), "--road-join", "0.3m")
        == [NEVER, NEVER, 0.5]
    )
    assert trips(program, *words(0.4), "--road-join", "1m") == pytest.approx([1.5, 3.5, 0.5], abs=1e-3)
    assert program.quiet_result("coverage", *words(0.4), "--road-join", "1m")["exposed_weight"] == 0
    assert program.quiet_result("coverage", *words(20))["exposed_weight"] == 3


def test_lines_that_cross_without_joining(program):
    def words(stops):
        rows = [line(",".join(f"{x} {y}" for x in stops)) for y in range(500, 3000, 500)]
        columns = [line(",".join(f"{x} {y}" for y in stops)) for x in range(500, 3000, 500)]
        return ["coverage", *by_road(program, rows + columns, [(1000, 900), (700, 500)], "Hall,0,500")]

    assert "cross another without a shared vertex" in program.warning(*words([0, 3000]))
    assert program.quiet_result(*words(range(0, 3001, 500)))["exposed_weight"] == 0


def test_footpaths_among_the_lines(program):
    roads = table("fclass,wkt", [("primary", MAIN), ("steps", line("1000 0,1000 800"))])
    words = ["coverage", *by_road(program, roads, [(500, 0)])]
    assert "--road-where" in program.warning(*words)
    for more in (["--road-where", "fclass!=steps"], ["--travel", "foot"]):
        assert program.quiet_result(*words, *more)["exposed_weight"] == 0


def test_people_beyond_the_roads_still_count(program):
    words = by_road(program, [MAIN], [(500, 0), (4000, 90), (9000, 0), (2000, 7000)])
    assert "a weight of 12, in 2 points, lies beyond" in program.warning("coverage", *words)
    assert trips(program, *words) == [0.5, 4.09, 9, 9]
    assert program.quiet_result("coverage", *words, "--point-where", "pop<4")["exposed_weight"] == 0


def test_a_facility_beyond_the_roads(program):
    words = by_road(program, [MAIN], [(500, 0)], "Hall,0,0\nFar,0,9000")
    assert "1 of the 2 facilities stands beyond" in program.warning("coverage", *words)


def test_roads_in_another_place(program):
    words = by_road(program, [line("400000 5000000,404000 5000000")], [(500, 0)])
    assert "roads.csv: the roads are in another place" in program.error(3, "coverage", *words)


@pytest.mark.parametrize("shapes", [["POINT(0 0)", "POINT(900 0)"], [box(0, 0, 900, 900)]])
def test_a_layer_with_no_lines(program, shapes):
    message = program.error(3, "coverage", *by_road(program, shapes, [(500, 0)]))
    assert "roads.csv: " in message
    assert "no lines" in message


@pytest.fixture
def on_earth(program):
    street = {"type": "LineString", "coordinates": [degrees(0, 0), degrees(1000, 0), degrees(1000, 3000)]}
    program.layer("roads.geojson", [({"kmh": 30}, street)])
    return program.tables(places("pop", [(1, 1000, 500)]), places("id", [("Hall", 0, 0)]))


def test_roads_given_as_ranges(program, on_earth):
    assert "--roads" in program.error(3, "coverage", on_earth[0], "roads.geojson")
    assert "--roads" in program.error(3, "coverage", *by_road(program, [MAIN], [(5, 0)])[:1], "roads.csv")


def test_a_limit_on_earth_needs_a_unit(program, on_earth):
    words = ["coverage", *on_earth, "--roads", "roads.geojson"]
    assert "needs a unit" in program.error(2, *words, "--within", 8)
    assert "--within" in program.error(2, *words)


def test_a_projected_layer_among_others_has_true_lengths(program, on_earth):
    """This projection is centred far away, and stretches lengths here by a third."""
    program.tool("ogr2ogr", "-t_srs", "EPSG:32641", "-nln", "streets", "city.gpkg", "roads.geojson")
    program.tool("ogr2ogr", "-update", "city.gpkg", program.layer("parks.geojson", town.AREAS))
    words = [*on_earth, "--roads", "city.gpkg", "--road-speed", "kmh", "--within", "4min"]
    assert "--road-layer" in program.error(3, "coverage", *words)
    assert trips(program, *words, "--road-layer", "streets") == pytest.approx([3], abs=1e-3)
