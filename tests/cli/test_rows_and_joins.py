"""Choosing rows, and adding the columns of a second table."""

import csv

import pytest
import shapely

import hospitals
from town import box, point

# Each range holds one point, whose weight tells it from the others.
POINTS = "x,y,pop\n" + "".join(f"{10 * i},0,{2**i}\n" for i in range(4))
SITES = """id,x,y,radius,type,minutes,built
a,0,0,1,fire,5,1999-12-31
b,10,0,1,ambulance,10.0,2005-06-01
c,20,0,1,Fire,15,2020-01-31
d,30,0,1,,,
"""


@pytest.mark.parametrize(
    ("tests", "kept"),
    [
        (["type=fire"], "a"),
        (["type=fire,ambulance"], "ab"),
        (["type!=ambulance,Fire"], "ad"),
        (["TYPE = "], "d"),
        (["minutes=10"], "b"),
        (["minutes<=10"], "ab"),
        (["minutes<10"], "a"),
        (["minutes>9"], "bc"),
        (["minutes>=15"], "c"),
        (["minutes>5", "minutes<15"], "b"),
        (["built<2005-06-02"], "ab"),
    ],
)
def test_tests(program, tests, kept):
    words = [word for test in tests for word in ("--range-where", test)]
    assert program.result("solve", *program.tables(POINTS, SITES), "-k", 4, *words)["removed"] == list(kept)


def test_tests_that_go_wrong(program):
    words = ["solve", *program.tables(POINTS, SITES), "-k", 1, "--range-where"]
    assert "give a column, one of" in program.error(2, *words, "minutes")
    assert "give a column, one of" in program.error(2, *words, "minutes=<5")
    assert '"minutes"' in program.error(3, *words, "minuten<5")
    assert '"ambulance", "fire"' in program.error(3, *words, "type=police")
    assert 'row 2, column "type": "fire" cannot be compared' in program.error(3, *words, "type<5")
    assert '"Fire" in column type is not "fire"' in program.warning(*words, "type!=fire")


def test_rows_that_fail_are_not_parsed_and_others_keep_their_numbers(program):
    files = program.tables(
        "x,y,pop,state\nnowhere,,-1,NJ\n0,0,5,NY\n9,9,many,CT\n", "x,y,radius,use\n,,,0\n0,0,1,1\n"
    )
    words = ["solve", *files, "-k", 1, "--range-where", "use=1", "--point-where"]
    result = program.quiet_result(*words, "state=NY")
    assert (result["removed"], result["total_weight"]) == (["2"], 5)
    assert 'row 4, column "pop"' in program.error(3, *words, "state!=NJ")


def test_tests_on_pairs(program):
    pairs = program.write("t.csv", "point,range,mode\np,a,car\np,b,foot\nq,b,foot\n")
    points = program.write("p.csv", "point,pop\np,5\nq,7\n")
    result = program.quiet_result("solve", "--pairs", pairs, points, "--range-where", "mode=car", "-k", 1)
    assert hospitals.weights(result) == (5, 7)


def census(program, counts):
    shapes = [
        ({"GEOID": f"0600{i}"}, box(x - 0.01, -0.01, x + 0.01, 0.01)) for i, x in enumerate([1, 1.25, 2])
    ]
    program.tool("ogr2ogr", "tracts.shp", program.layer("tracts.json", shapes))
    areas = program.layer(
        "r.json", hospitals.contours(lambda i, _, m: {"group_index": i, "value": 60 * m, "center": [i, 0]})
    )
    table = ["--point-table", program.write("counts.csv", counts)]
    return ["solve", "tracts.shp", areas, "--range-where", "value=600", "-k", 1, *table]


def test_census_shapes_with_a_table_of_counts(program):
    counts = "GEO_ID,NAME,B01003_001E,\nGeography,Geographic Area Name,Estimate!!Total,\n"
    counts += "".join(f"1400000US0600{i},Tract {i},{count},\n" for i, count in [(2, 30), (0, 10), (1, 50)])
    words = [*census(program, counts), "--point-join", "GEOID=GEO_ID", "--weight", "B01003_001E"]
    result = program.quiet_result(*words, "--output-points", "o.csv")
    assert (result["newly_exposed_weight"], result["total_weight"]) == (50, 90)
    rows = csv.DictReader(program.read("o.csv").lstrip("\ufeff").splitlines())
    assert [row["NAME"] for row in rows if row["mx_status"] == "newly_exposed"] == ["Tract 1"]


