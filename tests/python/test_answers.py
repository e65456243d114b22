"""Each way in, and each question, against brute force; and the same answers as the command line's."""

import itertools
import json
import random

import geopandas as gpd
import highspy
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import shapely

import maxexposure as mx

pytestmark = pytest.mark.filterwarnings("ignore::maxexposure.InputWarning")


class Scene:
    """Disks on a small lattice, where many points lie on a boundary."""

    def __init__(self, seed):
        rng = np.random.default_rng(seed)
        self.points = rng.integers(0, 12, (rng.integers(1, 40), 2))
        self.sites = rng.integers(0, 12, (rng.integers(1, 8), 2))
        self.weights = rng.integers(0, 50, len(self.points))
        self.costs = rng.integers(1, 5, len(self.sites))
        self.squares = ((self.points[:, None] - self.sites) ** 2).sum(axis=2)
        self.holds = self.squares <= 25
        self.shuffle = rng.permutation

    def exposed(self, lost):
        return self.weights[~np.delete(self.holds, list(lost), axis=1).any(axis=1)].sum()

    def sets(self, most, without=()):
        free = [each for each in range(len(self.sites)) if each not in without]
        return [lost for size in range(most + 1) for lost in itertools.combinations(free, size)]

    def worst(self, k, protected=()):
        return max(map(self.exposed, self.sets(k, protected)))

    def ways_in(self):
        make = mx.Coverage
        points = pd.DataFrame(self.points, columns=["x", "y"]).assign(pop=self.weights)
        sites = pd.DataFrame(self.sites, columns=["x", "y"])
        mixed = points.iloc[self.shuffle(len(points))]
        named = mixed.rename(index="p{}".format)
        pairs = pd.DataFrame(
            [(p, r, d) for (p, r), d in np.ndenumerate(self.squares)], columns=["from", "to", "d"]
        )
        rows, columns = np.indices(self.squares.shape).reshape(2, -1)
        yield make.from_arrays(self.points, self.sites, radius=5, weight=self.weights)
        yield make.from_arrays(
            shapely.points(self.points), self.sites.tolist(), radius=[5] * len(sites), weight=self.weights
        )
        yield make.from_dataframe(mixed, sites.assign(radius=5))
        yield make.from_dataframe(mixed.drop(columns="pop"), sites, radius=5, weight=points["pop"])
        yield make.from_dataframe(points.astype(str), sites.to_dict("list"), radius=np.float32(5))
        yield make.from_dataframe(
            points.convert_dtypes(), sites.astype(object).assign(reach=5), radius="reach"
        )
        yield make.from_geodataframe(
            gpd.GeoSeries(shapely.points(self.points)),
            gpd.GeoSeries(shapely.points(self.sites)),
            radius=5,
            weight=self.weights,
        )
        yield make.from_cost_matrix(self.squares, 25, weight=self.weights)
        yield make.from_cost_matrix(pd.DataFrame(self.squares).rename(index="p{}".format), 25, points=named)
        yield make.from_cost_matrix(
            pd.DataFrame(self.squares).rename(index="p{}".format), 25, weight=named["pop"]
        )
        yield make.from_cost_matrix(np.ma.masked_greater(self.squares, 25), 1000, points=points)
        yield make.from_sparse(scipy.sparse.csc_matrix(self.holds), weight=self.weights.tolist())
        yield make.from_sparse(self.holds, points=points)
        yield make.from_sparse(
            scipy.sparse.coo_array((self.squares.ravel(), (rows, columns))), 25, weight=self.weights
        )
        yield make.from_pairs(pairs, mixed, point_id="from", range_id="to", distance="d", within=25)
        yield make.from_pairs(pairs.itertuples(index=False), points, within=25)
        halves = [points.iloc[start::2] for start in range(min(2, len(points)))]
        yield make.merge(make.from_dataframe(half, sites, radius=5) for half in halves)


