"""Where facilities stand, the options of areas, and the notes of an answer."""

import json
import pickle

import pandas as pd
import pytest

import maxexposure as mx

PEOPLE = {"x": [1, 11], "y": [1, 1], "weight": [1, 2]}
SQUARES = [f"POLYGON (({x} 0, {x + 4} 0, {x + 4} 4, {x} 4, {x} 0))" for x in (0, 10)]
STATIONS = {"wkt": SQUARES, "east": [0.5, 13.5], "north": [3.5, 0.5]}
PLACES = [[0.5, 3.5], [13.5, 0.5]]


def places_of(answer, folder):
    answer.to_file(folder / "o.csv", "ranges")
    return pd.read_csv(folder / "o.csv")[["mx_x", "mx_y"]].to_numpy().tolist()


def test_places_belong_to_the_coverage_through_a_merge_and_a_pickle(tmp_path):
    coverage = mx.Coverage.from_dataframe(PEOPLE, STATIONS, site_xy=("east", "north"))
    for each in (coverage, pickle.loads(pickle.dumps(mx.Coverage.merge([coverage, coverage])))):
        assert places_of(mx.fortify(each, 1, 1), tmp_path) == PLACES
        assert mx.hazard(each, spread=0)[0].centre == (13.5, 0.5)
    moved = mx.Coverage.from_dataframe(PEOPLE, STATIONS, site_xy=("north", "east"))
    with pytest.raises(mx.InputError, match="their places"):
        mx.Coverage.merge([coverage, moved])


def test_a_hazards_own_places_are_those_that_it_draws(tmp_path):
    cases = mx.hazard(mx.Coverage.from_dataframe(PEOPLE, STATIONS), spread=1, site_xy="east,north")
    assert places_of(cases, tmp_path) == places_of(pickle.loads(pickle.dumps(cases)), tmp_path) == PLACES


def test_places_from_the_rows_of_pairs_outlive_a_pickle(tmp_path):
    pairs = {"point": [1, 2], "range": ["a", "b"], "east": STATIONS["east"], "north": STATIONS["north"]}
    coverage = mx.Coverage.from_pairs(pairs)
    cases = mx.hazard(coverage, spread=1, site_xy="east,north")
    assert cases.coverage is coverage
    assert places_of(pickle.loads(pickle.dumps(cases[0])), tmp_path) == PLACES


def test_a_matrix_has_the_places_of_its_frame_of_ranges():
    coverage = mx.Coverage.from_cost_matrix(
        [[1, 9], [9, 1]], 5, points=PEOPLE, ranges={"x": [3, 7], "y": [0, 2]}
    )
    assert mx.hazard(coverage, spread=0)[0].centre == (7, 2)


def test_areas_take_a_second_table():
    coverage = mx.Coverage.from_dataframe(PEOPLE, STATIONS, site_xy="east,north")
    depths = pd.DataFrame({"zone": ["w", "e"], "depth": [2, 0]})
    areas = {"zone": ["w", "e"], "wkt": SQUARES}
    cases = mx.hazard(coverage, areas, area_id="zone", area_table=depths, area_where="depth>1")
    assert [(case.area, case.removed) for case in cases] == [("w", [0])]
    with pytest.raises(TypeError, match="area_idd"):
        mx.hazard(coverage, areas, area_idd="zone")


def test_a_plan_warns_and_keeps_its_notes():
    coverage = mx.Coverage.from_dataframe(PEOPLE, PEOPLE | {"phase": ["later", "Later"]}, radius=1)
    with pytest.warns(mx.InputWarning, match="compares text exactly") as warned:
        plan = mx.fortify(coverage, 0, 1, build="phase=later")
    assert (len(warned), len(plan.notes), plan.coverage.notes) == (1, 1, [])
    kept = pickle.loads(pickle.dumps(plan))
    assert json.loads(kept.to_json())["notes"] == kept.steps[0].notes == plan.notes
