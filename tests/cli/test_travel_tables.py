"""Travel tables as routing tools write them. Range a reaches p and q, b reaches q, and none reaches r."""

import json

import pytest

from hospitals import weights
from town import point

POINTS = "id,pop\np,1\nq,2\nr,4\n"


def test_r_writes_na(program):
    text = '"","point","range","minutes"\n'
    text += '"1","p","a",5\n"2","p","b",NA\n"3","q","a",8\n"4","q","b",1\n"5","r","a",NA\n'
    words = ["--pairs", program.write("t.csv", text), program.write("p.csv", POINTS), "--within", 9]
    assert weights(program.quiet_result("solve", *words, "-k", 1)) == (1, 4)


@pytest.mark.parametrize("header", ["North,South", "0,1", "s1,s2"])
def test_a_matrix_without_ids_keeps_its_first_range(program, header):
    words = [
        "solve",
        "--matrix",
        program.write("m.csv", f"{header}\n5.5,20.5\n8.25,1.5\n30.5,12.5\n"),
        "--within",
        9,
    ]
    result = program.quiet_result(*words, "-k", 1)
    assert (result["removed"], weights(result)) == ([header.split(",")[0]], (1, 1))
    assert weights(program.result(*words, program.write("p.csv", POINTS), "-k", 1)) == (1, 4)


@pytest.mark.parametrize("corner", ["", "tract", "Gemeinde"])
def test_a_matrix_with_numbers_for_ids(program, corner):
    matrix = program.write("m.csv", f"{corner},a,b\n1,5.5,20\n2,8,1\n3,30,12\n")
    assert weights(program.quiet_result("solve", "--matrix", matrix, "--within", 9, "-k", 2)) == (2, 1)


def test_a_bad_cell_makes_no_ids_of_distances(program):
    matrix = program.write("m.csv", "North,South\n5.5,20.5\n#N/A,1.5\n8.25,3\n30.5,12.5\n")
    assert 'row 3, column "North"' in program.error(3, "solve", "--matrix", matrix, "--within", 9, "-k", 1)


def test_a_first_column_that_may_be_either(program):
    words = [
        "solve",
        "--matrix",
        program.write("m.csv", "North,South\n5,20\n8,1\n3,12\n"),
        "--within",
        9,
        "-k",
        1,
    ]
    assert '--point-id "North"' in program.warning(*words)
    assert program.quiet_result(*words, "--point-id", "North")["removed"] == ["South"]


@pytest.mark.parametrize("names", [("a", "b"), ("17", "4")])
def test_the_two_header_rows_of_a_pivot_table(program, names):
    matrix = program.write(
        "m.csv", f",minutes,minutes\nsite,{','.join(names)}\nid,,\np,5,20\nq,8,1\nr,30,12\n"
    )
    result = program.result(
        "solve", "--matrix", matrix, program.write("p.csv", POINTS), "--within", 9, "-k", 1
    )
    assert (result["removed"], weights(result)) == ([names[0]], (1, 4))


def test_pairs_are_not_joined_on_a_geopackages_fid(program):
    zones = [({"zone": zone, "pop": pop}, point(0, 0)) for zone, pop in [(3, 4), (1, 1), (2, 2)]]
    program.tool("ogr2ogr", "zones.gpkg", program.layer("zones.json", zones))
    pairs = program.write("t.csv", "point,range\n1,a\n2,a\n2,b\n")
    words = ["solve", "--pairs", pairs, "zones.gpkg", "-k", 1]
    assert "matched by zone, though fid" in program.warning(*words)
    assert (
        weights(program.result(*words))
        == weights(program.quiet_result(*words, "--point-join", "zone"))
        == (1, 4)
    )


@pytest.mark.parametrize("within", [540, "9min"])
@pytest.mark.parametrize("are_sources_points", [True, False])
def test_the_table_of_osrm(program, within, are_sources_points):
    rows = [[300.5, None], [540, 60], [540.1, 720]]
    answer = {"code": "Ok", "durations": rows if are_sources_points else list(zip(*rows, strict=True))}
    words = ["--matrix", program.write("t.json", json.dumps(answer)), program.write("p.csv", POINTS)]
    result = program.result("solve", *words, "--within", within, "-k", 1)
    assert (result["removed"], weights(result)) == (["1"], (1, 4))


def test_times_as_a_clock_shows_them(program):
    pairs = program.write("t.csv", "point,range,time\np,a,0:05:00\nq,a,00:09:00\nq,b,0:01:30\nr,a,1:00:00\n")
    words = ["solve", "--pairs", pairs, program.write("p.csv", POINTS), "-k", 1, "--within"]
    assert weights(program.quiet_result(*words, "9min")) == (1, 4)
    assert "duration" in program.error(3, *words, 9)


@pytest.mark.parametrize("name", ["nearest", "Min", "min_time"])
def test_a_helper_column_is_no_range(program, name):
    def words(first):
        matrix = program.write("m.csv", f"id,a,b,{name}\np,5,20,{first}\nq,8,1,1\nr,30,12,12\n")
        return ["solve", "--matrix", matrix, "--within", 9, "-k", 1]

    assert "sums up the others" in program.warning(*words(5))
    assert weights(program.result(*words(5))) == (1, 1)
    assert weights(program.quiet_result(*words(2))) == (0, 1)


def test_the_margins_of_a_pivot_table(program):
    matrix = program.write("m.csv", "id,a,b,All\np,5,9.5,7.25\nq,8,1,4.5\nAll,6.5,5.25,5.9\n")
    result = program.result("solve", "--matrix", matrix, "--within", 9, "-k", 1)
    assert (result["newly_exposed_weight"], result["total_weight"]) == (1, 2)


def test_fractions_of_a_day(program):
    def words(unit):
        pairs = "point,range,time\n" + "".join(f"{i},a,{i / unit}\n" for i in range(30))
        return ["solve", "--pairs", program.write("t.csv", pairs), "--within", 30, "-k", 1]

    assert "are they in days" in program.warning(*words(1440))
    program.quiet_result(*words(1))


def test_names_above_numbered_names_are_a_pair(program):
    pairs = program.write("t.csv", "point,range\nnorth,alpha\n1,2\n3,2\n")
    result = program.result("solve", "--pairs", pairs, "-k", 2)
    assert (sorted(result["removed"]), result["total_weight"]) == (["2", "alpha"], 3)
