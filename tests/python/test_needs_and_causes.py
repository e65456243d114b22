"""Needs, supplies, dependencies and assets, against a count from the definitions."""

import itertools
import json
import math
import pickle
import random

import dask.dataframe as dd
import geopandas as gpd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

import maxexposure as mx
from program import ROOT

CITY = ROOT / "examples/city"
ASSETS = ("grid", "fibre", 900)
RANGE_IDS = {
    "integers": [12, 3, 0, 5, 1],  # None is the number of its row.
    "text": ["Ash", "Birch", "Cedar", "Damson", "Elm"],
    "tuples": [("n", 1), ("n", 2), ("s/e", 1), ("s", 2), ("w", 0)],
}


class Town:
    """Points on a line, and intervals over them."""

    def __init__(self, seed, ids):
        draw = random.Random(seed)
        self.ids = ids
        self.points = pd.DataFrame({"x": [each + 0.5 for each in range(12)]})
        self.points["weight"] = [draw.randint(1, 50) for _ in range(12)]
        self.points["need"] = [draw.randint(0, 3) for _ in range(12)]
        self.ranges = pd.DataFrame({"xmin": [0, 0, 2, 4, 6], "xmax": [12, *draw.sample(range(7, 13), 4)]})
        self.ranges["crew"] = [draw.randint(1, 3) for _ in ids]
        self.ranges.index = pd.Index(ids)
        self.crews = dict(zip(ids, self.ranges.crew, strict=True))
        self.depends = {each: [asset] for each, asset in zip(draw.sample(ids, 3), ASSETS, strict=True)}
        self.depends.setdefault(ids[1], []).append(ids[0])
        self.depends["fibre"] = ["grid"]
        self.things = [*ids, *ASSETS]
        self.holds = np.array([(self.ranges.xmin < x) & (x < self.ranges.xmax) for x in self.points.x])

    def gone(self, removed, protected=()):
        gone = set(removed)
        for _ in self.things:
            gone |= {each for each, causes in self.depends.items() if gone & {*causes}} - {*protected}
        return gone

    def supplies(self, removed, protected=()):
        gone = self.gone(removed, protected)
        return self.holds @ [0 if each in gone else self.crews[each] for each in self.ids]

    def exposed(self, removed, protected=()):
        return self.points.weight[self.supplies(removed, protected) < self.points.need].sum()

    def worst(self, k, protected=()):
        free = [each for each in self.things if each not in protected]
        return max(self.exposed(lost, protected) for lost in itertools.combinations(free, k))

    def links(self):
        rows = [(each, cause) for each, causes in self.depends.items() for cause in causes]
        return pd.DataFrame(rows, columns=["id", "depends_on"])

    def coverage(self, **options):
        usual = {"need": "need", "supply": "crew", "depends": self.depends}
        return mx.Coverage.from_dataframe(self.points, self.ranges, **usual | options)


def by_values(town):
    return town.coverage(need=town.points.need[::-1], supply=town.ranges.crew[::-1], depends=town.links())


def by_pairs(town):
    pairs = [(point, town.ids[column]) for point, column in np.argwhere(town.holds).tolist()]
    return mx.Coverage.from_pairs(pairs, town.points, need="need", supply=town.crews, depends=town.depends)


def by_matrix(town):
    matrix = pd.DataFrame(np.where(town.holds, 1.5, 9.5), columns=town.ranges.index)
    values = {"weight": town.points.weight, "need": town.points.need.to_numpy(), "supply": town.crews}
    return mx.Coverage.from_cost_matrix(matrix, 5, depends=town.links().set_index("id"), **values)


def by_sparse(town):
    options = {"need": "need", "supply": "crew", "depends": town.links().set_index("id").depends_on}
    matrix = sparse.csr_array(town.holds)
    return mx.Coverage.from_sparse(matrix, points=town.points, ranges=town.ranges, **options)


def by_dask(town):
    points = dd.from_pandas(town.points, npartitions=2)
    return mx.Coverage.from_dask(points, town.ranges, need="need", supply=town.crews, depends=town.depends)