def test_rows_without_a_partner(program):
    words = census(program, "GEOID,pop\n06000,10\n06001,50\n07000,99\n")
    assert "feature 3" in program.error(3, *words)
    result = program.result(*words, "--skip-invalid")
    assert (result["total_weight"], result["skipped_rows"]) == (60, 1)
    assert all(key in " ".join(result["notes"]) for key in ('1 feature: "06002"', '1 row: "07000"'))


def test_keys_that_lost_their_zeros_or_repeat(program):
    assert "drops leading zeros" in program.error(3, *census(program, "GEOID,pop\n6000,1\n6001,2\n6002,3\n"))
    years = "".join(f"0600{i},{year},{year - 2000}\n" for i in range(3) for year in (2010, 2020))
    words = census(program, "GEOID,year,pop\n" + years)
    assert 'the key "06000" repeats that of row 2' in program.error(3, *words)
    assert program.quiet_result(*words, "--point-where", "year=2020")["total_weight"] == 60


def test_parts_of_a_tract_that_each_get_its_count(program):
    files = program.tables("x,y,tract\n0,0,a\n0,1,b\n1,0,a\n", "x,y,radius\n0,0,9\n")
    words = ["solve", *files, "-k", 1, "--point-table", program.write("c.csv", "tract,pop\na,5\nb,7\n")]
    assert "row 2 and row 4 have the same key" in program.warning(*words)
    assert program.quiet_result(*words, "--unweighted")["total_weight"] == 3


def test_dates_that_do_not_sort_as_text(program):
    files = program.tables(POINTS, SITES.replace("2020-01-31", "01/31/2020"))
    assert '"01/31/2020" cannot be compared' in program.error(
        3, "solve", *files, "-k", 1, "--range-where", "built<2005-06-02"
    )


def test_the_hexadecimal_of_postgis(program):
    shapes = [
        shapely.set_srid(each, 3857) for each in (shapely.Point(0, 0), shapely.box(-9e3, -9e3, 9e3, 9e3))
    ]
    row = ",".join(shapely.to_wkb(shapes, hex=True, include_srid=True))
    words = ["solve", *program.tables("lon,lat,pop\n0,0,5\n0.05,0,7\n", f"site,geom\n{row}\n"), "-k", 1]
    assert hospitals.weights(program.quiet_result(*words)) == (12, 0)
    assert hospitals.weights(program.quiet_result(*words, "--range-geometry", "site", "--radius", "1km")) == (
        5,
        7,
    )


def test_costs_beside_a_matrix(program):
    matrix = program.write("m.csv", "id,pop,a,b,c\np,5,1,9,9\nq,7,9,1,9\nr,3,9,9,1\n")
    costs = program.write("c.csv", "site,effort\nc,1\nb,3\na,1\n")
    words = ["solve", "--matrix", matrix, "--within", 2, "--range-table", costs, "--cost", "effort"]
    assert program.quiet_result(*words, "--budget", 2)["removed"] == ["a", "c"]
    assert (
        program.quiet_result(*words, "--budget", 2, "--range-where", "effort>1")["already_exposed_weight"]
        == 8
    )


def test_one_of_several_geometries(program):
    shapes = 'id,site,catchment\na,POINT (9 9),"POLYGON ((-1 -1, 1 -1, 0 1, -1 -1))"\n'
    words = ["solve", *program.tables("x,y,pop\n0,0,5\n9,9,7\n", shapes), "-k", 1, "--range-geometry"]
    assert hospitals.weights(program.quiet_result(*words, "catchment")) == (5, 7)
    assert hospitals.weights(program.quiet_result(*words, "site", "--radius", 1)) == (7, 5)


def test_sites_that_mix_points_and_outlines(program):
    sites = [({"name": "node"}, point(1, 0)), ({"name": "way"}, box(1.9999, -0.0001, 2.0001, 0.0001))]
    words = [*hospitals.solve(program, sites), "--radius", "14km"]
    assert hospitals.weights(program.quiet_result(*words)) == (96, 152)


def test_two_tests_in_one_are_refused(program):
    files = program.tables("x\n0\n9\n", "id,x,radius\nFire and Rescue,0,1\nB,9,1\n")
    words = ["solve", *files, "-k", 1, "--range-where"]
    assert "one test at a time" in program.error(2, *words, "id != 'B' AND x > 3")
    assert program.result(*words, "id=Fire and Rescue")["removed"] == ["Fire and Rescue"]
