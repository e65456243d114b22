"""Each way to store a column gives the values that it stands for, in every role, or a plain refusal."""

import datetime
import decimal
import uuid

import dask.dataframe as dd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pytest

import maxexposure as mx

pytestmark = pytest.mark.filterwarnings("error::maxexposure.InputWarning")

C = mx.Coverage
VALUES = [1, 4, 2]
POINTS = {"x": VALUES, "y": [0, 0, 0]}
SITES = POINTS | {"radius": [0.1] * 3}
WHOLE = pa.array(VALUES)
TEXT = WHOLE.cast("string")
RUNS = pc.run_end_encode(pa.array([9, 9, 1, 4, 2, 2]))[2:5]
VIEWS = TEXT.cast(pa.string_view())


class Stream:
    """Has the interface and nothing else, and like a cursor it can be read once."""

    def __init__(self, columns):
        self.reader = pa.table(columns).to_reader(max_chunksize=2)

    def __arrow_c_stream__(self, requested_schema=None):
        return self.reader.__arrow_c_stream__(requested_schema)


def frame_for(column):
    return {pd.Series: pd.DataFrame, pl.Series: pl.DataFrame}.get(type(column), pa.table)


def in_pandas(array):
    return pd.Series(pd.arrays.ArrowExtensionArray(array))


def each_of(columns):
    def name(column):
        return f"{frame_for(column).__module__[:6]}-{getattr(column, 'dtype', None) or column.type}"

    return pytest.mark.parametrize("column", columns, ids=name)


NUMBERS = [
    *(WHOLE.cast(kind) for kind in ("int8", "uint64", "float16", "float32", "large_string")),
    *(WHOLE.cast(kind) for kind in (pa.decimal128(30, 3), pa.decimal256(50, 0))),
    *(TEXT.cast(kind) for kind in (pa.binary(), pa.binary_view(), pa.string_view())),
    RUNS,
    pc.run_end_encode(TEXT),
    pa.chunked_array([WHOLE[:1].dictionary_encode(), WHOLE[1:].dictionary_encode()]),
    pa.DictionaryArray.from_arrays(pa.array([0, 1, 2], pa.uint32()), VIEWS),
    pa.UnionArray.from_sparse(pa.array([0, 1, 0], pa.int8()), [WHOLE, WHOLE.cast("double")]),
    *(pl.Series(VALUES).cast(kind) for kind in (pl.Int128, pl.UInt128, pl.Float32, pl.Decimal(20, 2))),
    *(pl.Series(TEXT).cast(kind) for kind in (pl.Categorical, pl.Enum(["1", "2", "4"]), pl.Binary)),
    pl.Series(VALUES, dtype=pl.Object),
    *(pd.Series(VALUES).astype(kind) for kind in ("UInt64", "Float32", "longdouble", "category", "string")),
    *(pd.Series(VALUES).astype(kind) for kind in ("Sparse[float]", "Sparse[float32]", "object")),
    pd.Series(VALUES).astype(pd.SparseDtype("int64", 4)),
    *map(in_pandas, (RUNS, VIEWS, WHOLE.dictionary_encode())),
]
NO_NUMBERS = [
    pa.nulls(3),
    pa.array([b"\x01", b"\x10", b"\x02"]),
    pa.array([[1], [4], [2]]),
    pa.array([[{"a": 1}]] * 3),
    pa.array([{"a": 1}] * 3),
    pa.array([[("a", 1)]] * 3, pa.map_(pa.string(), pa.int8())),
    pa.array([(1, 0, 0)] * 3, pa.month_day_nano_interval()),
    *(WHOLE.cast(kind) for kind in (pa.timestamp("ns"), pa.duration("s"), pa.time64("us"))),
    pl.Series([[1], [4], [2]], dtype=pl.List(pl.Int128)),
    pl.Series([{"a": 1}] * 3, dtype=pl.Struct({"a": pl.Int128})),
    *(pd.Series(VALUES).astype(kind) for kind in ("complex128", "m8[ns]", "M8[ns]")),
    pd.Series(pd.period_range("2020", periods=3, freq="M")),
]
FLAGS = [True, False, True]
BOOLEANS = [
    pa.array(FLAGS),
    pc.run_end_encode(pa.array(FLAGS)),
    pa.ExtensionArray.from_storage(pa.bool8(), pa.array([5, 0, 1], pa.int8())),
    pl.Series(FLAGS),
    *(pd.Series(FLAGS).astype(kind) for kind in ("boolean", "Sparse[bool]", "category", "object")),
    pd.Series([np.True_, np.False_, np.True_], dtype=object),
]


@each_of(NUMBERS)
def test_numbers_in_every_role(column):
    frame = frame_for(column)
    for weighed in (
        C.from_dataframe(frame(POINTS | {"weight": column}), SITES),
        C.from_dataframe(POINTS, SITES, weight=column),
    ):
        assert [mx.evaluate(weighed, site).exposed_weight for site in range(3)] == VALUES
    named = C.from_dataframe(POINTS, frame(SITES | {"n": column}), range_id="n")
    assert list(map(float, named.range_ids)) == VALUES
    assert C.from_dataframe(frame(POINTS | {"x": column}), SITES).already_exposed_weight == 0
    marks = mx.solve(C.from_cost_matrix(frame({"a": column}), 2), 0).to_frame("points").mx_status
    assert marks.tolist() == ["covered", "already_exposed", "covered"]


