"""Costs, targets and new sites, on a street of four masts."""

import csv

import pytest

# Each mast has the person at its own place. B and C share the one between them.
PEOPLE = "x,weight,side\n0,10,west\n10,20,west\n15,50,east\n20,30,east\n30,40,east\n"
MASTS = "id,x,radius,status,price\nA,0,1,open,1\nB,10,5,open,4\nC,20,5,planned,2\nD,30,1,planned,3\n"


@pytest.fixture
def street(program):
    return program.tables(PEOPLE, MASTS)


def column(program, name, key):
    return [row[key] for row in csv.DictReader(program.read(name).splitlines())]


def test_covering_builds_what_covers_most(program, street):
    words = ["fortify", *street, "--build", "status=planned", "-k", 0, "-q", 1]
    result = program.quiet_result(*words, "--output", "o.csv", "--table", "t.csv", "--by", "side")
    assert (result["protected"], result["protected_worth"], result["status"]) == (["D"], [40], "optimal")
    assert (result["exposed_weight"], result["already_exposed_weight"], result["site_count"]) == (30, 30, 2)
    assert result["by"][0] == {
        "value": "east",
        "total_weight": 120,
        "already_exposed_weight": 30,
        "newly_exposed_weight": 0,
    }
    assert column(program, "o.csv", "mx_status")[3:] == [
        "already_exposed",
        "covered",
        "remaining",
        "remaining",
        "unbuilt",
        "built",
    ]
    assert column(program, "t.csv", "exposed_weight") == ["70", "30"]
    assert "That leaves 30 of 150 uncovered, in place of 70." in program.run(*words).stdout


def test_building_against_a_loss_prefers_a_backup(program, street):
    result = program.result("fortify", *street, "--build", "status=planned", "-k", 1, "-q", 1)
    assert (result["protected"], result["removed"]) == (["C"], ["B"])
    assert (result["already_exposed_weight"], result["newly_exposed_weight"], result["lower_bound"]) == (
        40,
        20,
        60,
    )


def test_a_budget(program, street):
    result = program.result("fortify", *street, "-k", 2, "--protect-cost", "price", "--protect-budget", 5)
    assert (result["protected"], result["exposed_weight"], result["protect_cost"], result["q"]) == (
        ["C", "D"],
        30,
        5,
        2,
    )


def test_a_target_and_one_beyond_reach(program, street):
    result = program.result("fortify", *street, "-k", 2, "--target", "20%")
    assert (result["q"], result["q_lower_bound"], result["target"], result["status"]) == (2, 2, 30, "optimal")
    words = ["fortify", *street, "--build", "status=planned", "-k", 1, "--target", 19]
    result = program.result(*words)
    assert (result["status"], result["newly_exposed_weight"], result["q_lower_bound"]) == (
        "infeasible",
        20,
        None,
    )
    assert "beyond reach" in program.run(*words).stdout


def test_plans_that_are_not_nested_say_so(program):
    pairs = program.write("t.csv", "point,range,weight\n1,A,5\n2,B,5\n3,A,6\n3,C,6\n4,B,6\n4,C,6\n5,C,1\n")
    words = ["fortify", "--pairs", pairs, "-k", 2, "-q", 2]
    steps = program.result(*words)["steps"]
    assert [(step["protected"], step["contains_previous"]) for step in steps[1:]] == [
        (["C"], True),
        (["A", "B"], False),
    ]
    assert "The plan for 2 does not contain the plan for 1" in program.run(*words).stdout


def test_a_target_is_met_by_a_sum_that_rounds_above_it(program):
    pairs = program.write("t.csv", "point,range,weight\na,A,0.1\nb,B,0.2\n")
    result = program.result("fortify", "--pairs", pairs, "-k", 2, "--target", 0.3)
    assert (result["q"], result["status"]) == (0, "optimal")


def test_a_plan_pays_for_nothing_that_is_worthless(program):
    pairs = program.write("t.csv", "point,range,weight\np,G,6\np,F,6\nq,C,2\nq,D,2\nr,A,0\n")
    ranges = program.write("r.csv", "range,price,status\nA,5,new\nC,1,old\nD,1,new\nF,1,old\nG,1,old\n")
    words = ["--range-table", ranges, "--build", "status=new", "--protect-cost", "price"]
    for k in range(4):
        result = program.result("fortify", "--pairs", pairs, *words, "--protect-budget", 7, "-k", k)
        assert (result["status"], result["protected"]) == ("optimal", ["D"] if k in (1, 3) else [])


