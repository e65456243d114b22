"""Each fault gets one line with its place and cause, and the right exit code."""

import pytest

POINTS = "lon,lat,pop\n10,50,1\n"
RANGES = "id,lon,lat,radius\nKOKX,10,50,100\nKDIX,11,50,100\n"


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ("", "p.csv: the file is empty"),
        ("lon,lat\n", "p.csv: there are no rows"),
        ("10.5,50.5\n11,51\n", "the first row must be a header"),
        ("lon,pop\n1,2\n", 'p.csv: no latitude column (lat or latitude) among "lon", "pop"'),
        (POINTS + "\n10,50,many\n", 'p.csv: row 4, column "pop": "many" is not a number'),
        (POINTS + "10,50,12abc\n", 'row 3, column "pop": "12abc" is not a number'),
        (POINTS + "10,50,\n", 'row 3, column "pop": the cell is empty'),
        (POINTS + "NaN,50,1\n", 'row 3, column "lon": "NaN" is not a finite number'),
        (POINTS + "10,50,1e999\n", '"1e999" is not a finite number'),
        (POINTS + "10,50,-1\n", 'row 3, column "pop": -1 is a negative weight'),
        (POINTS + "10,90.5,1\n", 'row 3, column "lat": 90.5 is a latitude beyond 90'),
        (POINTS + "10,50\n", 'row 3: 2 cells under a header of 3 columns; column "pop" is missing'),
        (POINTS + "10,50,1,234\n", "row 3: 4 cells under a header of 3 columns"),
        (POINTS + '10,50,"1\n', 'row 3, column "pop": a quotation mark opens and never closes'),
        (POINTS + '10,50,"1"2\n', 'row 3, column "pop": text follows a closing quotation mark'),
        ("lon;lat\n1,5;2\n1.5;2\n", 'row 3, column "lon": "1.5" is not a number with a decimal comma'),
        ("lon,lat,pop,Weight\n1,2,3,4\n", 'columns "pop" and "Weight" fit equally; choose with --weight'),
        ("lon,lat,x,y\n1,2,3,4\n", "both give a place; choose with --point-xy"),
        ("x,y\n1,2\n", "its places (x, y) have no coordinate system, and those of r.csv (lon, lat) are"),
        (b"\x1f\x8b\x08\x00", "the gzip file is cut short"),
        (b"lon,lat\n1,\x002\n", "line 2: a zero byte"),
    ],
)
def test_bad_points(program, points, message):
    assert message in program.error(3, "solve", *program.tables(points, RANGES), "-k", 1)


def test_the_first_bad_row_is_named_with_any_threads(program):
    files = program.tables(POINTS + "10,50,1\n" * 8000 + "10,50,x\n" * 9000, RANGES)
    assert "row 8003," in program.error(3, "solve", *files, "-k", 1, "--threads", 8)


@pytest.mark.parametrize(
    ("ranges", "options", "message"),
    [
        (RANGES + "Z,1,1,-5\n", [], 'r.csv: row 4, column "radius": -5 is a negative radius'),
        (
            RANGES + "KOKX,1,1,5\n",
            ["--range-id", "id"],
            'row 4, column "id": the id "KOKX" repeats that of row 2',
        ),
        (
            RANGES,
            ["--weight", "popp"],
            'no column "popp" for --weight among "lon", "lat", "pop"; did you mean "pop"?',
        ),
        ("lon,lat\n1,1\n", [], "r.csv: no radius column"),
        ("xmin,ymin,xmax\n1,1,2\n", [], "r.csv: no ymax column"),
        ("xmin,ymin,xmax,ymax\n3,1,2,2\n", [], 'row 2, column "xmin": 3 is above the xmax of 2'),
        ("xmin,xmax\n1,2\n", [], "on a line, but the points are on Earth"),
    ],
)
def test_bad_ranges(program, ranges, options, message):
    assert message in program.error(3, "solve", *program.tables(POINTS, ranges), *options, "-k", 1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "just one of -k"),
        ("-k -1", "-k takes a whole number"),
        ("-k 1.5", "-k takes a whole number"),
        ("-k 1 --time-limit nan", "--time-limit takes a number"),
        ("-k 1 --radius 230", "needs a unit on Earth"),
        ("-k 1 --radius=-3km", "cannot be negative"),
        ("-k 1 --radius 3furlongs", "the unit must be"),
        ("-k 1 --radius 3km --crs planar", "has a unit, but"),
        ("-k 1 --radius 3km --size 1,1", "--size does not go with --radius"),
        ("-k 1 --size 1,1", "--size needs planar places"),
        ("-k 1 --weight pop --unweighted", "--weight does not go with --unweighted"),
        ("-k 1 --point-xy lat,lon", "takes the longitude first"),
        ("-k 1 --crs EPSG:1", "is no known system"),
        ("-k 1 --algorithm magic", "magic"),
        ("-k 1 --pairs p.csv", "does not go with --pairs"),
    ],
)
def test_wrong_usage(program, options, message):
    assert message in program.error(2, "solve", *program.tables(POINTS, RANGES), *options.split())


