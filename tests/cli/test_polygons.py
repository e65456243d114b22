"""Polygon ranges from a column of well-known text."""

import random
from fractions import Fraction

import pytest

SQUARE = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))"
# Inside the square, on its edge, at its corner, and outside. Each set of them has a weight of its own.
POINTS = "x,y,weight\n2,2,1\n4,1,2\n0,0,4\n6,6,8\n"


def ranges(wkt):
    return f'id,wkt\nzone,"{wkt}"\n'


def held(program, points, table, *words):
    result = program.result("solve", *program.tables(points, table), "-k", 1, *words)
    return result["newly_exposed_weight"]


@pytest.mark.parametrize(
    ("wkt", "weight"),
    [
        (SQUARE, 7),
        ("polygon((0 0,0 4,4 4,4 0,0 0))", 7),
        ("SRID=0;" + SQUARE, 7),
        ("POLYGON ((0 0,\n\t+4.0 0, 4e0 4, 4 4, 0 4, -0 0))", 7),
        ("POLYGON Z ((0 0 9, 4 0 9, 4 4 NaN, 0 4 9, 0 0 9))", 7),
        ("POLYGONZM((0 0 9 1, 4 0 9 1, 4 4 9 1, 0 4 9 1, 0 0 9 1))", 7),
        ("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 3 1, 3 3, 1 3, 1 1))", 6),
        ("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (2 2, 3 2, 3 3, 2 2))", 7),
        ("MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), EMPTY, ((5 5, 9 5, 5 9, 5 5)))", 12),
    ],
)
def test_forms_of_wkt(program, wkt, weight):
    assert held(program, POINTS, ranges(wkt)) == weight


@pytest.mark.parametrize(
    ("wkt", "message"),
    [
        ("", "the cell is empty"),
        ("POLYGON EMPTY", "the polygon is empty"),
        ("POINT (1 2)", "it is a point among polygons"),
        ("0103000000010000", "if it is WKB, it is damaged"),
        ("POLYGON ((0 0, 4 0, 4 4", "the WKT ends too early"),
        ("POLYGON (0 0, 4 0, 4 4, 0 0)", 'expected "(" at character 10'),
        ("POLYGON ((0 0, 4 0 4 4, 0 4, 0 0))", 'expected "," or ")" at character 20'),
        ("POLYGON ((0 0 4 0, 4 4, 0 4, 0 0))", "expected 4 numbers, as in the first corner"),
        ("POLYGON ((0 0, 4 nan, 4 4, 0 0))", "expected a finite number at character 18"),
        (SQUARE + SQUARE, "expected nothing more at character 36"),
        ("POLYGON ((0 0, 4 0, 0 0))", "has fewer than 3 corners"),
        ("POLYGON ((0 0, 1 1, 2 2, 0 0))", "the polygon has no area"),
    ],
)
def test_bad_wkt(program, wkt, message):
    files = program.tables(POINTS, ranges(SQUARE) + f'bad,"{wkt}"\nworse,"?"\n')
    error = program.error(3, "solve", *files, "-k", 1)
    assert 'r.csv: row 3, column "wkt": ' in error
    assert message in error


@pytest.mark.parametrize(
    ("wkt", "weight", "fault"),
    [
        ("POLYGON ((0 0, 4 0, 4 4, 0 4))", 7, "the ring that starts at (0 0) does not end there"),
        ("POLYGON ((0 0, 7 7, 7 0, 0 7, 0 0))", 13, "self-intersection at (3.5 3.5)"),
        (
            "POLYGON ((0 0, 3 0, 3 3, 1 3, 1 1, 9 1, 9 9, 0 9, 0 0))",
            15,
            "self-intersection at (3 1)",
        ),  # It winds twice.
        ("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (5 5, 7 5, 7 7, 5 7, 5 5))", 15, "hole lies outside shell"),
        ("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 9 1, 9 9, 1 9, 1 1))", 6, "self-intersection"),
        (
            "MULTIPOLYGON (((0 0, 3 0, 3 3, 0 3, 0 0)), ((1 1.5, 9 1.5, 9 9, 1 9, 1 1.5)))",
            13,
            "self-intersection",
        ),
    ],
)
def test_invalid_polygons_are_repaired(program, wkt, weight, fault):
    result = program.result("solve", *program.tables(POINTS, ranges(wkt)), "-k", 1)
    assert result["newly_exposed_weight"] == weight
    assert f'r.csv: repaired 1 invalid polygon: row 2 ("zone"): {fault}' in result["notes"][0]


