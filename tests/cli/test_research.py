"""What a study needs of a run: its seed, threads and nodes, and the greedy baseline."""

import os
import random

import pytest

from program import SYSTEM

SEARCHES = {
    "solve": "solve -k 12",
    "target": "solve --target 9000",
    "budget": "solve --budget 12",
    "cases": "solve -k 8 --cases 2",
    "needs": "solve -k 4 --need 2",
    "curve": "curve -k 12",
    "curve with needs": "curve -k 4 --need 2",
    "fortify": "fortify -k 4 -q 3",
    "site": "site --close 3 -k 2",
    "spread": "hazard --spread 15000",
}


@pytest.fixture
def even(program):
    """An even network, whose proofs take a search."""
    program.run("generate", "hexagonal", "--ranges", 49, "--points", 1000, "--depth", 3, "--to", "even")
    return "even/points.csv", "even/ranges.csv"


@pytest.mark.parametrize("name", SEARCHES)
def test_the_nodes_do_not_depend_on_the_threads(program, even, name):
    command, *words = SEARCHES[name].split()
    one, three = (program.result(command, *even, *words, "--threads", threads) for threads in (1, 3))
    assert (one["status"], one["seed"], one["threads"], three["threads"]) == ("optimal", 0, 1, 3)
    assert one["nodes"] == three["nodes"] > 0
    parts = [each for key in ("curve", "steps", "cases") for each in one.get(key, [])]
    assert all(each["nodes"] == one["nodes"] for each in parts)


@pytest.mark.parametrize(
    "question",
    [
        "solve -k 5 --algorithm local-search",
        "solve -k 5 --algorithm greedy",
        "solve -k 5 --algorithm greedy-bicriteria",
        "risk --odds 0.1",
    ],
)
def test_a_run_without_a_search_has_no_nodes(program, even, question):
    command, *words = question.split()
    result = program.result(command, *even, *words, "--seed", 7)
    assert (result["seed"], result["nodes"]) == (7, 0)
    assert result["threads"] >= 1 if SYSTEM else result["threads"] == len(os.sched_getaffinity(0))


def test_a_count_has_no_seed(program, even):
    assert not {"seed", "threads", "nodes"} & program.result("rank", *even).keys()


def test_a_run_that_is_cut_short_has_its_nodes(program, endless):
    result = program.result(*endless, "--time-limit", 1)
    assert result["status"] == "time_limit"
    assert result["nodes"] > 0


def test_greedy_takes_the_best_range_k_times(program):
    rng = random.Random(1)
    groups = [(rng.randint(1, 99), set(rng.sample(range(1, 31), rng.randint(1, 3)))) for _ in range(120)]
    lines = (" ".join(map(str, [weight, *ranges])) + "\n" for weight, ranges in groups)
    words = [
        "solve",
        "--hypergraph",
        program.write("g.hgr", "120 30 1\n" + "".join(lines)),
        "--algorithm",
        "greedy",
    ]

    def exposed(removed):
        return sum(weight for weight, ranges in groups if ranges <= removed)

    removed = {1}
    for k in range(1, 7):
        removed.add(max(sorted(set(range(3, 31)) - removed), key=lambda each: exposed(removed | {each})))
        result = program.result(*words, "-k", k, "--failed", 1, "--protected", 2)
        assert (result["algorithm"], result["exposed_weight"]) == ("greedy", exposed(removed))
        assert set(map(int, result["removed"])) == removed - {1}
    for option in ("--gap", "--alpha", "--cases"):
        assert f"{option} does not go with --algorithm greedy" in program.error(2, *words, "-k", 1, option, 1)
