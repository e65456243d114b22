"""The candidates that `site --candidates-at` makes."""

import csv
import json

import pytest

from osm_files import Extract, degrees, places
from program import ROOT
from streets import box, by_road, line, table

CITY = ROOT / "examples/city"
BY_ROAD = ("--roads", CITY / "streets.geojson", "--road-speed", "kmh", "--within", "8min")
HOMES = "id,pop,x,y\na,1,0,0\nb,2,10,0\nc,4,12,0\nd,0,50,50\n"
EARTH_HOMES = "id,pop,lon,lat\na,1,13.0,52\nb,2,13.1,52\nc,4,13.11,52\n"
AT_POINTS = ("--candidates-at", "points", "--add", 1)
AT_JUNCTIONS = ("--candidates-at", "junctions", "--add", 1)


def written_ranges(program, *words):
    result = program.result("site", *words, "--output-ranges", "ranges.csv")
    return result, list(csv.DictReader(program.read("ranges.csv").splitlines()))


def made_rows(program, *words):
    result, rows = written_ranges(program, *words)
    return rows[-result["made_count"] :]


@pytest.mark.parametrize(
    ("reach", "where"),
    [(BY_ROAD, "points"), (BY_ROAD, "grid"), (BY_ROAD, "junctions"), (("--radius", "3km"), "grid")],
)
def test_rows_of_a_file_give_the_same_answer(program, reach, where):
    question = (*reach, "--add", 1, "--by", "district")
    making = ("--candidates-at", where, "--spacing", "3km")
    made, rows = written_ranges(program, CITY / "blocks.csv", CITY / "stations.csv", *question, *making)
    first = len(rows) - made["made_count"]
    lines = [f"{row['station']},{row['mx_lon']},{row['mx_lat']},{i >= first}\n" for i, row in enumerate(rows)]
    listed = program.write("stations.csv", "station,lon,lat,new\n" + "".join(lines))
    read = program.result("site", CITY / "blocks.csv", listed, *question, "--candidates", "new=True")
    assert made["gained_weight"] > 0
    for key in ("status", "opened", "exposed_weight", "backup_weight", "by"):
        assert made[key] == read[key]
    assert made.get("mean_travel") == pytest.approx(read.get("mean_travel"))


def test_the_answer_says_where(program):
    words = ("site", *program.tables(EARTH_HOMES, "id,lon,lat\nold,13,52\n"), "--radius", "1km", *AT_POINTS)
    result = program.quiet_result(*words)
    (change,) = result["changes"]
    assert (change["id"], change["lon"], change["lat"], result["made_count"]) == ("at b", 13.1, 52, 3)
    assert {"id": "at b", "lon": 13.1, "lat": 52} in result["made_places"]
    summary = program.run(*words).stdout
    assert "at b: latitude 52.000000, longitude 13.100000" in summary
    assert "may do better" not in summary  # Nobody is left.
    assert "3 of them made at the points, with a radius of 1 km" in summary


def test_the_default_spacing_is_told(program):
    files = program.tables(EARTH_HOMES, "id,lon,lat\nold,13,52\n")
    done = program.run("site", *files, "--radius", "2km", "--candidates-at", "grid", "--add", 1)
    assert "made on a grid of 500 m" in done.stdout


def test_they_go_beside_listed_candidates_and_a_test_does_not_see_them(program):
    files = program.tables(HOMES, "id,x,y,status\nold,0,0,open\nplot,11,0,planned\n")
    result = program.quiet_result("site", *files, "--radius", 1, "--candidates", "status!=open", *AT_POINTS)
    assert (result["opened"], result["asked"]["candidate_count"]) == (["plot"], 4)
    assert "x" not in result["changes"][0]


def test_a_junction_has_three_ways_however_its_streets_are_drawn(program):
    corners = ("0 0,1000 0", "1000 0,2000 0", "2000 0,3000 0", "2000 0,2000 1000")
    there_and_back = [line(",".join(each.split(",")[::step])) for each in corners for step in (1, -1)]
    island = [line("0 50,10 50"), line("10 50,20 50"), line("10 50,10 60")]
    words = by_road(program, there_and_back + island, [(2500, 0), (10, 50)], within="2min")
    assert [
        (row["mx_id"], row["mx_x"], row["mx_y"]) for row in made_rows(program, *words, *AT_JUNCTIONS)
    ] == [("junction 1", "2000", "0")]
    words = by_road(program, [line("0 0,3000 0")], [(500, 0)], within="2min")
    assert "no junction of three or more ways" in program.error(3, "site", *words, *AT_JUNCTIONS)


