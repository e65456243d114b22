"""Where to add, close or move: what is told and refused, on a street of four masts."""

import csv

import pytest

from streets import by_road, line

# Each mast has the people at its own place. B and C share those between them.
PEOPLE = "x,population,side\n0,10,west\n10,20,west\n15,50,east\n20,30,east\n30,40,east\n"
MASTS = "id,x,radius,status,price\nA,0,1,open,\nB,10,5,open,\nC,20,5,planned,2\nD,30,1,planned,3\n"
PLANNED = ["--candidates", "status=planned"]


@pytest.fixture
def street(program):
    return ["site", *program.tables(PEOPLE, MASTS), "--range-noun", "masts"]


def rows_of(program, name):
    return list(csv.DictReader(program.read(name).splitlines()))


def choice_in(result):
    return result["opened"], result["closed"], result["exposed_weight"]


@pytest.mark.parametrize(
    ("words", "choice", "sentences"),
    [
        (
            "--add 1",
            (["D"], [], 30),
            [
                "Open: D\nThat leaves 30 of 150 people (20.0%) uncovered, in place of 70.\n",
                "Proved optimal: no choice of 1 candidate does better.",
            ],
        ),
        ("--add 5", (["C", "D"], [], 0), ["70 people gain cover.", "no choice of up to 5 candidates"]),
        ("--close 1", ([], ["A"], 80), ["Close: A\n", "10 people lose cover.", "no closure of 1 mast"]),
        (
            "--move 1",
            (["D"], ["A"], 40),
            ["Close: A\nOpen: D\n", "40 people gain cover, and 10 people lose cover."],
        ),
        ("--cover 80%", (["D"], [], 30), ["to cover 120 people (80.0%) takes 1 candidate, and no fewer."]),
        ("--cover 121", (["C", "D"], [], 0), ["takes 2 candidates, and no fewer."]),
        ("--cover 50%", ([], [], 70), ["Change nothing.", "takes no change."]),
        ("--cost price --budget 2.5", (["C"], [], 40), ["To open it costs 2, of a budget of 2.5."]),
        ("--cost price --budget 1", ([], [], 70), ["the budget of 1, as the cheapest costs 2."]),
        ("--move 1 --cost price --budget 2", (["C"], ["A"], 50), ["no move of 1 mast within the budget"]),
        ("--move 1 --protected A", (["C"], ["B"], 60), ["with A protected, no move"]),
        ("--add 1 --failed B", (["C"], [], 60), ["with B already failed"]),
        (
            "--add 1 -k 1",
            (["C"], [], 70),
            [
                "uncovered after the worst loss of 1 mast, in place of 140.",
                "Before, the worst loss is of B\nAfter, the worst loss is of C\n",
            ],
        ),
    ],
)
def test_each_form(program, street, words, choice, sentences):
    result = program.quiet_result(*street, *PLANNED, *words.split())
    assert (choice_in(result), result["status"]) == (choice, "optimal")
    assert choice_in(result["cases"][0]) == choice
    summary = program.run(*street, *PLANNED, *words.split()).stdout
    assert [each for each in sentences if each not in summary] == []


def test_the_json_and_the_table(program, street):
    words = ["--move", 1, "--cost", "price", "--cases", 4, "--table", "t.csv"]
    result = program.quiet_result(*street, *PLANNED, *words)
    assert result["changes"] == [
        {"id": "D", "action": "open", "worth": 40, "cost": 3},
        {"id": "A", "action": "close", "worth": 10, "cost": None},
    ]
    figures = {"lower_bound": 40, "gained_weight": 40, "lost_weight": 10, "cost": 3, "tie_count": 0}
    assert figures.items() <= result.items()
    assert (result["asked"]["move"], result["asked"]["candidate_count"]) == (1, 2)
    assert choice_in(result["before"]) == ([], [], 70)
    assert [(row["opened"], row["closed"], row["exposed_weight"]) for row in rows_of(program, "t.csv")] == [
        ("", "", "70"),
        ("D", "A", "40"),
        ("C", "A", "50"),
        ("C", "B", "60"),
        ("", "", "70"),
    ]


