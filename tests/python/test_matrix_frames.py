"""In a matrix that is a frame, only the ranges are taken for ranges, and labels are matched."""

import warnings

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import maxexposure as mx

pytestmark = pytest.mark.filterwarnings("error::maxexposure.InputWarning")

C = mx.Coverage
TIMES = {"north": [1, 9, 9, 9, 9, 9], "mill": [9, 1, 1, 1, 9, 9], "harbour": [9, 9, 9, 9, 1, 1]}
NUMBERS = [3, 1, 4, 0, 5, 2]
TRACTS = [2.01, 1.02, 1.01, 4.0, 3.02, 3.01]
NAMES = list("pqrstu")
each_frame = pytest.mark.parametrize("frame", [pa.table, pl.DataFrame, pd.DataFrame])


def outcome(coverage):
    worst = mx.solve(coverage, 1)
    return coverage.range_ids, worst.removed, worst.newly_exposed_weight


RIGHT = (tuple(TIMES), ["mill"], 3)


def point_labels(coverage):
    return mx.solve(coverage, 1).to_frame("points").index.tolist()


@each_frame
@pytest.mark.parametrize(
    ("name", "ids"),
    [
        *((name, NUMBERS) for name in ("id", "from_id", "GEOID", "Unnamed: 0", "index")),
        ("gemeinde", NAMES),
        ("gemeinde", [f"0{each}.01" for each in NUMBERS]),
    ],
)
def test_a_column_of_ids_is_no_range(frame, name, ids):
    for columns in ({name: ids} | TIMES, TIMES | {name: ids}):
        coverage = C.from_cost_matrix(frame(columns), 5)
        assert (outcome(coverage), point_labels(coverage)) == (RIGHT, ids)


@each_frame
@pytest.mark.parametrize(
    ("name", "ids", "shift"),
    [
        ("zzz", NUMBERS, 0),
        ("zzz", [8111, 8335, 9162, 5315, 2000, 4011], 0),
        ("zzz", [2, 0, 7, 4, 12, 3], 0.5),
        ("pointID", [2, 0, 7, 4, 12, 3], 0),
        ("tract", TRACTS, 0),
        ("tract_id", TRACTS, 0.5),
    ],
)
def test_other_ids_raise_a_doubt_that_can_be_settled(frame, name, ids, shift):
    matrix = frame({name: ids} | {name: np.add(times, shift) for name, times in TIMES.items()})
    with pytest.warns(mx.InputWarning, match=f'give point_id="{name}"'):
        coverage = C.from_cost_matrix(matrix, 5)
    if frame is pd.DataFrame:
        assert coverage.range_ids == (name, *TIMES)
    else:
        assert (outcome(coverage), point_labels(coverage)) == (RIGHT, ids)
    assert outcome(C.from_cost_matrix(matrix, 5, point_id=name)) == RIGHT
    assert outcome(C.from_cost_matrix(matrix, 5, points={name: ids[::-1]})) == RIGHT
    assert outcome(C.from_cost_matrix(matrix, 5, ranges={"n": list(TIMES)})) == RIGHT
    assert C.from_cost_matrix(matrix, 5, ranges={"n": list("abcd")}).range_count == 4


@each_frame
def test_numbers_beside_names(frame):
    for columns in ({"no": range(1, 7), "name": NAMES}, {"name": NAMES, "no": NUMBERS}):
        matrix = frame({name: list(cells) for name, cells in columns.items()} | TIMES)
        with pytest.raises(mx.InputError, match=r'"no" is like ids.*give point_id="no"'):
            C.from_cost_matrix(matrix, 5)
        with pytest.warns(mx.InputWarning, match='"name" has no numbers'):
            assert outcome(C.from_cost_matrix(matrix, 5, point_id="no")) == RIGHT


def test_the_row_index_of_polars_is_no_range():
    coverage = C.from_cost_matrix(pl.DataFrame({"name": NAMES} | TIMES).with_row_index(), 5)
    assert (outcome(coverage), point_labels(coverage)) == (RIGHT, NAMES)
    matrix = pl.DataFrame({"home": NUMBERS} | TIMES).with_row_index()
    with pytest.raises(mx.InputError, match='"home" is like ids'):
        C.from_cost_matrix(matrix, 5)
    coverage = C.from_cost_matrix(matrix, 5, point_id="home")
    assert (outcome(coverage), point_labels(coverage)) == (RIGHT, NUMBERS)


