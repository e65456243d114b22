"""The planner's questions from the command line, against trying every set of masts."""

import csv
import random
from itertools import combinations

import pytest

MASTS = "abcdefg"


class Network:
    """Cells on a line, two to a mast. One mast is protected and one has failed, or none."""

    def __init__(self, program, seed):
        rng = random.Random(seed)
        self.costs = {mast: rng.choice([0, 0.5, 1, 1.5, 2, 3]) for mast in MASTS}
        cells = [(mast, rng.randrange(40), rng.randrange(2, 9)) for mast in MASTS * 2]
        people = [(x, rng.randrange(100)) for x in range(40)]
        self.groups = [({mast for mast, at, reach in cells if abs(at - x) <= reach}, w) for x, w in people]
        self.protected, self.failed = ("a", "b") if seed % 2 else ("", "")
        self.open = set(MASTS) - {self.protected, self.failed}
        files = program.tables(
            "x,weight\n" + "".join(f"{x},{weight}\n" for x, weight in people),
            "mast,x,radius,effort\n" + "".join(f"{m},{x},{r},{self.costs[m]}\n" for m, x, r in cells),
        )
        self.words = [*files, "--group-by", "mast", "--protected", self.protected, "--failed", self.failed]

    def exposed(self, removed):
        return sum(weight for masts, weight in self.groups if masts <= {*removed, self.failed})

    def worst(self, k, plan=()):
        masts = self.open - set(plan)
        return max(map(self.exposed, combinations(masts, min(k, len(masts)))))

    def check(self, result, worst):
        assert (result["status"], result["exposed_weight"]) == ("optimal", worst)
        assert self.exposed(result["removed"]) == worst
        assert set(result["removed"]) <= self.open - set(result.get("protected", []))
        assert result["already_exposed_weight"] == self.exposed([])


@pytest.mark.parametrize("seed", range(8))
def test_each_question_matches_brute_force(program, seed):
    net = Network(program, seed)
    net.check(program.result("solve", *net.words, "-k", 2), net.worst(2))
    steps = program.result("curve", *net.words, "-k", 8)["curve"]
    assert [step["k"] for step in steps] == list(range(9))
    for k, step in enumerate(steps):
        net.check(step, net.worst(k))

    fortified = program.result("fortify", *net.words, "-k", 3, "-q", 2)
    for q, step in [(2, fortified), *enumerate(fortified["steps"])]:
        net.check(step, min(net.worst(3, plan) for plan in combinations(net.open, q)))
        assert net.worst(3, step["protected"]) == step["lower_bound"] == step["exposed_weight"]
        assert len(step["protected"]) <= step["q"] == q

    sets = [each for size in range(8) for each in combinations(net.open, size)]
    spent = program.result("solve", *net.words, "--cost", "effort", "--budget", 3.5)
    net.check(spent, max(net.exposed(each) for each in sets if sum(map(net.costs.get, each)) <= 3.5))
    assert spent["cost"] == sum(map(net.costs.get, spent["removed"])) <= 3.5

    target = (sum(weight for _, weight in net.groups) - net.exposed([])) / 4
    k = next(k for k in range(8) if net.worst(k) - net.exposed([]) >= target)
    reached = program.result("solve", *net.words, "--target", "25%")
    net.check(reached, net.worst(k))
    assert (reached["k"], reached["lower_bound"], reached["target"]) == (k, k, target)


PAIRS = "point,range,weight,cost\n1,A,5,0.1\n2,A,7,0.1\n2,=B,7,0.2\n3,C,2,9\n4,,1,\n"


@pytest.fixture
def pairs(program):
    return ["--pairs", program.write("t.csv", PAIRS)]


def test_costs_in_pairs_add_up_as_decimals(program, pairs):
    result = program.result("solve", *pairs, "--cost", "cost", "--budget", 0.3)
    assert (result["removed"], result["worth"], result["notes"]) == (["A", "=B"], [12, 7], [])


def test_a_target_beyond_reach(program, pairs):
    words = ["solve", *pairs, "--target", 13, "--protected", "C"]
    result = program.result(*words)
    assert (result["status"], result["newly_exposed_weight"], result["lower_bound"]) == (
        "infeasible",
        12,
        None,
    )
    assert "beyond reach: with C protected, at most 12 can be" in program.run(*words).stdout


def test_evaluate_counts_failures_apart(program, pairs):
    result = program.result("evaluate", *pairs, "--remove", "=B", "--failed", "A")
    keys = ("failed", "failed_weight", "already_exposed_weight", "newly_exposed_weight")
    assert [result[key] for key in keys] == [["A"], 5, 6, 7]


def test_tables_are_written(program, pairs):
    def column(name, key):
        return [row[key] for row in csv.DictReader((program.folder / name).read_text().splitlines())]

    program.result("curve", *pairs, "-k", 1, "--failed", "A", "--output", "c.csv")
    assert (column("c.csv", "removed"), column("c.csv", "exposed_weight")) == (["", "'=B"], ["6", "13"])
    program.result("fortify", *pairs, "-k", 1, "-q", 1, "--failed", "A", "--output-ranges", "f.csv")
    assert column("f.csv", "mx_status") == ["failed", "protected", "removed"]


@pytest.mark.parametrize(
    ("code", "words", "message"),
    [
        (2, "solve -k 1 --protected A --failed C,A", '"A" is both protected and failed'),
        (2, "evaluate --remove A --protected A", '"A" is both protected and removed'),
        (3, "curve -k 1 --failed D", 'no range has the id "D"'),
        (2, "solve -k 1 --target 5", "just one of"),
        (2, "solve --budget 1 --target 5", "just one of"),
        (2, "solve -k 1 --cost cost", "--cost needs --budget"),
        (2, "solve --target -5%", "--target takes a number"),
        (2, "solve --target 5 --gap 0.1", "--gap does not go with --target"),
        (2, "solve --budget 5 --algorithm local-search", "--budget does not go with"),
        (2, "solve -k 1 --failed A --algorithm greedy-bicriteria", "--failed does not go with"),
        (2, "fortify -k 1 -q 1 --budget 3", "--budget"),
        (2, "fortify -k 1", "-q is required"),
        (2, "curve -k 1 --output c.gpkg", "must end in .csv"),
        (2, "curve -k 1 --output t.csv", "t.csv"),
        (4, "curve -k 5001", "5000 at most"),
    ],
)
def test_refusals(program, pairs, code, words, message):
    assert message in program.error(code, *words.split(), *pairs, "--quiet")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("5,D,1,-2", "-2 is a negative cost"),
        ("5,D,1,", "the cell is empty"),
        ("5,C,1,8", 'range "C" costs 8 here, but 9'),
    ],
)
def test_bad_costs(program, row, message):
    words = ["solve", "--pairs", program.write("t.csv", f"{PAIRS}{row}\n"), "--cost", "cost", "--budget", 1]
    assert f'row 7, column "cost": {message}' in program.error(3, *words)