def test_no_junction_is_on_a_motorway_or_in_a_tunnel(program):
    extract = Extract()
    extract.way([(0, 0), (500, 0), (1000, 0)], "highway=secondary")
    extract.way([(500, 0), (500, 500)], "highway=secondary")
    for end, way, tags in ((0, -1, "highway=motorway oneway=no"), (1000, 1, "highway=secondary tunnel=yes")):
        fork = (end + 300 * way, 0)
        extract.way([(end, 0), fork, (end + 600 * way, 0)], tags)
        extract.way([fork, (fork[0], 300)], tags)
    files = program.tables(places("id,pop", [("a", 1, 500, 400)]), places("id", [("old", 0, 0)]))
    (row,) = made_rows(program, *files, "--roads", extract.write(program), "--within", "9min", *AT_JUNCTIONS)
    assert (float(row["mx_lon"]), float(row["mx_lat"])) == pytest.approx(degrees(500, 0))


def test_a_grid_by_road_stands_on_the_road_and_near_the_points(program):
    words = by_road(program, [line("0 100,90000 100")], [(50000, 100)], "Hall,0,100", within="1min")
    rows = made_rows(program, *words, "--candidates-at", "grid", "--spacing", "400m", "--add", 1)
    assert [float(row["mx_x"]) for row in rows] == pytest.approx([49200, 49600, 50000, 50400, 50800])
    assert {row["mx_y"] for row in rows} == {"100"}


SQUARE = table("id,wkt", [("old", box(-1, -1, 1, 1))])


@pytest.mark.parametrize(
    ("ranges", "cause"),
    [
        (SQUARE, "the ranges are polygons"),
        ("id,x,y,radius\nold,0,0,1\nfar,90,90,2\n", "the radii of the ranges run from 1 to 2"),
        ("id,xmin,ymin,xmax,ymax\nold,-1,-1,1,1\nflat,5,5,5,9\n", "the ranges differ in size"),
    ],
)
def test_ranges_of_no_one_size_need_a_radius(program, ranges, cause):
    words = ("site", *program.tables(HOMES, ranges), *AT_POINTS)
    assert f"{cause}; give --candidate-radius" in program.error(2, *words)
    outputs = ("--output", "all.csv", "--report", "r.html", "--plot", "map.svg")
    result = program.result(*words, "--candidate-radius", 2, *outputs)
    assert (result["exposed_weight"], result["changes"][0]["x"], result["changes"][0]["y"]) == (0, 10, 0)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857"])
def test_a_disk_beside_polygons_on_earth_is_drawn_where_it_is(program, crs):
    area = box(12.9, 51.9, 13.05, 52.1) if crs == "EPSG:4326" else box(1.44e6, 6.79e6, 1.45e6, 6.81e6)
    files = program.tables(EARTH_HOMES, table("id,wkt", [("old", area)]))
    words = (*files, "--range-crs", crs, *AT_POINTS, "--candidate-radius", "1km")
    result = program.result("site", *words, "--output-ranges", "r.geojson")
    assert (result["exposed_weight"], result["changes"][0]["lon"]) == (0, pytest.approx(13.1))
    features = json.loads(program.read("r.geojson"))["features"]
    (shape,) = [each["geometry"] for each in features if each["properties"]["mx_id"] == "at b"]
    ring = shape["coordinates"][0] if shape["type"] == "Polygon" else shape["coordinates"][0][0]
    assert max(y for _, y in ring) == pytest.approx(52.009, abs=1e-4)


def test_on_a_line(program):
    files = program.tables("id,pop,x\na,1,0\nb,2,10\nc,4,14\n", "id,x\nold,0\n")
    result = program.result("site", *files, "--radius", 2, "--candidates-at", "grid", "--add", 1)
    assert (result["exposed_weight"], result["changes"][0]["x"]) == (0, 12)


