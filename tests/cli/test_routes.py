"""Pairs, matrices and groups, and that every route has the same closed boundary."""

import itertools
import math
import random

import pytest

from town import answer


@pytest.mark.parametrize("seed", range(4))
def test_all_routes_agree(program, seed):
    """On a lattice, many points are exactly 5 from a site."""
    draw = random.Random(seed).randint
    points = {f"p{i}": (draw(0, 14), draw(0, 14), 2**i) for i in range(40)}
    sites = {f"s{i}": (draw(0, 14), draw(0, 14), f"m{i // 2}") for i in range(8)}
    apart = {(p, s): math.dist(points[p][:2], sites[s][:2]) for p in points for s in sites}
    assert 5 in apart.values()

    def table(name, header, rows):
        return program.write(name, "".join(",".join(map(str, row)) + "\n" for row in [header, *rows]))

    people = table("p.csv", ["id", "x", "y", "pop"], [(p, *rest) for p, rest in points.items()])
    disks = table("r.csv", ["id", "x", "y", "mast"], [(s, *rest) for s, rest in sites.items()])
    rows = [(p, s, sites[s][2], points[p][2], length) for (p, s), length in apart.items()]
    trips = table("t.csv", ["point", "range", "mast", "pop", "km"], rows)
    listed = table("l.csv", ["point", "range", "mast", "pop", "km"], [row for row in rows if row[4] <= 5])
    matrix = table("m.csv", ["", *sites], [(p, *(apart[p, s] for s in sites)) for p in points])
    routes = [
        [people, disks, "--radius", 5],
        ["--pairs", trips, "--distance", "km", "--within", 5],
        ["--pairs", listed, people],
        ["--matrix", matrix, people, "--within", 5],
    ]

    def exposed(lost):
        return sum(pop for p, (*_, pop) in points.items() if all(s in lost or apart[p, s] > 5 for s in sites))

    for route in routes:
        result = program.result("solve", *route, "-k", 3)
        assert (
            result["exposed_weight"]
            == exposed(result["removed"])
            == max(map(exposed, itertools.combinations(sites, 3)))
        )
    for route in routes[:3]:
        result = program.result("solve", *route, "-k", 1, "--group-by", "mast")
        assert result["exposed_weight"] == max(exposed([f"s{i}", f"s{i + 1}"]) for i in range(0, 8, 2))


def test_out_of_reach(program):
    trips = program.write("t.csv", "point,range,time,pop\na,A,3,1\na,B,inf,1\nb,B,,2\nc,C,0,4\n")
    result = program.result("solve", "--pairs", trips, "--within", 3, "-k", 3)
    assert answer(result) == (["A", "C"], 5, 2)
    matrix = program.write("m.csv", "Minutes\n;A;B;pop;Total\nx;2,5;Inf;1;9\ny;;3,01;2;9\n")
    assert answer(program.result("solve", "--matrix", matrix, "--within", 3, "-k", 3)) == (["A"], 1, 2)


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ("id,A\na,NaN\n", 'row 2, column "A": "NaN" is not a finite number'),
        ("id,A\na,-1\n", "-1 is a negative distance"),
        ("id,A\na,-inf\n", '"-inf" is not a finite number'),
        ("id,A,A\na,1,1\n", 'column 3: the id "A" repeats'),
        (",A\na,1\na,2\n", 'the id "a" repeats that of row 2'),
        ("id\na\n", "no column of distances"),
    ],
)
def test_bad_matrices(program, matrix, message):
    assert message in program.error(
        3, "solve", "--matrix", program.write("m.csv", matrix), "--within", 1, "-k", 1
    )


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--matrix p.csv", "--matrix needs --within"),
        ("--matrix p.csv --within 5km", "in the table's own unit"),
        ("--matrix p.csv --within 5 --group-by a", "--group-by does not go with --matrix"),
        ("--pairs p.csv --distance d", "--distance needs --within"),
        ("p.csv r.csv --within 5", "see --radius"),
        ("p.csv r.csv --group-by a --range-id b", "--range-id does not go with --group-by"),
    ],
)
def test_options_that_do_not_fit(program, words, message):
    assert message in program.error(2, "solve", *words.split(), "-k", 1)


def test_groups_of_several_columns(program):
    files = program.tables(
        "x,y,pop\n0,0,1\n9,9,2\n", "a,b,x,y,radius\nu/v,w,0,0,1\nu,v/w,9,9,1\nu,v/w,9,9,2\n"
    )
    words = [*files, "--group-by", "a,b"]
    assert answer(program.result("solve", *words, "-k", 1)) == (["u/v\\/w"], 2, 0)
    assert "does not apply" in program.error(3, "solve", *words, "-k", 1, "--algorithm", "grid")


def test_points_are_joined_by_the_column_that_has_their_ids(program):
    people = program.write("p.csv", "id,tract,pop\n1,060.1,1\n2,060.2,2\n")
    pairs = program.write("t.csv", "point,range\n060.2,A\n")
    assert answer(program.result("solve", "--pairs", pairs, people, "-k", 1)) == (["A"], 2, 1)


@pytest.mark.parametrize(
    ("other", "is_alike"),
    [("KÖLN", True), ("Köln.", True), ("Ko\u0308ln", True), ("\uff2böln", True), ("Küln", False)],
)
def test_ids_that_look_alike(program, other, is_alike):
    for rows in (f"a,Köln\nb,{other}\n", f"Köln,a\n{other},b\n"):
        notes = program.result("solve", "--pairs", program.write("t.csv", "point,range\n" + rows), "-k", 1)[
            "notes"
        ]
        assert any("look alike" in note for note in notes) == is_alike


def test_a_matrix_with_other_columns(program):
    def words(cell):
        text = f"pop,north,tract,remark,south\n5,1,T1,,{cell}\n7,9,T2,seen in 2020,{cell}\n"
        return ["solve", "--matrix", program.write("m.csv", text), "--within", 2, "-k", 1]

    result = program.result(*words(8))
    assert (result["removed"], result["newly_exposed_weight"]) == (["north"], 5)
    assert any('"remark" is text' in note for note in result["notes"])
    for cell in ("NaN", "#N/A", "8 min"):
        assert 'column "south"' in program.error(3, *words(cell))