def test_a_cover_beyond_reach(program, street):
    words = [*street, *PLANNED, "--cover", "100%", "--failed", "A"]
    result = program.result(*words)
    assert (result["status"], result["q"], result["q_lower_bound"]) == ("infeasible", None, None)
    assert "beyond reach: with A already failed, no choice covers more than 140 people (93.3%)." in (
        program.run(*words).stdout
    )


@pytest.mark.parametrize(("share", "total"), [(90, 1000), (7, 100), (55, 100), (28, 25), (100, 7)])
def test_a_share_is_not_off_by_a_rounding(program, share, total):
    part = share * total // 100
    files = program.tables(f"x,weight\n0,{part}\n9,{total - part}\n", "id,x,radius\nA,0,1\n")
    result = program.result("site", *files, "--candidates", "all", "--cover", f"{share}%")
    assert (result["status"], result["q"], result["asked"]["cover"]) == ("optimal", 1, part)


def test_planned_rows_are_doubted_only_where_they_would_stand(program, street):
    assert '"planned" in 2 rows' in program.warning(*street, "--close", 1)
    assert '"planned" in 1 row' in program.warning(*street, "--candidates", "id=D", "--add", 1)
    assert program.quiet_result(*street, "--candidates", "all", "--add", 1)["opened"] == ["C"]


def test_only_the_rows_that_can_change_need_a_cost(program):
    words = ["site", *program.tables(PEOPLE, MASTS.replace("B,10,5,open,", "B,10,5,open,7")), *PLANNED]
    words += ["--cost", "price"]
    assert program.result(*words, "--add", 1)["cost"] == 3
    for form in "--close", "--move":
        assert "the cell is empty, and --cost needs a number" in program.error(3, *words, form, 1)
        changes = program.result(*words, form, 1, "--protected", "A")["changes"]
        assert (changes[-1]["id"], changes[-1]["cost"]) == ("B", 7)


def test_districts(program, street):
    words = [*street, *PLANNED, "--move", 1, "--by", "side", "--by-table", "by.csv"]
    keys = "value total_weight already_exposed_weight newly_exposed_weight"
    keys += " gained_weight lost_weight already_exposed_before newly_exposed_before"
    rows = [["east", 120, 30, 0, 40, 0, 70, 0], ["west", 30, 10, 0, 0, 10, 0, 0]]
    assert program.result(*words)["by"] == [dict(zip(keys.split(), row, strict=True)) for row in rows]
    assert program.read("by.csv").split() == [",".join(map(str, row)) for row in [keys.split(), *rows]]
    lines = [each.replace("#", "").split() for each in program.run(*words).stdout.splitlines()]
    assert ["70", "30", "120", "40", "0", "east"] in lines


def test_shorter_trips_break_a_tie_by_road(program):
    """Any station reaches all three homes, which weigh 1, 2 and 4."""
    homes = [(0, 0), (1000, 0), (4000, 0)]
    stations = "West,0,0\nMiddle,2000,0\nEast,4000,0"
    words = ["site", *by_road(program, [line("0 0,4000 0")], homes, stations), "--close", 2, "--cases", 3]
    result = program.result(*words)
    assert (result["closed"], result["tie_count"]) == (["West", "Middle"], 2)
    assert (result["preference"], result["travel_unit"]) == ("shorter_trips", "min")
    assert [each["mean_travel"] for each in result["cases"]] == pytest.approx([10 / 7, 12 / 7, 18 / 7])
    assert (result["before"]["mean_travel"], result["p90_travel"]) == pytest.approx((2 / 7, 4))
    assert (result["before"]["backup_weight"], result["backup_weight"]) == (7, 0)
    summary = program.run(*words).stdout
    assert "It ties with at least 2 other choices. This one has the shorter trips." in summary
    assert ["mean", "trip", "0.29", "min", "1.43", "min"] in [each.split() for each in summary.splitlines()]