def test_wkt_without_quotation_marks(program):
    files = program.tables(POINTS, f"id,wkt\nzone,{SQUARE}\n")
    assert "needs quotation marks" in program.error(3, "solve", *files, "-k", 1)
    assert held(program, POINTS, f"id;wkt\nzone;{SQUARE}\n") == 7


def test_the_polygon_is_never_the_id(program):
    files = program.tables(POINTS, f'Geometry\n"{SQUARE}"\n')
    assert program.result("solve", *files, "-k", 1)["removed"] == ["1"]


def test_polygons_beside_other_columns(program):
    assert held(program, POINTS, f'x,y,geometry\n6,6,"{SQUARE}"\n') == 7
    assert held(program, POINTS, "x,y,radius,geometry\n6,6,1,POINT (6 6)\n") == 8
    assert held(program, POINTS, "x,y,radius,geom,wkt\n6,6,1,0101,POINT (6 6)\n") == 8
    assert held(program, POINTS, f'x,y,lon,lat,geom,wkt\n6,6,6,6,0103,"{SQUARE}"\n') == 7
    twice = program.tables(POINTS, f'geom,wkt\n"{SQUARE}","{SQUARE}"\n')
    assert "both hold polygons" in program.error(3, "solve", *twice, "-k", 1)
    assert held(program, POINTS, "wkt\nPOINT (6 5)\n", "--radius", 1) == 8
    both = f'x,y,radius,geometry\n6,6,1,"{SQUARE}"\n'
    assert "both give a shape" in program.error(3, "solve", *program.tables(POINTS, both), "-k", 1)
    assert held(program, POINTS, both, "--radius-column", "radius") == 8
    files = program.tables(POINTS, ranges(SQUARE))
    assert "leave out --radius" in program.error(2, "solve", *files, "-k", 1, "--radius", 3)


@pytest.mark.parametrize("seed", range(8))
def test_decimals_along_an_edge_match_fractions(program, seed):
    """As typed, all the points are on the edge. As doubles, most are just to one side of it."""
    draw = random.Random(seed).randint
    start, step = (draw(-30, 30), draw(-30, 30)), (draw(1, 4), draw(5, 9))
    (ax, ay), *places, (bx, by) = [
        ((start[0] + i * step[0]) / 10, (start[1] + i * step[1]) / 10) for i in range(42)
    ]
    run, rise = Fraction(bx) - Fraction(ax), Fraction(by) - Fraction(ay)
    inside = [run * (Fraction(y) - Fraction(ay)) >= rise * (Fraction(x) - Fraction(ax)) for x, y in places]
    assert 0 < sum(inside) < len(places)
    points = "x,y,weight\n" + "".join(f"{x},{y},{2**i}\n" for i, (x, y) in enumerate(places))
    triangle = ranges(f"POLYGON (({ax} {ay}, {bx} {by}, {ax} {by}, {ax} {ay}))")
    assert held(program, points, triangle) == sum(2**i for i, is_inside in enumerate(inside) if is_inside)


def test_the_antimeridian(program):
    points = "lon,lat,pop\n175,0,1\n-175,0,2\n0,0,4\n"
    assert held(program, points, ranges("POLYGON ((170 -5, 190 -5, 190 5, 170 5, 170 -5))")) == 3
    files = program.tables(points, ranges("POLYGON ((170 -5, -170 -5, -170 5, 170 5, 170 -5))"))
    done = program.run("solve", *files, "-k", 1)
    assert done.returncode == 0
    assert 'r.csv: row 2 ("zone"): the edge from longitude 170 to -170 goes the long way round' in done.stderr


def test_projected_polygons_over_degrees(program):
    files = program.tables("lon,lat\n1,2\n", ranges("POLYGON ((5e5 0, 6e5 0, 6e5 9, 5e5 0))"))
    assert "is not in degrees; name the map projection with --crs" in program.error(
        3, "solve", *files, "-k", 1
    )