@each_frame
def test_both_of_two_keys_are_doubted(frame):
    keys = {"county": [1, 1, 1, 2, 2, 2], "tract": [1, 2, 3, 1, 2, 3]}
    with pytest.warns(mx.InputWarning, match="is like ids") as caught:
        C.from_cost_matrix(frame(keys | TIMES), 5)
    assert [str(each.message).split('"')[1] for each in caught] == list(keys)
    assert outcome(C.from_cost_matrix(pd.DataFrame(keys | TIMES).set_index(list(keys)), 5)) == RIGHT


@pytest.mark.parametrize("index", [None, NAMES])
@pytest.mark.parametrize(
    "names",
    [("Point", "b", "c"), ("w", "x", "y"), ("a", "Pop", "c"), ("a", "Boise ID", "c"), ("Index", "b", "c")],
)
def test_a_range_under_a_doubtful_name_stays(names, index):
    matrix = pd.DataFrame(TIMES | {"north": [1, 6, 7, 9, 8, 12]}, index=index).set_axis(names, axis=1)
    right = (names, [names[1]], 3)
    with pytest.warns(mx.InputWarning, match="is read as a range.*give ranges="):
        assert outcome(C.from_cost_matrix(matrix, 5)) == right
    for each in (matrix, pa.table(matrix)):
        assert outcome(C.from_cost_matrix(each, 5, ranges={"n": names})) == right


def test_an_index_or_ranges_keep_a_range_named_id():
    matrix = pd.DataFrame({"ID": [6, 7, 8, 9, 10, 11]} | TIMES)
    with pytest.warns(mx.InputWarning, match='"ID" is read as a range'):
        assert C.from_cost_matrix(matrix.set_axis(NAMES), 5).range_count == 4
    assert C.from_cost_matrix(matrix, 5, ranges={"n": list(matrix)}).range_count == 4


@each_frame
def test_a_far_range_stays(frame):
    matrix = frame(TIMES | {"far": [51, 58, 40, 44, 63, 47]})
    with pytest.warns(mx.InputWarning, match='"far" is read as a range'):
        assert outcome(C.from_cost_matrix(matrix, 5)) == ((*TIMES, "far"), ["mill"], 3)


@each_frame
@pytest.mark.parametrize("table", [pl.DataFrame, pd.DataFrame])
def test_points_are_matched_by_any_column_with_the_ids(frame, table):
    def lost(ids, **columns):
        points = table({"pop": [0, 0, 8, 4, 2, 1]} | columns)
        return outcome(C.from_cost_matrix(frame({"from_id": ids} | TIMES), 5, points=points))[2]

    ids = [11, 12, 13, 14, 15, 16]
    assert lost(ids, tract=ids[::-1]) == lost(TRACTS, tract=TRACTS[::-1]) == 14
    assert lost(ids, age=[30, 11, 50, 12, 70, 80]) == 12
    with pytest.warns(mx.InputWarning, match="matched to column 'tract' of points"):
        assert lost([0, 1, 2, 3, 4, 5], tract=[5, 4, 3, 2, 1, 0]) == 14
    with pytest.raises(mx.InputError, match="11 is in the matrix's rows, and not in column 'tract'"):
        lost(ids, tract=[16, 15, 14, 13, 12, 99])
    with pytest.raises(mx.InputError, match="'011' is in the matrix's rows"):
        lost([f"0{each}" for each in ids], tract=ids[::-1])
    with pytest.raises(mx.InputError, match="choose one with point_id"):
        lost(ids, tract=ids[::-1], nearest=ids)


def test_an_index_is_matched_to_a_column_but_not_to_the_weights():
    matrix = pd.DataFrame(TIMES, index=[11, 12, 13, 14, 15, 16])
    points = pl.DataFrame({"n": [16, 15, 14, 13, 12, 11], "pop": [0, 0, 8, 4, 2, 1]})
    assert outcome(C.from_cost_matrix(matrix, 5, points=points))[2] == 14
    assert outcome(C.from_cost_matrix(matrix, 5, points=points, weight="n"))[2] == 15 + 14 + 13


@each_frame
def test_a_column_that_may_be_either_gets_a_warning(frame):
    with pytest.warns(mx.InputWarning, match='"zzz" is read as a range, but is like ids'):
        assert C.from_cost_matrix(frame({"zzz": [0, 2, 3, 5, 7, 8]} | TIMES), 5).range_count == 4
    with pytest.warns(mx.InputWarning, match='"zzz" is read as a range'):
        assert C.from_cost_matrix(frame({"zzz": [3, 1, 7, 4], "b": [0.5, 9, 9, 2]}), 5).range_count == 2
    with pytest.warns(mx.InputWarning, match='"A" is read as a range, but is like ids'):
        assert C.from_cost_matrix(frame({"A": [1, 2, 3], "B": [9, 1, 9]}), 5).range_count == 2