def test_long_lists_are_cut_only_in_the_summary(program):
    people = "x,weight\n" + "".join(f"{10 * i},{i + 1}\n" for i in range(61))
    files = program.tables(people, "id,x,radius\n" + "".join(f"m{i},{10 * i},1\n" for i in range(61)))
    result = program.result("site", *files, "--close", 60, "--table", "t.csv")
    assert result["closed"] == [each["id"] for each in result["changes"]] == [f"m{i}" for i in range(60)]
    assert rows_of(program, "t.csv")[1]["closed"].split(", ") == result["closed"]
    summary = program.run("site", *files, "--close", 60, "--cases", 2).stdout
    for text in "m29, and 30 more", "And 50 more", "as 1, but close m60; keep m59":
        assert text in " ".join(summary.split())


def test_a_run_that_is_cut_short_tells_its_bound(program, endless):
    words = ["site", "--hypergraph", "g.hgr", "-k", 60, "--time-limit", 0.2]
    result = program.result(*words, "--close", 5)
    assert (result["status"], len(result["closed"])) == ("time_limit", 5)
    assert result["lower_bound"] <= result["upper_bound"]
    summary = program.run(*words, "--close", 5).stdout
    assert "Not proved, as time ran out: this choice leaves" in summary
    assert "the worst loss found" in summary
    assert "Proved" not in summary


@pytest.mark.parametrize(
    ("code", "words", "message"),
    [
        (2, "", "site needs one of --add, --close, --move, --cover and --budget"),
        (2, "--add 2 --close 1", "just one of --add, --close, --move and --cover; --move closes some"),
        (2, "--add 1", "--add needs candidates: give --candidates with a test"),
        (2, "--move 1", "or --candidates-at"),
        (2, "--candidates all --budget 3", "--budget needs --cost"),
        (2, "--close 1 --budget 3 --cost price", "--budget does not go with --close"),
        (2, "--candidates all --cover 101%", "--cover must be 100% or less"),
        (2, "--candidates planned --add 1", '--candidates "planned": give a column'),
        (2, "--close 1 --cases 0", "--cases must be 1 or more"),
        (3, "--candidates status=new --add 1", 'no row passes --candidates status=new; column "status" has'),
        (3, "--candidates status=planned --close 3", "only 2"),
        (3, "--candidates status=planned --add 1 --cost prize", '"price"'),
        (2, "--candidates status=planned --cover 80% --gap 0.05", "--gap does not go with --cover"),
        (3, "--candidates status=planned --add 1 --depends d.csv", '"A" depends on "C"'),
    ],
)
def test_refusals(program, street, code, words, message):
    program.write("d.csv", "id,depends_on\nA,C\n")
    assert message in program.error(code, *street, *words.split())


def test_an_unbuilt_candidate_keeps_nothing_open(program):
    masts = "id,x,radius,status,price\nA,0,1,open,7\nB,10,5,open,8\nC,20,5,planned,2\n"
    program.write("d.csv", "id,depends_on\nC,A\n")
    words = ["site", *program.tables(PEOPLE, masts), *PLANNED, "--close", 1, "--depends", "d.csv"]
    result = program.quiet_result(*words, "--cost", "price")
    assert (choice_in(result), result["changes"][0]["cost"]) == (([], ["A"], 80), 7)


def test_a_gap_leaves_the_list_of_cases_as_long(program):
    tables = program.tables("x,weight\n0,100\n10,3\n20,2\n30,1\n", "id,x,radius\nA,10,1\nB,20,1\nC,30,1\n")
    result = program.result("site", *tables, "--candidates", "all", "--add", 2, "--cases", 9, "--gap", 0.05)
    assert [case["exposed_weight"] for case in result["cases"]] == [101, 102, 103, 103, 104, 105, 106]
