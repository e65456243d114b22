"""rank, separate cases, hazards, risk and districts."""

import csv
import math

import pytest

import town

PEOPLE = "x,y,weight,side\n0,0,10,=west\n10,0,20,=west\n15,0,50,east\n20,0,30,east\n30,0,40,east\n99,0,1,\n"
MASTS = "id,x,y,radius,odds\nA,0,0,1,0.5\nB,10,0,5,0.1\nC,20,0,5,0.2\nD,30,0,1,0\n"
# Fiji lies on both sides of the antimeridian.
ISLANDS = (
    "lon,lat,pop\n179.5,-17,5\n-179.5,-17,7\n170,-17,9\n",
    "id,lon,lat\nE,179.5,-17\nW,-179.5,-17\nF,170,-17\n",
)


@pytest.fixture
def street(program):
    return program.tables(PEOPLE, MASTS)


def listed(result, *keys):
    return [tuple(case[key] for key in keys) for case in result["cases"]]


def column(program, name, key):
    return [row[key] for row in csv.DictReader(program.read(name).splitlines())]


def test_rank(program, street):
    result = program.quiet_result(
        "rank", *street, "--protected", "A", "--output", "o.csv", "--table", "t.csv"
    )
    assert listed(result, "removed", "exposed_weight") == [(["D"], 41), (["C"], 31), (["B"], 21)]
    assert (result["removed"], result["covered_by"]) == (["D"], {"one": 100, "two": 50, "three_or_more": 0})
    assert column(program, "o.csv", "mx_case") == ["", "3", "", "2", "1", "", "", "3", "2", "1"]
    assert column(program, "o.csv", "mx_depth")[:6] == ["1", "1", "2", "1", "1", "0"]
    assert column(program, "t.csv", "removed") == ["D", "C", "B"]


def test_separate_cases_end_when_nothing_is_left(program, street):
    result = program.result("solve", *street, "-k", 2, "--cases", 5)
    assert listed(result, "removed", "newly_exposed_weight") == [(["B", "C"], 100), (["A", "D"], 50)]


def test_by_splits_an_answer(program, street):
    result = program.result("solve", *street, "-k", 2, "--by", "side", "--by-table", "b.csv")
    assert [list(share.values()) for share in result["by"]] == [
        ["east", 120, 0, 80],
        ["=west", 30, 0, 20],
        ["", 1, 1, 0],
    ]
    assert column(program, "b.csv", "value") == ["east", "'=west", ""]


def test_risk(program, street):
    words = ["risk", *street, "--odds-column", "odds"]
    result = program.result(*words, "--by", "side", "--output-points", "o.csv")
    assert result["expected_exposed_weight"] == pytest.approx(1 + 5 + 2 + 1 + 6)
    assert [share["newly_exposed_weight"] for share in result["by"]] == pytest.approx([7, 7, 0])
    # 72% of the draws expose 11 or less, 89% 31 or less, 98% 41 or less, and 99% 101 or less.
    assert [result["quantiles"][i]["exposed_weight"] for i in (0, 2, 4)] == [11, 41, 111]
    assert list(map(float, column(program, "o.csv", "mx_chance"))) == pytest.approx(
        [0.5, 0.1, 0.02, 0.2, 0, 1]
    )
    assert "taken as independent" in program.run(*words).stdout


def test_a_disk_that_only_just_holds_its_sites(program, street):
    result = program.result("hazard", *street, "--spread", 5, "--cases", 2)
    assert listed(result, "removed", "status") == [(["B", "C"], "optimal"), (["D"], "optimal")]
    assert result["centre"] == [15, 0]


def test_a_disk_and_an_area_across_the_antimeridian(program):
    words = ["hazard", *program.tables(*ISLANDS), "--radius", "10km"]
    result = program.result(*words, "--spread", "60km")
    assert (result["removed"], math.fabs(result["centre"][0]) > 179.9) == (["E", "W"], True)
    areas = program.layer(
        "a.geojson",
        [({"name": "sea"}, town.box(0, 0, 1, 1)), ({"name": "strait"}, town.box(179, -18, 181, -16))],
    )
    assert listed(program.quiet_result(*words, "--areas", areas), "area", "removed") == [
        ("strait", ["E", "W"]),
        ("sea", []),
    ]