def test_a_smaller_covering_step_is_as_good_as_the_next_without_its_least_site(program):
    words = ["--radius", "230km", "--build", "longitude>-100", "-k", 0, "-q", 25]
    result = program.result("fortify", *program.examples, *words)
    before, last = (step["exposed_weight"] for step in result["steps"][-2:])
    assert last < before <= last + min(result["protected_worth"])


def test_only_the_sites_need_a_cost_and_other_statuses_are_still_named(program):
    files = program.tables(PEOPLE, MASTS.replace("open,1", "closed,"))
    words = ["--build", "status=planned", "--protect-cost", "price", "--protect-budget", 2, "-k", 0]
    assert 'has "closed" in 1 row' in program.warning("fortify", *files, *words)


def test_a_column_of_pairs_or_beside_a_matrix_chooses_the_sites(program):
    pairs = program.write("t.csv", "point,range,kind\n1,A,old\n2,B,new\n3,B,new\n3,C,new\n")
    matrix = program.write("m.csv", "id,A,B,C\np,1,9,9\nq,9,1,9\nr,9,1,1\n")
    kinds = program.write("k.csv", "id,kind\nA,old\nB,new\nC,new\n")
    for words in (["--pairs", pairs], ["--matrix", matrix, "--within", 2, "--range-table", kinds]):
        assert program.result("fortify", *words, "--build", "kind=new", "-k", 0, "-q", 1)["protected"] == [
            "B"
        ]


@pytest.mark.parametrize(
    ("code", "change", "words", "message"),
    [
        (
            3,
            "",
            "--build status=new -q 1",
            'no row passes --build status=new; column "status" has "open", "planned"',
        ),
        (
            3,
            "E,5,1,open,-1\n",
            "--protect-cost price --protect-budget 1",
            'row 6, column "price": -1 is a negative',
        ),
        (3, "E,5,1,open,\n", "--protect-cost price --protect-budget 1", "the cell is empty"),
        (3, "C,5,1,open,2\n", "--group-by id --build status=planned -q 1", 'only some rows of range "C"'),
        (
            3,
            "C,5,1,open,7\n",
            "--group-by id --protect-cost price --protect-budget 1",
            'range "C" has 7 here, but 2',
        ),
        (2, "", "--protect-cost price", "needs --protect-budget"),
        (2, "", "--protect-budget 3", "needs --protect-cost"),
        (2, "", "-q 1 --target 5", "just one of -q, --target and --protect-budget"),
        (2, "", "--build status=planned -q 1 --protected C", "also a site that is not built yet"),
    ],
)
def test_refusals(program, code, change, words, message):
    files = program.tables(PEOPLE, MASTS + change)
    assert message in program.error(code, "fortify", *files, "-k", 1, *words.split(), "--quiet")


def test_a_candidate_in_another_letter_case_gets_a_note(program):
    files = program.tables("x,y\n0,0\n5,0\n", "id,x,y,radius,phase\nA,0,0,1,later\nB,5,0,1,Later\n")
    words = ["fortify", *files, "-k", 0, "-q", 1, "--build"]
    assert '"Later" in column phase is not "later"' in program.warning(*words, "phase=later")
    assert program.quiet_result(*words, "phase=later,Later")["exposed_weight"] == 1


@pytest.mark.parametrize("k", [0, 1])
def test_huge_weights_hide_no_better_plan(program, k):
    # Only C and D, of all pairs of sites, leave no more than the 9.5 of the second point.
    holders = ["DE", "B", "BC", "D", "CF", "BCF", "BDEF"]
    weights = [1e17, 9.5, 1.5, 5.5, 1e17, 1e17, 1e17]
    pairs = [f"{point},{site}\n" for site in "BCDEF" for point in range(7) if site in holders[point]]
    program.write("pairs.csv", "point,range\n" + "0,A\n" * k + "".join(pairs))
    program.write("w.csv", "id,weight\n" + "".join(f"{i},{weight}\n" for i, weight in enumerate(weights)))
    words = ["fortify", "w.csv", "--pairs", "pairs.csv", "--build", "range!=A", "-k", k, "-q", 2]
    result = program.result(*words)
    assert (sorted(result["protected"]), result["exposed_weight"], result["status"]) == (
        ["C", "D"],
        9.5,
        "optimal",
    )
