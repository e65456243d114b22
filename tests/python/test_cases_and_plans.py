"""Plans, cases, hazards and risk from Python, against the command line and GeoPandas."""

import json
import pickle

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely

import maxexposure as mx


def timeless(answer):
    if isinstance(answer, dict):
        return {key: timeless(value) for key, value in answer.items() if key != "seconds"}
    return list(map(timeless, answer)) if isinstance(answer, list) else answer


@pytest.mark.parametrize(
    ("words", "ask"),
    [
        ("rank --cases 4 --by state", lambda c: mx.rank(c, cases=4, by="state")),
        ("solve -k 3 --cases 2", lambda c: mx.solve(c, 3, cases=2)),
        ("hazard --spread 200km --cases 2", lambda c: mx.hazard(c, spread="200km", cases=2)),
        ("risk --odds 0.1 --failed KOKX", lambda c: mx.risk(c, 0.1, failed="KOKX")),
        ("fortify -k 3 --target 5%", lambda c: mx.fortify(c, 3, target="5%")),
        ("fortify -k 1 -q 2 --build latitude>45", lambda c: mx.fortify(c, 1, 2, build="latitude>45")),
        (
            "fortify -k 2 --protect-cost latitude --protect-budget 70",
            lambda c: mx.fortify(c, 2, protect_cost="latitude", protect_budget=70),
        ),
    ],
)
def test_each_answer_is_the_command_lines_and_can_be_kept(program, words, ask):
    answer = ask(mx.Coverage.from_files(*program.examples, radius="230km"))
    expected = timeless(program.result(*words.split(), *program.examples, "--radius", "230km"))
    for each in (answer, pickle.loads(pickle.dumps(answer))):
        assert timeless(json.loads(each.to_json())) == expected
    assert "<table>" in answer._repr_html_()
    assert [len(answer.to_frame(of)) for of in ("ranges", "points")] == [154, 32_844]
    answer.to_file(program.folder / "o.gpkg")
    answer.report(program.folder / "o.html")


def test_areas_in_a_frame_agree_with_a_spatial_join(network, radars):
    rng = np.random.default_rng(1)
    corners = rng.uniform([-2e6, 3e5], [1.5e6, 2.5e6], (30, 2))
    boxes = shapely.box(*corners.T, *(corners + 6e5).T)
    areas = gpd.GeoDataFrame(geometry=boxes, index=[f"a{i}" for i in range(30)], crs=5070)
    hits = areas.sjoin(radars.to_crs(5070), predicate="intersects").groupby(level=0)["id"].agg(set)
    cases = mx.hazard(network, areas)
    assert {case.area: set(case.removed) for case in cases if case.removed} == hits.to_dict()
    assert cases.to_frame().loc[1, "exposed_weight"] == mx.evaluate(network, cases[0].removed).exposed_weight


def test_a_matrix_of_candidates_with_costs_by_id():
    times = pd.DataFrame({"a": [1, 1, 9, 9], "b": [9, 1, 1, 9], "c": [9, 9, 1, 1]})
    coverage = mx.Coverage.from_cost_matrix(times, within=5)
    plan = mx.fortify(coverage, 0, 2, sites=coverage.range_ids)
    assert (plan.protected, plan.protected_worth, plan.exposed_weight) == (["a", "c"], [2, 2], 0)
    assert list(plan.to_frame()["mx_status"]) == ["built", "unbuilt", "built"]
    costs = pd.Series({"c": 5, "b": 1, "a": 2})
    plan = mx.fortify(coverage, 0, sites=coverage.range_ids, protect_cost=costs, protect_budget=4)
    assert (plan.protected, plan.protect_cost, list(plan.to_frame("steps").index)) == (["a", "b"], 3, [0, 2])
    with pytest.raises(mx.UsageError, match="no value for the range 'c'"):
        mx.risk(coverage, {"a": 0.1, "b": 0.1})


def test_chances_add_up_to_the_mean(network):
    found = mx.risk(network, np.linspace(0, 0.5, network.range_count), samples=0)
    points = found.to_frame("points")
    assert (points.mx_chance * points.mx_weight).sum() == pytest.approx(found.expected_exposed_weight)
    assert found.quantiles == []