@pytest.mark.parametrize("ids", RANGE_IDS.values(), ids=RANGE_IDS)
@pytest.mark.parametrize("make", [Town.coverage, by_values, by_pairs, by_matrix, by_sparse, by_dask])
def test_each_kind_of_input_and_of_id(make, ids):
    town = Town(1, ids)
    coverage = pickle.loads(pickle.dumps(make(town)))
    assert ({*coverage.range_ids}, {*coverage.asset_ids}) == ({*ids}, {*ASSETS})
    assert (coverage.range_count, coverage.asset_count) == (5, 3)
    for lost in itertools.combinations(town.things, 2):
        result = mx.evaluate(coverage, list(lost))
        assert result.exposed_weight == town.exposed(lost)
        assert {*result.failed_with} == town.gone(lost) - {*lost, *ASSETS}
        assert {*result.assets_failed_with} == town.gone(lost) - {*lost, *ids}


@pytest.mark.parametrize("seed", range(6))
def test_each_question(seed):
    town = Town(seed, list(RANGE_IDS.values())[seed % 3])
    draw = random.Random(seed)
    costs = {each: draw.randint(1, 4) for each in town.things}
    coverage = town.coverage(cost=costs)
    losses = [each for size in range(9) for each in itertools.combinations(town.things, size)]
    exposed = {lost: town.exposed(lost) for lost in losses}

    assert [step.exposed_weight for step in mx.curve(coverage, 3)] == [town.worst(k) for k in range(4)]
    assert mx.solve(coverage, 2, protected="fibre").exposed_weight == town.worst(2, ["fibre"])
    assert mx.evaluate(coverage, failed=900).exposed_weight == town.exposed([900])
    affordable = [lost for lost in losses if sum(map(costs.get, lost)) <= 3]
    assert mx.solve(coverage, budget=3).exposed_weight == max(map(exposed.get, affordable))
    assert {case.removed[0]: case.exposed_weight for case in mx.rank(coverage)} == {
        each: exposed[each,] for each in town.things
    }
    plan = mx.fortify(coverage, 1, protect_budget=3, protect_cost=costs)
    assert plan.exposed_weight == town.worst(1, plan.protected)
    assert plan.exposed_weight == min(town.worst(1, chosen) for chosen in affordable)

    odds = {each: draw.choice([0.1, 0.5]) for each in town.things}
    mean = sum(
        weight * math.prod(odds[each] if each in lost else 1 - odds[each] for each in odds)
        for lost, weight in exposed.items()
    )
    risk = mx.risk(coverage, odds, samples=10)
    assert (risk.expected_exposed_weight, risk.mean_margin, risk.drawn_weight) == (pytest.approx(mean), 0, 0)
    assert risk.to_frame("points").eval("mx_chance * mx_weight").sum() == pytest.approx(mean)
    assert risk.to_frame("assets").mx_odds.to_dict() == {each: odds[each] for each in ASSETS}

    points = mx.evaluate(coverage, "grid").to_frame("points")
    assert points.mx_supply_left.tolist() == town.supplies(["grid"]).tolist()
    assert points.mx_need.tolist() == town.points.need.tolist()
    today = mx.coverage(coverage)
    is_short = (town.supplies([]) > 0) & (town.supplies([]) < town.points.need)
    assert today.undersupplied_weight == town.points.weight[is_short].sum()
    assert (today.range_count, today.asset_count, len(today.to_frame())) == (5, 3, 5)


def test_only_what_is_losable_needs_odds():
    town = Town(2, RANGE_IDS["integers"])
    coverage = town.coverage(losable="assets")
    for odds in ({"grid": 0, "fibre": 0, 900: 1}, [int(each == 900) for each in coverage.asset_ids]):
        assert mx.risk(coverage, odds, samples=0).expected_exposed_weight == town.exposed([900])
    with pytest.raises(mx.UsageError, match="no value for the asset"):
        mx.risk(town.coverage(), dict.fromkeys(town.ids, 0.1))
    with pytest.raises(mx.UsageError, match="5 ranges and then 3 assets, and has 5"):
        mx.risk(town.coverage(), [0.1] * 5)


