"""VeriPB checks the proofs of seeded instances, whose optima come from trying every set."""

import json
import os
import random
import re
import resource
import subprocess
import sys
from fractions import Fraction
from itertools import combinations

import pytest

import maxexposure as mx
from pages import examples
from program import ROOT

VERIPB = os.environ.get("VERIPB", ROOT / "build/veripb/bin/veripb")


def checked(folder):
    """The bounds that VeriPB has verified, or None."""
    done = subprocess.run(
        [VERIPB, folder / "model.opb", folder / "proof.pbp"], capture_output=True, text=True
    )
    found = re.search(r"s VERIFIED BOUNDS (-?\d+) <= obj <= (-?\d+)", done.stdout)
    assert (done.returncode == 0) == bool(found), done.stdout + done.stderr
    assert done.returncode != 0 or "warning" not in (done.stdout + done.stderr).lower()
    return found and (int(found[1]), int(found[2]))


class Instance:
    def __init__(self, program, seed):
        rng = random.Random(seed)
        self.names = [f"r{i}" for i in range(rng.randint(2, 12))]
        self.unit = rng.choice([1, 1, 100])
        most = rng.choice([1, 5, 10**9])
        sizes = [rng.randint(1, min(4, len(self.names))) for _ in range(rng.randint(1, 60))]
        self.groups = [(set(rng.sample(self.names, size)), rng.randint(0, most)) for size in sizes]
        self.groups += [({name}, 0) for name in self.names]
        self.costs = {name: rng.choice([0, 5, 10, 10, 12, 15, 30, 999]) for name in self.names}
        rows = [
            f"{point},{name},{weight / self.unit},{self.costs[name] / 10}\n"
            for point, (names, weight) in enumerate(self.groups)
            for name in sorted(names)
        ]
        self.protected, self.failed = (
            set(rng.sample(self.names, 1)) if seed % 3 == 0 else set() for _ in "ab"
        )
        self.failed -= self.protected
        self.limit = rng.randint(0, 6)
        self.has_costs = seed % 2 == 1
        self.words = [
            *["solve", "--pairs", program.write("t.csv", "point,range,weight,price\n" + "".join(rows))],
            *["--protected", ",".join(self.protected), "--failed", ",".join(self.failed)],
            *(["--cost", "price", "--budget", self.limit] if self.has_costs else ["-k", self.limit]),
        ]

    def worst(self):
        free = set(self.names) - self.protected - self.failed
        sets = (
            {*each, *self.failed}
            for size in range(len(free) + 1)
            for each in combinations(free, size)
            if (sum(map(self.costs.get, each)) <= 10 * self.limit if self.has_costs else size <= self.limit)
        )
        most = max(
            sum(weight for names, weight in self.groups if names <= each and not names <= self.failed)
            for each in sets
        )
        return Fraction(most, self.unit)


def scale_of(folder):
    return Fraction(re.search(r"times (\S+)\.\n", (folder / "model.opb").read_text())[1])


@pytest.mark.parametrize("first", range(0, 400, 50))
def test_seeded_instances(program, first):
    for seed in range(first, first + 50):
        instance = Instance(program, seed)
        assert program.result(*instance.words, "--proof", "p")["status"] == "optimal", seed
        bound = -instance.worst() * scale_of(program.folder / "p")
        assert checked(program.folder / "p") == (bound, bound), seed


@pytest.fixture
def dense(program):
    def make(count, weigh, costs=""):
        rng = random.Random(1)
        edges = [
            f"{weigh(rng)} {a} {b}\n" for a, b in combinations(range(1, count + 1), 2) if rng.random() < 0.3
        ]
        head = f"{len(edges)} {count} {11 if costs else 1}\n"
        return ["solve", "--hypergraph", program.write("g.hgr", head + "".join(edges) + costs)]

    return make