@pytest.mark.parametrize("seed", range(25))
def test_each_way_in_gives_the_worst_case(seed):
    scene = Scene(seed)
    k = 1 + seed % 3
    for way, coverage in enumerate(scene.ways_in()):
        result = mx.solve(coverage, k)
        assert (result.status, result.total_weight) == ("optimal", scene.weights.sum()), way
        assert (
            result.exposed_weight == result.upper_bound == scene.worst(k) == scene.exposed(result.removed)
        ), way


@pytest.mark.parametrize("seed", range(25))
def test_each_question(seed):
    scene = Scene(seed)
    coverage = mx.Coverage.from_arrays(
        scene.points, scene.sites, radius=5, weight=scene.weights, cost=scene.costs
    )
    everything = scene.sets(len(scene.sites))
    lost = random.Random(seed).choice(everything)
    assert mx.evaluate(coverage, lost).exposed_weight == scene.exposed(lost)
    assert [step.exposed_weight for step in mx.curve(coverage, 3)] == [scene.worst(k) for k in range(4)]
    assert mx.solve(coverage, 2, protected=0).exposed_weight == scene.worst(2, [0])
    assert mx.solve(coverage, 1, failed=[0]).exposed_weight == max(
        scene.exposed({0, *each}) for each in scene.sets(1)
    )
    assert mx.solve(coverage, budget=5).exposed_weight == max(
        scene.exposed(each) for each in everything if scene.costs[list(each)].sum() <= 5
    )
    half = (scene.weights.sum() - scene.exposed([])) / 2
    fewest = min(len(each) for each in everything if scene.exposed(each) - scene.exposed([]) >= half)
    assert mx.solve(coverage, target="50%").k == mx.solve(coverage, target=half).k == fewest
    for q, step in enumerate(mx.fortify(coverage, 2, 2).steps):
        assert (
            step.exposed_weight
            == min(scene.worst(2, plan) for plan in scene.sets(q))
            == scene.worst(2, step.protected)
        )


def timeless(value):
    if isinstance(value, dict):
        return {key: timeless(each) for key, each in value.items() if key != "seconds"}
    return [timeless(each) for each in value] if isinstance(value, list) else value


@pytest.mark.parametrize(
    ("words", "ask"),
    [
        ("solve -k 5", lambda c: mx.solve(c, k=5)),
        (
            "solve -k 3 --protected KOKX --failed KSOX,KFWS",
            lambda c: mx.solve(c, 3, protected="KOKX", failed={"KSOX", "KFWS"}),
        ),
        ("solve --target 25%", lambda c: mx.solve(c, target="25%")),
        ("solve --target 1e12", lambda c: mx.solve(c, target=1e12)),
        ("solve -k 9 --algorithm greedy", lambda c: mx.solve(c, 9, algorithm="greedy")),
        ("fortify -k 5 -q 4 --skip-smaller", lambda c: mx.fortify(c, 5, 4, skip_smaller=True)),
        (
            "solve -k 9 --algorithm local-search --seed 4",
            lambda c: mx.solve(c, 9, algorithm="local-search", seed=4),
        ),
        (
            "solve -k 5 --algorithm greedy-bicriteria --alpha 2",
            lambda c: mx.solve(c, 5, algorithm="greedy-bicriteria", alpha=2),
        ),
        ("evaluate --remove KOKX,KDIX", lambda c: mx.evaluate(c, pd.Index(["KOKX", "KDIX"]))),
        ("curve -k 6", lambda c: mx.curve(c, 6)),
        ("fortify -k 5 -q 2 --protected KSOX", lambda c: mx.fortify(c, 5, 2, protected=["KSOX"])),
    ],
)
def test_the_command_line_agrees(program, network, words, ask):
    expected = timeless(program.result(*words.split(), *program.examples, "--radius", "230km"))
    for coverage in (network, mx.Coverage.from_files(*program.examples, radius="230km")):
        answer = ask(coverage)
        assert timeless(json.loads(answer.to_json())) == expected
        result = answer[-1] if isinstance(answer, mx.Curve) else answer
        for key in expected.keys() - {
            "curve",
            "steps",
            "contains_previous",
            "guarantee",
            "notes",
            "skipped_rows",
            "skipped_weight",
        }:
            assert getattr(result, key) == expected[key], key


