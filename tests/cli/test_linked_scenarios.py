"""rank, hazard, risk and coverage with needs, shared causes and fragile roads."""

import csv
import itertools
import math
from pathlib import Path

import pytest

CITY = Path(__file__).parents[2] / "examples" / "city"
BY_ROAD = (
    CITY / "blocks.csv",
    CITY / "stations.csv",
    "--roads",
    CITY / "streets.geojson",
    "--road-speed",
    "kmh",
)
BRIDGES = ("--fragile", "bridge=yes", "--road-id", "name")
CREWS = ("--range-table", CITY / "crews.csv", "--supply", "firefighters", "--need", "8")

# A holds a and b; B holds b and c; C holds c and d. A and B hang on S, which hangs on T.
POINTS = "id,x,y,weight,side\na,0,0,1,w\nb,2,0,10,w\nc,4,0,100,e\nd,6,0,1000,e\n"
RANGES = "id,x,y,radius,crew,odds\nA,1,0,1,2,0.1\nB,3,0,1,3,0.2\nC,5,0,1,1,0.3\n"


@pytest.fixture
def linked(program):
    links = program.write("d.csv", "id,depends_on\nA,S\nB,S\nS,T\n")
    assets = program.write("a.csv", "id,x,y,odds\nS,20,0,0.4\nT,40,0,0.5\n")
    return *program.tables(POINTS, RANGES), "--depends", links, "--assets", assets


def losses(result):
    return [(case["removed"], case["failed_with"], case["newly_exposed_weight"]) for case in result["cases"]]


def test_rank_lists_what_is_losable(program, linked):
    assets = *linked, "--losable", "assets"
    assert losses(program.result("rank", *assets)) == [(["S"], ["A", "B"], 11), (["T"], ["A", "B"], 11)]
    assert losses(program.result("rank", *assets, "--protected", "B,T")) == [(["S"], ["A"], 1)]
    assert len(program.result("rank", *linked)["cases"]) == 5


def test_a_hazard_hits_assets(program, linked):
    areas = program.write("z.csv", 'name,wkt\nfar,"POLYGON((39 -1,41 -1,41 1,39 1,39 -1))"\n')
    assert losses(program.result("hazard", *linked, "--areas", areas)) == [(["T"], ["A", "B"], 11)]
    assert losses(program.result("hazard", *linked, "--areas", areas, "--protected", "S")) == [(["T"], [], 0)]
    disk = program.result("hazard", *linked, "--spread", "7.5", "--protected", "A")
    assert (disk["status"], disk["exposed_weight"]) == ("optimal", 1100)
    disk = program.result("hazard", *linked, "--spread", "0.5", "--protected", "C")
    assert (disk["status"], disk["failed_with"], disk["exposed_weight"]) == ("optimal", ["A", "B"], 11)


def test_a_hazard_hits_assets_beside_projected_sites(program):
    words = program.tables("id,x,y\np,500000,0\n", "id,x,y,radius\nA,500000,0,10\n")
    words += "--crs", "EPSG:32631", "--depends", program.write("d.csv", "id,depends_on\nA,S\n")
    place = {"type": "Point", "coordinates": [3, 1]}
    words += "--assets", program.layer("a.geojson", [({"id": "S"}, place)])
    areas = program.write("z.csv", "id,x,y,radius\nnorth,500000,110530,100\n")
    assert losses(program.result("hazard", *words, "--areas", areas)) == [(["S"], ["A"], 1)]