def test_a_missing_file_or_command(program):
    assert "nope.csv: cannot open it" in program.error(3, "solve", "--pairs", "nope.csv", "-k", 1)
    assert "start with a command" in program.error(2)
    assert "only one file" in program.error(2, "solve", "-", "-", "-k", 1)


def test_an_unknown_id_gets_the_nearest(program):
    line = program.error(3, "evaluate", *program.tables(POINTS, RANGES), "--remove", "KOKX,kdx")
    assert 'no range has the id "kdx"; did you mean "KDIX"?' in line


@pytest.mark.parametrize(
    ("pairs", "points", "message"),
    [
        (
            "point,range,weight\na,A,1\na,B,2\n",
            None,
            'row 3, column "weight": point "a" weighs 2 here, but 1 in row 2',
        ),
        ("from,to\na,A\n", None, "name it with --point-id"),
        (
            "point,range\nab,A\n",
            "id\nabc\n",
            'row 2, column "point": p.csv has no point "ab"; did you mean "abc"?',
        ),
        ("point,range,pop\na,A,1\n", "id\na\nb\n", 'no row gives the weight of point "b"'),
    ],
)
def test_bad_pairs(program, pairs, points, message):
    extra = [program.write("p.csv", points)] if points else []
    assert message in program.error(3, "solve", "--pairs", program.write("pairs.csv", pairs), *extra, "-k", 1)


@pytest.mark.parametrize(
    ("text", "code", "message"),
    [
        ("2 2\n1 2\n", 3, "the file ends after 1 of 2 edges"),
        ("1 2\n1 2\n2\n", 3, "line 3: more lines than"),
        ("1 2\n0 1\n", 3, 'line 2, item 1: "0" is no vertex from 1 to 2'),
        ("1 2 1\n-4 1\n", 3, "is a negative weight"),
        ("1 2 7\n1\n", 3, "is no format"),
        ("1 99999999999999999999999\n1\n", 4, "more than 20,000,000 vertices"),
        ("1 1 1\n1e16 1\n", 4, "2^53"),
    ],
)
def test_bad_hypergraphs(program, text, code, message):
    assert message in program.error(code, "solve", "--hypergraph", program.write("g.hgr", text), "-k", 1)


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        ("lon,lat\n50,10\n50,11\n", "latitude and longitude may be swapped"),
        ("lon,lat\n-10,50\n", "minus sign"),
        ("lon,lat\n10.5,50\n", "the radius may be too small"),
        ("lon,lat,pop\n10,50,0\n", "every weight is 0"),
        ("lon,lat,POP2000\n10,50,9\n", 'did you mean --weight "POP2000"?'),
    ],
)
def test_warnings_name_the_likely_cause(program, points, cause):
    files = program.tables(points, RANGES)
    done = program.run("solve", *files, "-k", 1)
    assert done.returncode == 0
    assert cause in done.stderr
    assert program.run("solve", *files, "-k", 1, "--quiet").stderr == ""
