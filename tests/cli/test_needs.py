"""--need and --supply, in each form of input."""

import itertools
import random

import pytest

POINTS = "id,x,weight,need\na,0,1,2\nb,1,10,5\nc,2,100,0\nd,9,1000,1\n"
RANGES = "id,x,radius,crew\nA,0,1,2\nB,1,1,3\nC,9,0,1\n"


def exposed(program, *words, remove):
    result = program.quiet_result("evaluate", *words, "--remove", remove)
    return result["already_exposed_weight"], result["exposed_weight"]


def forms(program, needs, weights, crews, holds):
    """The same network in each form. `holds` has the ranges of each point, which are neighbours."""
    points, ranges = range(len(needs)), range(len(crews))
    table = program.write(
        "p.csv", "id,x,y,weight,need\n" + "".join(f"p{p},{p},0,{weights[p]},{needs[p]}\n" for p in points)
    )
    supplies = program.write("s.csv", "id,crew\n" + "".join(f"r{r},{crews[r]}\n" for r in ranges))
    pairs = [(p, r) for p in points for r in holds[p]]
    boxes = "".join(f"r{r},{p - 0.2},-1,{p + 0.2},1,{crews[r]}\n" for p, r in pairs)
    yield table, program.write("r.csv", "mast,xmin,ymin,xmax,ymax,crew\n" + boxes), "--group-by", "mast"
    rows = "".join(f"p{p},r{r},{weights[p]},{needs[p]},{crews[r]}\n" for p, r in pairs)
    rows += "".join(f"p{p},,{weights[p]},{needs[p]},\n" for p in points if not holds[p])
    yield "--pairs", program.write("full.csv", "point,range,weight,need,crew\n" + rows)
    bare = program.write("bare.csv", "point,range\n" + "".join(f"p{p},r{r}\n" for p, r in pairs))
    yield table, "--pairs", bare, "--range-table", supplies, "--range-join", "range=id"
    header = ",".join(f"r{r}" for r in ranges)
    cells = [",".join("1" if r in holds[p] else "9" for r in ranges) for p in points]
    rows = "".join(f"p{p},{weights[p]},{needs[p]},{cells[p]}\n" for p in points)
    matrix = program.write("m.csv", f"id,weight,need,{header}\n{rows}")
    yield "--matrix", matrix, "--within", "5", "--range-table", supplies


@pytest.mark.parametrize("seed", range(5))
def test_each_form_agrees_with_a_count(program, seed):
    dice = random.Random(seed)
    crews = [dice.randrange(4) for _ in range(4)]
    holds = [range(4)] + [dice.sample(range(4), dice.randrange(4)) for _ in range(9)]
    needs = [dice.randrange(5) for _ in holds]
    weights = [2**point for point in range(len(holds))]
    for words, gone in itertools.product(forms(program, needs, weights, crews, holds), ([1], [0, 3])):
        short = [
            sum(crews[r] for r in own if r not in gone) < need for own, need in zip(holds, needs, strict=True)
        ]
        removed = ",".join(f"r{r}" for r in gone)
        result = program.result("evaluate", *words, "--need", "need", "--supply", "crew", "--remove", removed)
        assert result["exposed_weight"] == sum(itertools.compress(weights, short)), words


def test_one_need_for_all(program):
    words = *program.tables(POINTS, RANGES), "--point-where", "x<2"
    assert exposed(program, *words, "--need", "2.0", remove="A") == (0, 11)
    graph = program.write("g.hgr", "2 3 1\n5 1 2\n7 1 2 3\n")
    assert exposed(program, "--hypergraph", graph, "--need", "2", remove="1") == (0, 5)
    assert "is a hypergraph" in program.error(
        2, "evaluate", "--hypergraph", graph, "--need", "n", "--remove", "1"
    )


def test_a_raster_takes_a_number(program):
    grid = program.write("p.asc", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n3 4\n")
    words = grid, program.write("r.csv", "id,x,y,radius\nA,0,0,1\nB,1,0,5\nC,1,1,5\n")
    assert exposed(program, *words, "--need", "2", remove="B") == (0, 4)
    assert "is a raster" in program.error(2, "evaluate", *words, "--need", "n", "--remove", "B")


def test_a_second_table_gives_the_needs(program):
    words = program.tables("id,x,weight\na,0,1\nb,1,10\n", RANGES)
    needs = program.write("n.csv", "id,demand\nb,1\na,2\n")
    options = "--point-table", needs, "--need", "demand", "--weight", "weight"
    assert exposed(program, *words, *options, remove="A") == (0, 1)


def test_the_table_after_an_event_has_only_trips(program):
    before = program.write(
        "t.csv", "point,range,minutes,need,crew\na,A,1,3,1\na,B,2,3,2\nb,A,1,1,1\nb,B,1,1,2\n"
    )
    after = program.write("u.csv", "point,range,minutes\na,B,2\nb,B,1\n")
    links = program.write("d.csv", "id,depends_on\nA,hub\n")
    words = "--pairs", before, "--within", "5", "--need", "need", "--supply", "crew", "--depends", links
    assert program.quiet_result("hazard", *words, "--after", after)["cases"][0]["exposed_weight"] == 1


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("1.5", "fraction"),
        ("-1", "negative"),
        ("", "empty"),
        ("4294967296", "too large"),
        ("many", "not a number"),
    ],
)
def test_bad_needs_and_supplies_are_bad_rows(program, cell, cause):
    options = "--need", "need", "--supply", "crew", "--remove", "A"
    for more_points, more_ranges, place, weight in (
        (f"e,1,7,{cell}\n", "", 'p.csv: row 6, column "need"', 7),
        ("", f"D,1,1,{cell}\n", 'r.csv: row 5, column "crew"', 0),
    ):
        words = "evaluate", *program.tables(POINTS + more_points, RANGES + more_ranges), *options
        error = program.error(3, *words)
        assert place in error
        assert cause in error
        result = program.result(*words, "--skip-invalid")
        assert (result["skipped_rows"], result["skipped_weight"], result["exposed_weight"]) == (1, weight, 10)