@each_frame
@pytest.mark.parametrize(
    "columns",
    [
        {"zzz": [7, 2, 8, 3, 6, 1]} | TIMES,
        {"S1": NUMBERS, "S2": TIMES["mill"]},
        {"west": [0, 1, 2], "middle": [1, 0, 1], "east": [2, 1, 0]},
        {"LON": [1, 9], "Madrid": [9, 1], "Boise, ID": [4, 7]},
        {"A": [2, 1, 3], "B": [9, 1, 9]},
        {"x": [1, 9], "y": [9, 1], "z": [5, 5]},
    ],
)
def test_distances_stay_ranges(frame, columns):
    assert C.from_cost_matrix(frame(columns), 5).range_ids == tuple(columns)


@each_frame
def test_ids_beside_booleans(frame):
    covers = {name: np.less(times, 5) for name, times in TIMES.items()}
    assert outcome(C.from_sparse(frame({"id": NUMBERS} | covers))) == RIGHT
    with pytest.warns(mx.InputWarning, match="is taken for ids"):
        assert outcome(C.from_sparse(pl.DataFrame({"zzz": [2, 9, 4, 7, 1, 12]} | covers))) == RIGHT


@pytest.mark.parametrize(
    "index",
    [
        pd.Index([2, 9, 4, 7, 1, 3]),
        pd.Index([2, 9, 4, 7, 1, 3], name="zzz"),
        pd.RangeIndex(1, 7, name="zzz"),
        pd.Index(NAMES),
        pd.MultiIndex.from_arrays([[1, 1, 1, 2, 2, 2], [1, 2, 3, 1, 2, 3]]),
    ],
)
def test_the_stored_index_of_pandas_is_no_range(index, tmp_path):
    matrix = pd.DataFrame(TIMES, index=index)
    coverage = C.from_cost_matrix(pa.table(matrix), 5)
    assert (outcome(coverage), point_labels(coverage)) == (RIGHT, index.tolist())
    points = pd.DataFrame({"pop": [1, 2, 4, 8, 0, 0]}, index=index)[::-1]
    assert outcome(C.from_cost_matrix(pa.table(matrix), 5, points=points))[2] == 14
    matrix.to_parquet(path := tmp_path / "m.parquet")
    assert outcome(C.from_files(matrix=path, within=5)) == RIGHT
    if index.name is None:
        assert outcome(C.from_cost_matrix(pl.read_parquet(path), 5)) == RIGHT


def test_a_parquet_matrix_beside_points(tmp_path):
    (tmp_path / "p.csv").write_text("id,pop\n3,0\n1,0\n7,8\n4,4\n9,2\n2,1\n")
    paths = {"points": tmp_path / "p.csv", "matrix": tmp_path / "m.parquet"}
    ids = [2, 9, 4, 7, 1, 3]
    for matrix in (
        pd.DataFrame(TIMES, index=ids),
        pd.DataFrame(TIMES, index=pd.Index(ids, name="zzz")),
        pd.DataFrame({"id": ids} | TIMES, index=NUMBERS),
    ):
        matrix.to_parquet(paths["matrix"])
        assert outcome(C.from_files(**paths, within=5)) == (tuple(TIMES), ["mill"], 14)
    pq.write_table(pa.table({"id": ids, "north": [True] * 6}), paths["matrix"])
    with pytest.raises(mx.UsageError, match="True and False"):
        C.from_files(**paths, within=0.5)


@each_frame
def test_weights_and_places_in_the_matrix_are_the_points(frame):
    weights = [100, 1, 1, 1, 2, 2]
    matrix = frame({"id": NAMES, "lon": [0.5] * 6, "lat": [1.5] * 6, "population": weights} | TIMES)
    heaviest = (tuple(TIMES), ["north"], 100)
    chosen = {"point_xy": ("lon", "lat"), "weight": "population"}
    assert outcome(C.from_cost_matrix(matrix, 5, **chosen)) == heaviest
    assert outcome(C.from_cost_matrix(matrix, 5, points={"id": NAMES[1:] + NAMES[:1]}, **chosen)) == heaviest
    with pytest.raises(mx.InputError, match=r'give point_xy=\("lon", "lat"\)'):
        C.from_cost_matrix(matrix, 5)
    with pytest.raises(mx.InputError, match='give weight="population"'):
        C.from_cost_matrix(matrix, 5, point_xy=("lon", "lat"))
    assert outcome(C.from_cost_matrix(frame(TIMES | {"zzz": weights}), 5, weight="zzz")) == heaviest