@each_of(NO_NUMBERS)
def test_what_is_no_number_is_never_dropped_as_a_weight(column):
    frame = frame_for(column)
    with pytest.raises(mx.InputError, match='row 0, column "weight"'):
        C.from_dataframe(frame(POINTS | {"weight": column}), SITES)
    assert C.from_dataframe(frame(POINTS | {"other": column}), SITES, unweighted=True).total_weight == 3


@each_of(BOOLEANS)
def test_booleans_cover_and_are_no_distances(column):
    frame = frame_for(column)
    assert C.from_sparse(frame({"a": column})).already_exposed_weight == 1
    assert C.from_dataframe(frame(POINTS | {"weight": column}), SITES).total_weight == 2
    for matrix in (frame({"a": column}), frame({"b": [0.5, 9, 9], "a": column})):
        with pytest.raises(mx.UsageError, match="True and False"):
            C.from_cost_matrix(matrix, 0.5)


def test_booleans_beside_gaps_are_no_distances():
    for matrix in (pl.DataFrame({"a": [True, None]}), [[True, None]], np.ma.array([[True]])):
        with pytest.raises(mx.UsageError, match="True and False"):
            C.from_cost_matrix(matrix, 0.5)


@each_of(
    [
        pl.Series([2**100, 2**100 + 1, 7], dtype=pl.Int128),
        pa.array([decimal.Decimal(each) for each in (2**60, 2**60 + 1, 7)], pa.decimal128(38, 0)),
        pa.array([uuid.UUID(int=each).bytes for each in VALUES], pa.uuid()),
        pa.array([b"\xff1", b"\xff2", b"\xfe1"]),
    ]
)
def test_long_ids_stay_apart(column):
    coverage = C.from_pairs(frame_for(column)({"point": VALUES, "range": column}))
    assert list(coverage.range_ids) == (
        column.to_list() if hasattr(column, "to_list") else column.to_pylist()
    )


@each_of(
    [
        pa.array([0.7], pa.float16()),
        pa.array([0.1], pa.float32()).dictionary_encode(),
        pd.Series([0.1], dtype="float32").astype("category"),
        pd.Series([0.1], dtype="Sparse[float32]"),
    ]
)
def test_a_short_float_counts_as_it_prints(column):
    frame = frame_for(column)
    value = C.from_dataframe(frame({"x": [1], "y": [0], "weight": column}), SITES).total_weight
    assert value in (0.1, 0.7)
    assert C.from_cost_matrix(frame({"a": column}), value).already_exposed_weight == 0


def test_the_intervals_of_a_database_are_durations():
    times = pa.array([(0, 0, 300 * 10**9), (0, 1, 0)], pa.month_day_nano_interval())
    trips = pa.table({"point": [1, 2], "range": ["a", "a"], "time": times})
    assert C.from_pairs(trips, within=datetime.timedelta(minutes=5)).already_exposed_weight == 1


def test_a_stream_goes_wherever_a_frame_does():
    people = POINTS | {"n": list("pqr")}
    named = SITES | {"name": list("ABC")}
    weights = {"n": list("rqp"), "pop": [2, 4, 1]}
    trips = {"n": list("pqr"), "range": list("ABC")}
    matrix = {"n": list("pqr"), "A": [0, 9, 9], "B": [9, 0, 9], "C": [9, 9, 0]}
    partitions = dd.from_pandas(pd.DataFrame(POINTS | {"pop": VALUES}), npartitions=3)
    for coverage in (
        C.from_dataframe(Stream(people), Stream(named), range_id="name", point_table=Stream(weights)),
        C.from_dataframe(people, pa.record_batch(named), range_id="name", weight=pa.table({"w": VALUES})),
        C.from_pairs(Stream(trips), Stream(weights), point_id="n"),
        C.from_cost_matrix(Stream(matrix), 1, points=Stream(weights), ranges=Stream(named), range_id="name"),
        C.from_dask(partitions, Stream(named), range_id="name"),
    ):
        worst = mx.solve(coverage, 1, protected=pa.array(["A"]))
        assert (worst.removed, worst.newly_exposed_weight) == (["B"], 4)
    coverage = C.from_dataframe(POINTS, SITES)
    area = Stream({"wkt": ["POLYGON ((3 -1, 5 -1, 4 1, 3 -1))"]})
    assert mx.hazard(coverage, area)[0].removed == [1]
    assert mx.risk(coverage, pl.Series([1, 0, 1], dtype=pl.Int128)).expected_exposed_weight == 2


def test_a_stream_that_is_no_table_or_that_fails():
    def batches():
        yield pa.record_batch(POINTS)
        raise ConnectionError("the server went away")

    with pytest.raises(mx.InputError, match=r"points: cannot read it: .*the server went away"):
        C.from_dataframe(pa.RecordBatchReader.from_batches(pa.table(POINTS).schema, batches()), SITES)
    with pytest.raises(mx.UsageError, match="this Series is a single column"):
        C.from_dataframe(pl.Series(VALUES), SITES)
    for make in (C.from_files, C.from_arrays):
        with pytest.raises(mx.UsageError, match="use from_dataframe"):
            make(Stream(POINTS), Stream(SITES))