@pytest.mark.parametrize(
    ("need", "cause"),
    [("0", "always met"), ("2.5", "fraction"), ("-2", "negative"), ("1,000", "in digits alone")],
)
def test_numbers_that_are_no_need(program, need, cause):
    assert cause in program.error(2, "coverage", *program.tables(POINTS, RANGES), f"--need={need}")


def test_repeated_values_must_agree(program):
    pairs = program.write("t.csv", "point,range,need,crew\na,A,1,2\na,B,2,1\nb,A,1,3\n")
    words = "evaluate", "--pairs", pairs, "--remove", "A", "--skip-invalid"
    assert 'point "a" needs 2 here, but 1 in row 2' in program.error(3, *words, "--need", "need")
    assert 'range "A" supplies 3 here, but 2 in row 2' in program.error(
        3, *words, "--need", "2", "--supply", "crew"
    )
    points = program.write("p.csv", "id\na\nb\nc\n")
    program.write("t.csv", "point,range,need\na,A,1\nb,A,1\n")
    assert 'no row gives the need of point "c"' in program.error(3, *words, points, "--need", "need")


@pytest.mark.parametrize(
    ("points", "options", "warning"),
    [
        (POINTS, "--supply crew", "--supply changes nothing"),
        (POINTS, "--need 16", "no point gets more than 2; each range supplies 1"),
        (
            POINTS,
            "--need 16 --supply crew",
            "no point gets more than 5; are --need and --supply in the same unit",
        ),
        ("x,weight,2\n0,1,1\n", "--need 2", 'not as the column "2"'),
        ("x,weight,n\n0,1,0\n", "--need n", "every need is 0"),
    ],
)
def test_warnings(program, points, options, warning):
    assert warning in program.warning(
        "evaluate", *program.tables(points, RANGES), *options.split(), "--remove", "A"
    )


def test_a_doubt_tells_no_figure_of_the_plain_rule(program):
    words = program.tables("x,y,weight\n0,0,5\n", "x,y,radius\n0,0,1\n0,0,1\n1,0,2\n")
    warning = program.warning("solve", *words, "--need", "2", "-k", "1")
    assert "the same place" in warning
    assert "exposed" not in warning


def test_a_class_of_ranges_is_doubted_where_only_the_need_turns_on_it(program):
    points = "x,y,weight\n" + "".join(f"{10 * i},0,5\n" for i in range(12))
    rows = [
        f"s{i}-{j},{10 * i},{j},4,{'b' if j == 2 and i % 3 == 0 else 'a'}\n"
        for i in range(12)
        for j in range(3)
    ]
    words = "solve", *program.tables(points, "id,x,y,radius,kind\n" + "".join(rows)), "-k", "1", "--need"
    assert '"kind"' in program.warning(*words, "3")
    program.quiet_result(*words, "1")
    program.quiet_result(*words, "3", "--range-where", "kind=a,b")


@pytest.mark.parametrize(
    ("column", "options", "noun"),
    [
        ("num_firefighters", "", "firefighters"),
        ("crew", "--supply-noun medics", "medics"),
        ("beds_free", "", None),
    ],
)
def test_the_noun(program, column, options, noun):
    words = *program.tables(POINTS, RANGES.replace("crew", column)), "--supply", column, *options.split()
    summary = program.run(
        "evaluate", *words, "--need", "4", "--remove", "A", "--quiet", "--point-where", "x<2"
    ).stdout
    summary = summary.replace(column, "")
    assert [each for each in ("firefighters", "medics", "beds") if each in summary] == (
        [noun] if noun else []
    )


def test_a_matrix_with_needs_that_are_not_asked_for(program):
    command = (
        "solve",
        "--matrix",
        program.write("m.csv", "id,need,s1,s2\na,2,3,3\nb,1,30,3\n"),
        "--within",
        8,
        "-k",
        1,
    )
    assert 'column "need" is read as a range' in program.warning(*command, "--need", 2)
    assert program.quiet_result(*command, "--need", "need")["newly_exposed_weight"] == 2