@each_frame
def test_weights_and_places_that_were_cut_from_the_matrix(frame):
    own = {"people": [100, 1, 1, 1, 3, 2], "e": [0.5] * 6, "n": [1.5] * 6}
    heaviest = (tuple(TIMES), ["north"], 100)
    chosen = {"weight": "people", "point_xy": ("e", "n")}
    assert outcome(C.from_cost_matrix(frame(own | TIMES), 5, points=frame(own), **chosen)) == heaviest
    matrix = frame(TIMES | {"people": own["people"]})
    assert outcome(C.from_cost_matrix(matrix, 5, weight=pd.DataFrame(own)["people"])) == heaviest
    with pytest.warns(mx.InputWarning, match='"people" is read as a range, but has the numbers'):
        C.from_cost_matrix(matrix, 5, weight=own["people"])
    with pytest.warns(mx.InputWarning, match='"people" is read as a range, but has the name'):
        C.from_cost_matrix(matrix, 5, points={"people": [7] * 6}, weight="people")
    four = {"r": [*TIMES, "people"]}
    assert C.from_cost_matrix(matrix, 5, points=own, weight="people", ranges=four).range_count == 4


@each_frame
def test_distances_that_are_in_order_or_distinct_by_chance(frame):
    in_order = {"ash": [1.5, 2.5, 4.1, 6.2, 7.7, 9.5], "bay": [9.5, 2.5, 8.1, 1.2, 7.7, 3.5]}
    assert C.from_cost_matrix(frame({"town": NAMES} | in_order), 5).range_count == 2
    seconds = {"ash": [7 * row**2 % 887 for row in range(20)], "bay": [800, 60] * 10}
    assert C.from_cost_matrix(frame(seconds), 300).range_count == 2


@each_frame
def test_the_order_of_a_pivot_does_not_count(frame):
    ranges = frame({"name": ["harbour", "north", "mill"], "effort": [9, 9, 1]})
    for options in ({"range_id": "name"}, {}):
        if frame is pd.DataFrame and not options:
            ranges = ranges.set_index("name")
        coverage = C.from_cost_matrix(frame(TIMES), 5, ranges=ranges, cost="effort", **options)
        assert mx.solve(coverage, budget=1).removed == ["mill"]
    numbered = frame(dict(zip(["7", "5", "6"], TIMES.values(), strict=True)))
    coverage = C.from_cost_matrix(numbered, 5, ranges=frame({"n": [5, 6, 7]}), range_id="n")
    assert mx.solve(coverage, 1).removed == [5]


@each_frame
@pytest.mark.parametrize(
    ("message", "columns", "options"),
    [
        ("'north' is in the matrix's columns", TIMES, {"ranges": {"n": ["mill", "harbour", "North"]}}),
        ("'p' is in the matrix's rows", {"id": NAMES} | TIMES, {"points": {"id": NUMBERS}}),
        ("row 1, column \"a\": 'n/a' is no number", {"a": ["1", "n/a", "3"], "b": [1, 2, 2]}, {}),
        ("'4,5' is no number", {"a": ["4,5", "2,5"], "b": [1, 2]}, {}),
        ("holds times", {"a": np.array([1, 2], "m8[ms]"), "b": [1, 2]}, {}),
        ("a column for each range", {"id": NAMES}, {}),
    ],
)
def test_what_does_not_fit_is_refused(frame, message, columns, options):
    with pytest.raises(mx.InputError, match=message):
        C.from_cost_matrix(frame(columns), 5, **options)


@each_frame
def test_other_text_is_passed_over_with_a_warning(frame):
    with pytest.warns(mx.InputWarning, match='"ward" has no numbers'):
        coverage = C.from_cost_matrix(frame({"ward": list("aaabbb"), "n": NAMES} | TIMES), 5)
    assert (outcome(coverage), point_labels(coverage)) == (RIGHT, NAMES)


def test_a_sparse_frame_does_not_turn_its_gaps_into_zeros():
    near = pd.DataFrame(TIMES).replace(9, 0)
    assert outcome(C.from_sparse(near.astype("Sparse[int]"))) == RIGHT
    with pytest.raises(mx.InputError, match="does not tell a zero from a missing entry"):
        C.from_cost_matrix(near.astype("Sparse[int]"), 5)
    with warnings.catch_warnings(action="ignore"):
        assert outcome(C.from_cost_matrix(near.replace(0, np.nan).astype("Sparse[float]"), 5)) == RIGHT