def test_weights_that_no_power_of_ten_makes_whole(program, dense):
    result = program.result(*dense(20, lambda rng: 1 + rng.randrange(3) * 1e-13), "-k", 6, "--proof", "p")
    lower, upper = checked(program.folder / "p")
    assert lower == upper
    assert float(-lower / scale_of(program.folder / "p")) == pytest.approx(
        result["newly_exposed_weight"], rel=1e-14
    )


@pytest.mark.parametrize("limit", [["-k", 40, "--protected", "1,2"], ["--budget", 50]])
def test_a_run_cut_short_proves_what_it_reports(program, dense, limit):
    words = dense(300, lambda rng: rng.randint(1, 9), "1\n1.5\n0\n" * 100)
    result = program.result(*words, *limit, "--time-limit", 0.3, "--proof", "p")
    assert result["status"] == "time_limit"
    assert checked(program.folder / "p") == (-result["upper_bound"], -result["exposed_weight"])


@pytest.mark.parametrize(
    ("name", "pattern", "change"),
    [
        ("model.opb", r"min: -\d+", lambda _: "min: -99999999"),
        ("proof.pbp", r"BOUNDS (-\d+)", lambda found: f"BOUNDS {int(found[1]) + 1}"),
        (
            "proof.pbp",
            r"(?m)^(pol \d+ \d+) \d+ \* \+(?=.* \* \+;\nrup.* >= 1 :)",
            lambda found: f"{found[1]} 99999999999 * +",
        ),
    ],
    ids=["a weight", "the bound", "a multiplier"],
)
def test_a_changed_proof_is_rejected(program, name, pattern, change):
    program.result("solve", *program.examples, "--radius", "230km", "-k", 5, "--proof", "p")
    assert checked(program.folder / "p") == (-23131556, -23131556)
    text, count = re.subn(pattern, change, program.read(f"p/{name}"), count=1)
    program.write(f"p/{name}", text)
    assert (count, checked(program.folder / "p")) == (1, None)


def test_a_full_disk_gives_the_answer_and_no_file(program, dense):
    words = [*dense(30, lambda _: 1), "-k", 8, "--proof", "p", "--json"]
    done = program.run(*words, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000)))
    assert (done.returncode, json.loads(done.stdout)["status"]) == (1, "optimal")
    assert "proof.pbp: cannot write it" in done.stderr
    assert list((program.folder / "p").iterdir()) == []


def test_python_writes_the_exported_model_and_the_docs_rebuild_it(tmp_path):
    rng = random.Random(2)
    pairs = [
        (point, f"r{each}", 1 + point % 7)
        for point in range(80)
        for each in rng.sample(range(9), rng.randint(1, 5))
    ]
    (tmp_path / "pairs.csv").write_text(
        "point,range,weight\n" + "".join(f"{p},{r},{w}\n" for p, r, w in pairs)
    )
    coverage = mx.Coverage.from_files(pairs=tmp_path / "pairs.csv")
    result = mx.solve(coverage, 3, proof=tmp_path)
    assert checked(tmp_path) == (-result.newly_exposed_weight,) * 2
    mx.export(coverage, tmp_path / "exported.opb", k=3)
    model = (tmp_path / "model.opb").read_text()
    assert (tmp_path / "exported.opb").read_text() == model
    ((source, _),) = examples("docs/proofs.md", "python")
    script = source + "print(*model_lines('pairs.csv', 3), sep='\\n')"
    rebuilt = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert rebuilt.stdout.splitlines() == [line for line in model.splitlines() if not line.startswith("*")]


def test_cover_by_road(program):
    city = ROOT / "examples/city"
    roads = ["--roads", city / "streets.geojson", "--road-speed", "kmh", "--within", "6min"]
    result = program.result(
        "solve", city / "blocks.csv", city / "stations.csv", *roads, "-k", 3, "--proof", "p"
    )
    assert checked(program.folder / "p") == (-result["newly_exposed_weight"],) * 2