def test_numbers_as_ids_and_grouped_rows_are_written(program):
    masts = [({"id": 7, "site": 1}, {"type": "Point", "coordinates": [13, y]}) for y in (52, 52.1)]
    masts[1][0]["id"] = 8
    files = program.write("p.csv", EARTH_HOMES), program.layer("r.geojson", masts)
    for grouping, column, own in (((), "id", ["7", "8"]), (("--group-by", "site"), "site", ["1", "1"])):
        program.result(
            "site", *files, "--radius", "1km", *grouping, *AT_POINTS, "--output-ranges", "o.geojson"
        )
        features = json.loads(program.read("o.geojson"))["features"]
        assert [each["properties"][column] for each in features] == [*own, "at a", "at b", "at c"]


def test_written_candidates_can_be_read_back_with_costs(program):
    files = program.tables(EARTH_HOMES, "id,lon,lat\nold,13,52\n")
    program.result("site", *files, "--radius", "1km", *AT_POINTS, "--output-ranges", "made.csv")
    header, *rows = program.read("made.csv").splitlines()
    priced = [f"{row},{price}\n" for row, price in zip(rows, (0, 1, 9, 2), strict=True)]
    listed = program.write("priced.csv", f"{header},price\n" + "".join(priced))
    words = ("--radius", "1km", "--range-xy", "mx_lon,mx_lat", "--candidates", "id!=old", "--cost", "price")
    assert program.result("site", files[0], listed, *words, "--budget", 2)["opened"] == ["at c"]


def test_what_is_taken_for_granted_is_noted(program):
    files = program.tables(HOMES, "id,x,y,crews\np,0,0,1\nq,1,0,3\nr,0,1,9\n")
    words = ("site", *files, "--radius", 2, *AT_POINTS)
    assert "a supply of 3, which is the median" in program.warning(*words, "--need", 3, "--supply", "crews")
    program.write("r.csv", "id,x,y,az\np,0,0,0\nq,1,0,270\n")
    assert "covers all round" in program.warning(*words, "--azimuth", "az", "--beamwidth", 90)
    roads = by_road(program, [line("0 0,9000 0")], [(0, 0), (8000, 0)])
    program.write("r.csv", "id,x,y,turnout_s\np,0,0,10\nq,100,0,40\nr,200,0,90\n")
    assert "a delay of 40 s" in program.warning("site", *roads, "--delay", "turnout_s", *AT_POINTS)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (AT_JUNCTIONS, "junctions needs --roads"),
        ((*AT_POINTS, "--spacing", "500"), "--spacing 500 needs a unit on Earth"),
        ((*AT_POINTS, "--spacing", "0m"), "give a length above zero"),
        ((*AT_POINTS, "--spacing", "1e-200m"), "raise --spacing"),
        ((*AT_POINTS, "--cost", "lon"), "a made candidate has no cost"),
        (("--candidates", "all", "--add", 1, "--spacing", "1km"), "--spacing needs --candidates-at"),
        (("--candidates-at", "corners", "--add", 1), "junctions"),
    ],
)
def test_options_that_do_not_fit(program, words, message):
    files = program.tables(EARTH_HOMES, "id,lon,lat\nold,13,52\n")
    assert message in program.error(2, "site", *files, "--radius", "1km", *words)


def test_inputs_that_do_not_fit(program):
    pairs = program.write("pairs.csv", "point,range\na,old\n")
    assert "use --candidates" in program.error(2, "site", "--pairs", pairs, *AT_POINTS)
    roads = by_road(program, [line("0 0,9000 0")], [(0, 0)])
    assert "does not go with --roads" in program.error(2, "site", *roads, *AT_POINTS, "--candidate-radius", 5)
    words = (
        *program.tables(HOMES, "id,x,y\nold,0,0\n"),
        "--radius",
        1,
        "--candidates-at",
        "grid",
        "--add",
        1,
    )
    assert "wider --spacing" in program.error(4, "site", *words, "--spacing", "0.0001")


def test_a_cover_after_losses_says_what_other_choices_may_cover(program):
    files = (CITY / "blocks.csv", CITY / "stations.csv", "--roads", CITY / "streets.geojson")
    question = "--road-speed kmh --within 4min --candidates-at grid --cover 80% -k 1"
    summary = program.run("site", *files, *question.split()).stdout
    assert "Another choice of 4 may cover more than this one. None covers more than " in summary
