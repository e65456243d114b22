"""What an answer says of its conditions, its notes and its version."""

import pytest

PEOPLE = "x,y,weight\n0,0,1\n10,0,2\n20,0,4\n30,0,8\n40,0,16\n"
MASTS = "id,x,y,radius\nA,0,0,1\nB,10,0,1\nC,20,0,1\nD,30,0,1\nE,40,0,1\n"
CLAIMS = [
    "solve -k 1",
    "solve -k 1 --algorithm local-search",
    "solve --target 4",
    "solve --target 99",
    "solve --budget 1",
    "solve -k 1 --cases 2",
    "curve -k 2",
    "fortify -k 1 -q 1",
    "fortify -k 1 --target 2",
    "hazard --spread 1",
    "hazard --spread 1 --cases 2",
]


@pytest.mark.parametrize("question", CLAIMS)
def test_a_claim_names_its_conditions(program, question):
    words = [*question.split(), *program.tables(PEOPLE, MASTS), "--report", "r.html"]
    clause = "ith E protected and D already failed, "
    assert clause in program.run(*words, "--protected", "E", "--failed", "D").stdout
    assert clause in program.read("r.html").split('class="verdict')[1].split("</p>")[0]
    assert " protected" not in program.run(*words).stdout


def test_many_conditions_are_counted_in_the_claim_and_listed_beside_it(program):
    words = ["solve", *program.tables(PEOPLE, MASTS), "-k", 1, "--protected", "B,C,D,E", "--report", "r.html"]
    assert "Proved optimal: with 4 facilities protected, no loss" in program.run(*words).stdout
    assert "<li>Cannot fail: B, C, D, E</li>" in program.read("r.html")


def test_only_the_ranges_that_stand_are_counted(program):
    files = program.tables(PEOPLE, MASTS)
    assert "Losing 1 of 3 facilities" in program.run("solve", *files, "-k", 1, "--failed", "A,B").stdout
    plan = program.run("fortify", *files, "-k", 1, "-q", 1, "--build", "x>=20")
    assert "Losing 1 of 3 facilities" in plan.stdout  # A and B, and the one that is built.


@pytest.mark.parametrize("question", [*CLAIMS, "evaluate --remove A", "rank", "risk --odds 0.1"])
def test_every_answer_has_notes_and_a_version(program, question):
    files = program.tables(PEOPLE + "oops,0,1\n", MASTS)
    result = program.result(*question.split(), *files, "--skip-invalid")
    assert "left out 1 bad row" in result["notes"][0]
    assert f"maxexposure {result['version']}\n" == program.run("--version").stdout


def test_a_plans_note_reaches_the_page(program):
    files = program.tables(PEOPLE, "id,x,y,radius,phase\nA,0,0,1,later\nB,10,0,1,Later\n")
    done = program.run("fortify", *files, "-k", 0, "-q", 1, "--build", "phase=later", "--report", "r.html")
    assert (
        done.stderr.count("compares text exactly")
        == program.read("r.html").count("compares text exactly")
        == 1
    )


def test_a_choices_worth_is_in_what_the_plan_is_for(program):
    """C saves 10 that the loss of A would expose, and covers 5 that nothing covered."""
    files = program.tables("x,y,weight\n0,0,10\n2,0,5\n9,0,1\n", "id,x,y,radius\nA,0,0,1\nB,9,0,1\nC,1,0,1\n")
    words = ["fortify", *files, "-k", 1, "--build", "id=C"]
    assert program.result(*words, "-q", 1)["protected_worth"] == [(10 + 5) - 1]
    assert program.result(*words, "--target", 1)["protected_worth"] == [10 - 1]