PAIRS = {"point": [1, 2, 3], "range": [12, 1, 0]}


@pytest.mark.parametrize(
    "depends",
    [
        {1: 12},
        {np.int64(1): {12.0}, 0: None},
        {"1": "12"},
        pd.Series([12, None], index=[1, 0]),
        pd.DataFrame({"ID": [1.0, 0], "depends_on": [12, np.nan]}, index=[12, 1]),
        pl.DataFrame({"id": [1, 0], "depends_on": [12, None]}),
        pa.table({"id": [1], "depends_on": [12]}),
        {"id": [1], "depends_on": [12]},
    ],
)
def test_a_number_finds_the_range_with_that_id(depends):
    coverage = mx.Coverage.from_pairs(PAIRS, depends=depends)
    result = mx.evaluate(coverage, 12)
    assert (coverage.asset_ids, result.failed_with) == ((), [1])
    assert repr(result.to_frame().mx_cause.tolist()) == "[None, 12, None]"


def test_ids_from_columns():
    masts = pd.DataFrame({"x": [0, 5, 9], "net": ["a/b", "a/b", "c"], "cell": [1, 1, 2], "site": [2, 0, 1]})
    options = {"radius": 1, "need": 2, "weight": [1, 2, 4]}
    grouped = mx.Coverage.from_dataframe(
        masts[["x"]],
        masts,
        group_by=["net", "cell"],
        supply={("a/b", 1): 2, ("c", 2): 3},
        depends={("c", 2): ("a/b", 1)},
        **options,
    )
    assert (grouped.asset_ids, mx.solve(grouped, 1).failed_with) == ((), [("c", 2)])
    crews = pd.Series([2, 2, 1], pd.Index([0, 1, 2], name="site"))
    for supply in (crews, crews.to_dict()):
        named = mx.Coverage.from_dataframe(
            masts[["x"]], masts[["x", "site"]], range_id="site", supply=supply, **options
        )
        assert named.already_exposed_weight == 1


def test_arrays_streams_and_files(tmp_path):
    links = pa.table({"id": [0, 1], "depends_on": ["grid", "grid"], "hours": [2, 9]})
    options = {"need": [3, 1], "supply": [2, 1], "weight": [1, 2], "depends_where": "hours<=4"}
    arrays = mx.Coverage.from_arrays([0, 1], [[0, 1], [0, 2]], depends=links.to_reader(), **options)
    pd.DataFrame({"point": [0, 0, 1], "range": [0, 1, 1]}).to_csv(tmp_path / "pairs.csv", index=False)
    links.to_pandas().to_parquet(tmp_path / "links.parquet")
    assert mx.evaluate(arrays, "grid").exposed_weight == 1
    for depends in (tmp_path / "links.parquet", links, {0: "grid", 1: "grid"}):
        files = mx.Coverage.from_files(pairs=tmp_path / "pairs.csv", depends=depends, need=1)
        assert mx.evaluate(files, "grid").failed_with == ["0", "1"]


def test_closed_roads_give_each_point_its_own_supply():
    stations = pd.read_csv(CITY / "stations.csv", index_col=0)
    by_road = {"roads": CITY / "streets.geojson", "road_speed": "kmh", "within": "8min"}
    coverage = mx.Coverage.from_dataframe(pd.read_csv(CITY / "blocks.csv"), stations, need=2, **by_road)
    points = mx.evaluate(coverage, "Docks", close="name=Market Bridge").to_frame("points")
    assert (points.mx_supply_left >= 2).equals(points.mx_status == "covered")