def test_the_mean_is_exact_with_needs_and_causes(program, linked):
    words = "risk", *linked, "--odds-column", "odds", "--supply", "crew", "--need", "2"
    result = program.result(*words)
    # a needs A, b either A or B, and c needs B. d is always short.
    mean = 1000 + 0.7 * 111 + 0.3 * (0.1 * 1 + 0.1 * 0.2 * 10 + 0.2 * 100)
    assert result["expected_exposed_weight"] == pytest.approx(mean, rel=1e-12)
    assert (result["drawn"], result["mean_margin"], result["drawn_weight"]) == (["quantiles"], 0, 0)
    for each in result["quantiles"]:
        assert {"A", "B"} <= {*each["removed"], *each["failed_with"]}
    assert "The mean is exact.\n" in program.run(*words, "--samples", "0").stdout
    only_assets = program.result(*words, "--losable", "assets")
    assert only_assets["expected_newly_exposed_weight"] == pytest.approx(0.7 * 111, rel=1e-12)


@pytest.mark.parametrize("needs", [(), CREWS])
def test_the_mean_is_drawn_with_fragile_roads(program, needs):
    words = *BY_ROAD, "--within", "6min", *needs, *BRIDGES, "--losable", "assets"
    ranked = program.result("rank", *words)["cases"]
    bridges = [case["removed"][0] for case in ranked]
    weights = {(): ranked[0]["already_exposed_weight"]}
    for count in (1, 2, 3):
        for some in itertools.combinations(bridges, count):
            weights[some] = program.result("evaluate", *words, "--remove", ",".join(some))["exposed_weight"]
    assert [case["exposed_weight"] for case in ranked] == [weights[bridge,] for bridge in bridges]
    mean = math.fsum(weight * 0.25 ** len(some) * 0.75 ** (3 - len(some)) for some, weight in weights.items())

    words = "risk", *words, "--odds", "0.25"
    result = program.result(*words, "--table", "t.csv", "--report", "r.html")
    assert result["drawn"] == ["expected_exposed_weight", "expected_newly_exposed_weight", "quantiles"]
    margin = result["mean_margin"]
    assert abs(result["expected_exposed_weight"] - mean) <= margin < result["drawn_weight"] / 50
    row = next(csv.DictReader(program.read("t.csv").splitlines()))
    assert float(row["high"]) - float(row["low"]) == pytest.approx(2 * margin)
    assert "The mean is not exact" in program.read("r.html")
    assert "The mean is not exact" in program.run(*words, "--samples", "0").stdout


def test_coverage_tells_who_is_short(program, linked):
    points = program.write("more.csv", POINTS + "e,9,0,10000,e\n")
    words = "coverage", points, *linked[1:], "--supply", "crew", "--need", "2", "--by", "side"
    result = program.result(*words, "--table", "t.csv", "--by-table", "by.csv")
    assert (result["range_count"], result["asset_count"]) == (3, 2)
    assert (result["exposed_weight"], result["undersupplied_weight"], result["unsupplied_weight"]) == (
        11000,
        1000,
        10000,
    )
    assert result["covered_by"] == {"one": 101, "two": 10, "three_or_more": 0}
    assert program.read("t.csv").split() == ["id,sole_weight", "A,1", "B,100", "C,0"]
    assert program.read("by.csv").split()[1] == "e,11100,11000,0,100,0,0,1000,10000"
    assert "1,000 get some supply but not enough, and 10,000 get none" in program.run(*words).stdout


@pytest.mark.parametrize("failed", ["Docks", "Market Bridge,Docks"])
def test_each_limit_heeds_needs_and_failures(program, failed):
    words = "coverage", *BY_ROAD, *CREWS, *BRIDGES, "--failed", failed
    further = program.result(*words, "--within", "6min,4min,8min")["limits"][1:]
    assert further == [program.result(*words, "--within", limit)["limits"][0] for limit in ("4min", "8min")]


def test_each_limit_of_a_table_heeds_needs(program):
    pairs = program.write("t.csv", "point,range,minutes\np,A,2\np,B,5\nq,A,5\nq,B,9\n")
    limits = program.result("coverage", "--pairs", pairs, "--within", "9,5,2", "--need", "2")["limits"]
    assert [(each["exposed_weight"], each["undersupplied_weight"]) for each in limits] == [
        (0, 0),
        (1, 1),
        (2, 1),
    ]
