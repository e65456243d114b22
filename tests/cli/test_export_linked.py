"""Models with needs and shared causes, solved by other solvers and by trying every set."""

import json
import random
import re
from itertools import combinations

import pyscipopt
import pytest

from program import ROOT
from test_export import set_by_cbc, set_by_glpk, set_by_highs, set_by_scip, solved_by_highs


class Network:
    """By the seed's remainder of 3: with needs, with causes, or with both."""

    def __init__(self, seed):
        rng = random.Random(seed)
        has_needs, has_causes = seed % 3 != 1, seed % 3 != 0
        self.disks = {f"r{i}": (i % 3 * 4, i // 3 * 4, rng.randint(4, 8)) for i in range(8)}
        self.crews = {each: rng.choice([0, 2, 2, 3, 4, 9]) if has_needs else 1 for each in self.disks}
        self.points = [
            (
                x + 0.5,
                y + 0.25,
                rng.randint(1, 400) / rng.choice([1, 4]),
                rng.randint(0, 9) if has_needs else 1,
            )
            for x, y in rng.sample([(x, y) for x in range(9) for y in range(9)], 25)
        ]
        self.assets = ["north grid", "south grid", "hub"] if has_causes else []
        self.names = [*self.disks, *self.assets]
        self.links = [(rng.choice(list(self.disks)), asset) for asset in self.assets * 2]
        self.links += [tuple(rng.sample(self.names, 2)) for _ in self.assets]
        if has_causes and rng.random() < 0.5:
            self.links += [("hub", "north grid"), ("north grid", "hub")]
        self.losable = rng.choice(["all", "all", "assets", "ranges"]) if has_causes else "all"
        marked = rng.sample(self.names, 2)
        self.protected, self.failed = marked[: rng.randint(0, 1)], marked[1 : rng.randint(1, 2)]
        self.has_costs = rng.random() < 0.5
        self.costs = {each: rng.randint(1, 8) / 4 if self.has_costs else 1 for each in self.names}
        self.most = rng.randint(1, 3)

    def words(self, program):
        def table(name, header, rows):
            return program.write(name, "".join(",".join(map(str, row)) + "\n" for row in [[header], *rows]))

        disks = [(each, *disk, self.crews[each], self.costs[each]) for each, disk in self.disks.items()]
        words = [
            table("p.csv", "x,y,weight,need", self.points),
            table("r.csv", "id,x,y,radius,crew,effort", disks),
            *("--need", "need", "--supply", "crew"),
            *(("--cost", "effort", "--budget") if self.has_costs else ("-k",)),
            self.most,
        ]
        if self.assets:
            assets = table("a.csv", "id,effort", [(each, self.costs[each]) for each in self.assets])
            words += ["--depends", table("d.csv", "id,depends_on", self.links), "--assets", assets]
            words += ["--losable", self.losable]
        for flag, names in (("--protected", self.protected), ("--failed", self.failed)):
            words += [flag, *names] if names else []
        return words

    def exposed(self, chosen):
        gone = {*chosen, *self.failed}
        for _ in self.names:
            gone |= {each for each, cause in self.links if cause in gone and each not in self.protected}
        left = [(*disk, self.crews[each]) for each, disk in self.disks.items() if each not in gone]
        return sum(
            weight
            for x, y, weight, need in self.points
            if sum(crew for a, b, radius, crew in left if (x - a) ** 2 + (y - b) ** 2 <= radius**2) < need
        )

    def optimum(self):
        losable = {"all": self.names, "assets": self.assets, "ranges": list(self.disks)}[self.losable]
        choices = [each for each in losable if each not in self.protected]
        sets = (chosen for size in range(len(choices) + 1) for chosen in combinations(choices, size))
        return max(self.exposed(chosen) for chosen in sets if sum(map(self.costs.get, chosen)) <= self.most)


def newly_exposed_by_scip(path):
    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(str(path))
    model.optimize()
    assert model.getStatus() == "optimal"
    return -model.getObjVal() / float(re.search(r"times (\S+)\.\n", path.read_text())[1])


def optima_of_each_format(program, words, already):
    for name in ("m.lp", "m.mps", "m.opb"):
        done = program.run("export", *words, "--to", name)
        assert done.returncode == 0, done.stderr
    by_highs = [solved_by_highs(program.folder / name) for name in ("m.lp", "m.mps")]
    return [*by_highs, already + newly_exposed_by_scip(program.folder / "m.opb")]


@pytest.mark.parametrize("seed", range(30))
def test_each_format_has_the_optimum(program, seed):
    network = Network(seed)
    found = optima_of_each_format(program, network.words(program), network.exposed([]))
    assert found == pytest.approx([network.optimum()] * 3, rel=1e-6)


@pytest.mark.parametrize(
    "solver", [set_by_highs, set_by_scip, set_by_cbc, lambda program: set_by_glpk(program, "--mps")]
)
def test_the_comments_name_each_solvers_set(program, solver):
    network = Network(2)
    assert program.run("export", *network.words(program), "--to", "m.mps").returncode == 0
    ids = dict(re.findall(r'(x\d+) is "(.*)"', program.read("m.mps")))
    chosen = [ids[name] for name, value in solver(program).items() if name in ids and value > 0.5]
    assert network.exposed(chosen) == network.optimum() > network.exposed([])


def two_masts(program, asset="grid"):
    return [
        *program.tables("x,y,weight\n0,0,5\n3,0,2\n", "id,x,y,radius\nwest,0,0,1\neast,1,0,3\n"),
        "--depends",
        program.write("d.csv", f'id,depends_on\nwest,"{asset}"\neast,"{asset}"\n'),
    ]


@pytest.mark.parametrize("asset", ["a\nEnd\nENDATA\\ * é\n1 x1 >= 9 ;", "Obj. scale       : 3", "x" * 3000])
def test_an_assets_id_stays_text(program, asset):
    assert optima_of_each_format(program, [*two_masts(program, asset), "-k", 1], 0) == [7, 7, 7]
    pieces = re.findall(r"x3 (?:is|continues) (.*)", program.read("m.opb"))
    assert json.loads("".join(pieces)) == asset


def test_an_id_sets_no_scale_in_a_plain_model(program):
    files = program.tables("x,y,weight\n0,0,5\n", "id,x,y,radius\nObj. scale       : 3,0,0,1\n")
    assert optima_of_each_format(program, [*files, "-k", 1], 0) == [5, 5, 5]


def test_a_model_without_a_choice_is_read(program):
    words = [*two_masts(program), "--losable", "assets", "--protected", "grid", "-k", 1]
    assert optima_of_each_format(program, words, 0) == [0, 0, 0]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("a .hgr file", ["export", "--to", "out.hgr"]),
        ("--proof", ["solve", "-k", 1, "--proof", "out"]),
        ("intervals", ["solve", "-k", 1, "--algorithm", "intervals"]),
    ],
)
def test_what_takes_only_plain_networks_says_so(program, name, words):
    points, ranges, *depends = two_masts(program)
    for option in (["--need", 2], depends):
        line = program.error(3, *words, points, ranges, *option)
        assert name in line
        assert f"does not go with {option[0]}" in line
    assert not list(program.folder.glob("out*"))


@pytest.mark.parametrize(
    "words",
    [
        *(["export", "-k", 1, "--to", f"out.{ending}"] for ending in ("lp", "mps", "opb")),
        ["export", "--to", "out.hgr"],
        ["solve", "-k", 1, "--proof", "out"],
        ["solve", "-k", 1, "--algorithm", "greedy-bicriteria"],
    ],
)
def test_fragile_roads_are_refused_by_name(program, words):
    city = ROOT / "examples/city"
    by_road = [city / "blocks.csv", city / "stations.csv", "--roads", city / "streets.geojson"]
    trips = ["--road-speed", "kmh", "--within", "6min", "--fragile", "bridge=yes"]
    assert "does not go with --fragile" in program.error(3, *words, *by_road, *trips)
    assert not list(program.folder.iterdir())