def test_a_matrix_may_hold_the_needs():
    matrix = pd.DataFrame({"1": [1.5, 2.5], "2": [3.5, 9.5], "crews": [1, 2]})
    coverage = mx.Coverage.from_cost_matrix(matrix, 5, need="crews")
    assert (coverage.range_ids, coverage.already_exposed_weight) == (("1", "2"), 1)
    assert mx.Coverage.from_cost_matrix(matrix[["1", "2"]], 5, need="2").range_ids == ("1", "2")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"depends": {1: ("grid", "fibre")}}, "for several names, give a list"),
        ({"depends": [(1, "grid")]}, "depends takes a path"),
        ({"depends": pd.DataFrame({"id": [1], "depends_on": [["a", "b"]]})}, "explode"),
        ({"depends": {"grid": 1}}, "swapped"),
        ({"need": [1, 2, 3]}, "need must name a column here"),
        ({"need": 1.5}, "--need 1.5"),
        ({"need": 2, "supply": {12: 2, 1: 2}}, "where a supply belongs"),
        (
            {"depends": {1: "a"}, "assets": {"id": ["a"]}, "cost": {0: 1, 1: 1, 12: 1, "a": 2}},
            "cost in assets",
        ),
    ],
)
def test_refusals(options, message):
    with pytest.raises(mx.Error, match=message):
        mx.Coverage.from_pairs(PAIRS, **options)


@pytest.fixture(scope="module")
def city():
    substations = pd.read_csv(CITY / "substations.csv", index_col="id")
    places = gpd.points_from_xy(substations.pop("lon"), substations.pop("lat"), crs=4326)
    return mx.Coverage.from_dataframe(
        pd.read_csv(CITY / "blocks.csv"),
        pd.read_csv(CITY / "stations.csv", index_col=0),
        roads=CITY / "streets.geojson",
        road_speed="kmh",
        within="8min",
        need=2,
        depends=pd.read_csv(CITY / "power.csv"),
        assets=gpd.GeoDataFrame(substations, geometry=places).to_crs(3857),
        fragile="bridge=yes",
        road_id="name",
    )


@pytest.mark.parametrize(
    "ask",
    [
        lambda city: mx.solve(city, 2, protected="Mill", failed="East substation"),
        lambda city: mx.evaluate(city, ["Market Bridge", "North substation"]),
        lambda city: mx.fortify(city, 1, 1),
        lambda city: mx.rank(city),
        lambda city: mx.hazard(city, spread="1km"),
        lambda city: mx.hazard(city, CITY / "floods.geojson"),
        lambda city: mx.risk(city, 0.1, samples=50),
        lambda city: mx.coverage(city),
    ],
)
def test_the_frames_are_the_layers_also_after_a_pickle(city, ask, tmp_path):
    first = ask(city)
    answer = pickle.loads(pickle.dumps(first))
    assert (answer.to_json(), answer._repr_html_()) == (first.to_json(), first._repr_html_())
    first.to_file(tmp_path / "all.csv")
    layers = pd.read_csv(tmp_path / "all.csv", dtype={"mx_id": str, "mx_cause": str})
    for kind, column in (("point", "mx_supply_left"), ("range", "mx_cause"), ("asset", "mx_cause")):
        frame, layer = answer.to_frame(f"{kind}s"), layers[layers.mx_kind == kind]
        assert column in frame
        for name in {*frame} & {*layer} - {"mx_id"}:
            ours, theirs = (table[name].astype(object).fillna(-1).tolist() for table in (frame, layer))
            assert ours == pytest.approx(theirs), name
    if isinstance(answer, mx.Risk):
        assert answer.mean_margin == json.loads(answer.to_json())["mean_margin"] > 0
    else:
        assert any(text.get_text().startswith("Asset") for text in answer.plot().get_legend().texts)


def test_assets_are_told_apart_from_ranges(city):
    result = mx.evaluate(city, "North substation")
    title = f"Losing 1 of {city.asset_count} assets, with 5 facilities, leaves"
    assert result.plot().get_title().startswith(title)
    assert "short of 2 facilities" in result._repr_html_()
    assert result.to_frame().loc["Mill", ["mx_status", "mx_cause"]].tolist() == [
        "failed_with",
        "North substation",
    ]
    assert result.to_frame("assets").mx_status["West substation"] == "failed_with"
    assert "Ranges  11 from" in repr(city)
    assert mx.curve(city, 1).to_frame().loc[1, "failed_with"] == result.failed_with