@pytest.mark.parametrize("algorithm", ["grid", "ptas-budget", "ptas-points", "similar-fat", "greedy-squares"])
def test_the_papers_algorithms_keep_their_guarantees(algorithm):
    coverage = mx.generate.scattered(40, shape="square", depth=2).coverage
    options = {"epsilon": 0.9, "blocks": "dp", "memory_limit": 200} if "ptas" in algorithm else {}
    result = mx.solve(coverage, 3, algorithm=algorithm, **options)
    assert (result.algorithm, len(result.removed) <= result.guarantee.max_removed) == (algorithm, True)
    assert result.exposed_weight >= result.guarantee.min_fraction * mx.solve(coverage, 3).exposed_weight


def test_shapes_from_arrays():
    on_line = mx.Coverage.from_arrays([0, 1, 5, 9], [[0, 1], [1, 5], [9, 9]], weight=[1, 2, 4, 8])
    assert mx.solve(on_line, 2, algorithm="intervals").exposed_weight == 12
    boxes = mx.Coverage.from_arrays([[0, 0], [2, 3], [2, 4]], [[0, 0, 2, 3]])
    sized = mx.Coverage.from_arrays([[0, 0], [2, 3], [2, 4]], [[1, 1.5]], size=(2, 3))
    assert boxes.already_exposed_weight == sized.already_exposed_weight == 1


def test_an_exported_model_has_the_optimum(network, tmp_path):
    mx.export(network, tmp_path / "m.lp", k=3, protected="KOKX")
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(tmp_path / "m.lp"))
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(
        mx.solve(network, 3, protected="KOKX").exposed_weight, abs=0.5
    )


@pytest.mark.parametrize(
    ("words", "make"),
    [
        (
            "scattered --ranges 30 --shape square --seed 2",
            lambda g: mx.generate.scattered(30, shape="square", seed=2),
        ),
        (
            "clustered --ranges 30 --points 99 --depth 2",
            lambda g: mx.generate.clustered(30, points=99, depth=2),
        ),
        ("hexagonal --ranges 30 --on-earth 10,50", lambda g: mx.generate.hexagonal(30, on_earth=(10, 50))),
        ("random --vertices 12 --alpha 0.6", lambda g: mx.generate.random(12, alpha=0.6)),
        ("dense --vertices 12 --seed 3", lambda g: mx.generate.dense(12, seed=3)),
        ("checkerboard --hypergraph g.hgr", mx.generate.checkerboard),
        ("double --hypergraph g.hgr", mx.generate.double),
        ("polygons --hypergraph g.hgr", mx.generate.polygons),
    ],
)
def test_generators_give_the_command_lines_instances(program, words, make):
    graph = program.folder / program.write("g.hgr", "4 4\n1 2\n2 3\n3 4\n4 1\n")
    planted = program.run("generate", *words.split(), "--to", "theirs").stdout
    instance = make(mx.Coverage.from_files(hypergraph=graph))
    instance.write(program.folder / "ours")
    for name in ("points.csv", "ranges.csv"):
        assert (program.folder / "ours" / name).read_text() == (program.folder / "theirs" / name).read_text()
    assert ",".join(instance.planted) == planted.strip()
    expected = program.result("solve", "theirs/points.csv", "theirs/ranges.csv", "-k", 3)
    assert timeless(json.loads(mx.solve(instance.coverage, 3).to_json())) == timeless(expected)
    with pytest.raises(mx.UsageError, match="exists"):
        instance.write(program.folder / "ours")