def test_areas_are_chosen_and_grouped_and_may_nest(program, street):
    rows = [("flood", 100, 0, 10), ("flood", 100, 30, 31), ("storm", 500, 0, 20), ("old", 1, 0, 99)]
    text = "".join(
        f'{name},{years},"POLYGON(({a} -1,{b} -1,{b} 1,{a} 1,{a} -1))"\n' for name, years, a, b in rows
    )
    areas = program.write("a.csv", "event,years,wkt\n" + text)
    result = program.quiet_result(
        "hazard",
        *street,
        "--areas",
        areas,
        "--area-where",
        "years>1",
        "--area-group-by",
        "event",
        "--protected",
        "A",
    )
    assert listed(result, "area", "removed") == [("storm", ["B", "C"]), ("flood", ["B", "D"])]


def test_polygons_get_sites_from_a_table_and_areas_may_be_projected(program):
    sites = program.write("s.csv", "name,lon,lat\nWest,13.32,52.52\nKöpenick,13.45,52.55\n")
    program.layer("a.geojson", [({"name": "fire"}, town.box(13.44, 52.54, 13.46, 52.56))])
    program.tool("ogr2ogr", "-t_srs", "EPSG:25833", "a.gpkg", "a.geojson")
    words = ["hazard", *town.write(program), "--areas", "a.gpkg"]
    assert "--site-xy" in program.error(3, *words)
    result = program.quiet_result(
        *words, "--range-table", sites, "--range-join", "name", "--site-xy", "lon,lat"
    )
    assert town.answer(result) == town.WORST


def test_areas_that_hit_nothing_say_where_they_are(program):
    areas = program.layer("a.geojson", [({}, town.box(-18, 70, -16, 80))])
    note = program.warning("hazard", *program.tables(*ISLANDS), "--radius", "10km", "--areas", areas)
    assert "no area holds a site" in note
    assert "from (-18, 70) to (-16, 80)" in note


@pytest.mark.parametrize(
    ("code", "words", "message"),
    [
        (2, "risk --odds 5", "from 0 to 1"),
        (2, "risk", "just one of --odds"),
        (3, "risk --odds-column radius", 'row 3, column "radius": 5 is no chance from 0 to 1'),
        (2, "hazard", "just one of --areas and --spread"),
        (2, "hazard --spread 5km", "have no coordinate system"),
        (2, "hazard --spread 5 --area-id name", "--area-id needs --areas"),
        (3, "hazard --spread 5 --site-xy east,north", "--site-xy"),
        (3, "hazard --areas r.csv --area-id name", "--area-id"),
        (2, "hazard --spread 5 --site-xy x", "needs two columns"),
        (2, "rank --cases 0", "1 or more"),
        (3, "rank --by district", "--by"),
        (2, "solve --target 5 --cases 2", "--cases does not go with --target"),
    ],
)
def test_refusals(program, street, code, words, message):
    assert message in program.error(code, *words.split(), *street)


@pytest.mark.parametrize("shape", ["--radius 100m", "--size 3,3"])
def test_sites_on_a_boundary_in_a_projected_system_are_hit(program, shape):
    corners = [(530000.1, 180000.7), (531000.1, 180000.7), (531000.1, 181000.7), (530000.1, 181000.7)]
    places = "x,y\n" + "".join(f"{x},{y}\n" for x, y in corners)
    ring = ",".join(f"{x} {y}" for x, y in [*corners, corners[0]])
    areas = program.write("a.csv", f'wkt\n"POLYGON(({ring}))"\n')
    words = [
        "hazard",
        *program.tables(places, places),
        *shape.split(),
        "--crs",
        "EPSG:27700",
        "--areas",
        areas,
    ]
    assert (
        len(program.result(*words)["removed"])
        == len(program.result(*words, "--area-crs", "planar")["removed"])
        == 4
    )


def test_sites_a_hair_too_far_apart_are_ruled_out(program):
    places = "x,y\n" + "".join(f"{x},{y}\n" for x in range(12) for y in range(12))
    result = program.result(
        "hazard", *program.tables(places, places), "--radius", 0.1, "--spread", 0.7071067811
    )
    assert (result["status"], result["exposed_weight"]) == ("optimal", 2)


def test_a_point_of_pairs_needs_one_district(program):
    pairs = program.write("t.csv", "point,range,side\n1,A,u\n1,B,v\n")
    assert 'point "1" has "v" here, but "u"' in program.error(3, "rank", "--pairs", pairs, "--by", "side")
