"""The paper's algorithms from the command line."""

import json
import os
import pty
import random
import re
import signal
import subprocess

import pytest

from program import posix_only

FOR_TRANSLATES = [
    "greedy-bicriteria",
    "unit-cell",
    "grid",
    "flattened",
    "ptas-budget",
    "ptas-points",
    "similar-fat",
    "greedy-squares",
]


def scatter(program, side, points, ranges):
    """Squares of 0.3, typed in decimals, so that their sides differ as doubles."""
    rng = random.Random(1)
    places = (f"{rng.randint(0, side) / 100},{rng.randint(0, side) / 100}\n" for _ in range(points))
    corners = [(rng.randint(-30, side), rng.randint(-30, side)) for _ in range(ranges)]
    rows = (
        f"s{i},{x / 100},{y / 100},{(x + 30) / 100},{(y + 30) / 100}\n" for i, (x, y) in enumerate(corners)
    )
    return ["solve", *program.tables("x,y\n" + "".join(places), "id,xmin,ymin,xmax,ymax\n" + "".join(rows))]


@pytest.fixture
def endless(program):
    return [*scatter(program, 200, 3000, 200), "-k", "15", "--algorithm", "flattened"]


@pytest.mark.parametrize("algorithm", FOR_TRANSLATES)
def test_the_result_keeps_its_guarantee(program, algorithm):
    words = [*scatter(program, 30, 80, 14), "-k", 5]
    best = program.result(*words)
    result = program.result(*words, "--algorithm", algorithm)
    guarantee = result["guarantee"]
    assert "guarantee" not in best
    assert (result["algorithm"], result["k"]) == (algorithm, 5)
    assert len(result["removed"]) <= guarantee["max_removed"]
    assert result["newly_exposed_weight"] >= guarantee["min_fraction"] * best["newly_exposed_weight"] > 0
    assert result["upper_bound"] >= best["exposed_weight"]


def test_intervals(program):
    files = program.tables("x,weight\n1,5\n3,4\n5,7\n", "id,xmin,xmax\na,0,3\nb,3,6\nc,5,9\n")
    result = program.result("solve", *files, "-k", 2, "--algorithm", "intervals")
    assert (result["status"], result["removed"], result["exposed_weight"]) == ("optimal", ["a", "b"], 9)
    assert result["guarantee"] == {"max_removed": 2, "min_fraction": 1}


def test_options_reach_the_algorithms(program):
    words = [*scatter(program, 300, 300, 80), "-k", 4, "--algorithm"]

    def guarantee(*more):
        return tuple(program.result(*words, *more)["guarantee"].values())

    assert guarantee("greedy-squares") == (8, 0.5)
    assert guarantee("greedy-squares", "--alpha", 3) == (12, 0.75)
    assert guarantee("ptas-budget") == (6, 1)
    assert guarantee("ptas-budget", "--epsilon", 1.25, "--blocks", "dp") == (9, 1)
    assert guarantee("ptas-points", "--epsilon", 0.75) == (4, 0.25)
    # Only the dynamic program has states to run out of memory for.
    starved = [*words, "ptas-points", "--memory-limit", 0, "--blocks"]
    assert program.result(*starved, "dp")["status"] == "memory_limit"
    assert "guarantee" in program.result(*starved, "exact")


def test_the_summary_says_when_more_than_k_are_removed(program):
    words = [*scatter(program, 300, 300, 80), "-k", 2, "--algorithm"]
    count = len(program.result(*words, "grid")["removed"])
    summary = program.run(*words, "grid").stdout
    assert f"This removes {count} facilities, more than the 2 asked for." in summary
    assert "removes at most 8 facilities, and exposes at least the optimum for k = 2" in summary
    assert "Proved" not in summary
    summary = program.run(*words, "ptas-points").stdout
    assert "at least 56.25% of the optimum" in summary
    assert "asked for" not in summary


def test_other_shapes_are_refused_with_what_applies(program):
    files = program.tables("x,y\n0,0\n", "id,xmin,ymin,xmax,ymax\nsmall,0,0,1,1\nbig,0,0,2,2\n")
    message = program.error(3, "solve", *files, "-k", 1, "--algorithm", "grid")
    assert "r.csv" in message
    assert 'range "small" is 1 by 1 while range "big" is 2 by 2' in message
    assert message.endswith("exact, local-search, greedy, greedy-bicriteria, similar-fat, greedy-squares\n")


def test_only_the_greedy_algorithm_needs_no_shapes(program):
    words = ["solve", "--hypergraph", program.write("g.hgr", "3 3\n1 2\n1 2\n3\n"), "-k", 2, "--algorithm"]
    assert program.result(*words, "greedy-bicriteria", "--alpha", 1)["removed"] == ["1", "2"]
    assert "gives no shapes" in program.error(3, *words, "flattened")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--alpha 2", "--alpha does not go with --algorithm exact"),
        ("--algorithm grid --epsilon 0.5", "--epsilon does not go with"),
        ("--algorithm flattened --blocks dp", "--blocks does not go with"),
        ("--algorithm grid --gap 0.1", "--gap does not go with"),
        ("--algorithm greedy-squares --alpha 0", "alpha must be 1 or more"),
        ("--algorithm ptas-budget --epsilon 0", "epsilon must be above 0"),
        ("--algorithm ptas-points --epsilon 2", "epsilon must be at most 1"),
        ("--algorithm ptas-points --blocks fast", "--blocks"),
    ],
)
def test_wrong_usage(program, options, cause):
    assert cause in program.error(2, *scatter(program, 30, 5, 5), "-k", 1, *options.split())


@pytest.mark.parametrize(
    ("limit", "status", "wording"),
    [
        (("--time-limit", 0.2), "time_limit", "time ran out"),
        (("--memory-limit", 4), "memory_limit", "memory"),
    ],
)
def test_a_limit_gives_a_bound_and_no_guarantee(program, endless, limit, status, wording):
    result = program.result(*endless, *limit)
    assert result["status"] == status
    assert result["exposed_weight"] < result["upper_bound"]
    assert "guarantee" not in result
    summary = program.run(*endless, *limit).stdout
    assert wording in summary
    assert "Guarantee" not in summary


@posix_only
def test_ctrl_c_gives_the_best_set_and_no_guarantee(program, endless):
    ours, theirs = pty.openpty()
    command = [program.path, *endless, "--json", "--memory-limit", "4000"]
    with subprocess.Popen(command, cwd=program.folder, stdout=subprocess.PIPE, stderr=theirs) as process:
        os.close(theirs)
        shown = b""
        while not re.search(rb"is from \d+ to \d+", shown):
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        result = json.load(process.stdout)
    os.close(ours)
    assert (process.returncode, result["status"]) == (130, "interrupted")
    assert result["newly_exposed_weight"] > 0
    assert "guarantee" not in result
