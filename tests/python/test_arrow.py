"""Polars, Arrow and Parquet, with and without pandas."""

import datetime

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import maxexposure as mx
from program import Program

pytestmark = pytest.mark.filterwarnings("error::maxexposure.InputWarning")

WORST = ["KBGM", "KBOX", "KDIX", "KENX", "KOKX"]


@pytest.mark.parametrize("kind", ["frame", "frame.to_arrow()"])
def test_tables_need_no_pandas(python, kind):
    script = f"""
import sys
class Absent:
    def find_spec(self, name, path, target=None):
        if name == "pandas":
            raise ModuleNotFoundError(name, name=name)
sys.meta_path.insert(0, Absent())
import polars as pl, maxexposure as mx
people, radars = ({kind} for frame in map(pl.read_csv, {Program.examples}))
print(mx.solve(mx.Coverage.from_dataframe(people, radars, radius="230km", range_id="id"), 5).removed)
matrix = [{kind} for frame in [pl.DataFrame({{"id": ["p", "q"], "a": [1, None], "b": [0.5, 9]}})]][0]
print(mx.Coverage.from_cost_matrix(matrix, 1).range_ids)
"""
    assert python(script).splitlines() == [str(WORST), "('a', 'b')"]


@pytest.mark.parametrize("encoding", ["WKB", "geoarrow"])
def test_geoparquet_needs_no_gdal(people, radars, tmp_path, python, encoding):
    people.to_crs(3857).to_parquet(
        tmp_path / "p.parquet", geometry_encoding=encoding, write_covering_bbox=True
    )
    radars.to_parquet(tmp_path / "r.parquet")
    script = "import maxexposure as mx; c = mx.Coverage.from_files('p.parquet', 'r.parquet', radius='230km')"
    printed = python(script + "; print(mx.solve(c, 5).removed, *c.notes)", MAXEXPOSURE_GDAL="missing.so")
    assert printed.strip() == str(WORST)


def test_the_travel_times_of_r5py(tmp_path):
    times = {"from_id": [1, 1, 2, 2, 3], "to_id": list("ababa"), "travel_time": [5, None, 8, 1, None]}
    pq.write_table(pa.table(times), tmp_path / "t.parquet")
    options = {"point_id": "from_id", "range_id": "to_id", "within": 9}
    for coverage in (
        mx.Coverage.from_files(pairs=tmp_path / "t.parquet", **options),
        mx.Coverage.from_pairs(pl.DataFrame(times), **options),
    ):
        result = mx.solve(coverage, 1)
        assert (result.removed, result.newly_exposed_weight, result.already_exposed_weight) == (["a"], 1, 1)


def test_the_nested_columns_of_overture(tmp_path):
    names = [{"primary": "Alder", "rules": [1]}, {"primary": "Birch", "rules": []}]
    kinds = [{"primary": "hospital"}, {"primary": "bakery"}]
    pq.write_table(
        pa.table({"x": [0, 9], "y": [0, 0], "names": names, "categories": kinds}), tmp_path / "r.parquet"
    )
    (tmp_path / "p.csv").write_text("x,y,pop\n0,0,5\n9,0,7\n")
    options = {"radius": 1, "range_id": "names.primary", "range_where": "categories.primary=hospital"}
    coverage = mx.Coverage.from_files(tmp_path / "p.csv", tmp_path / "r.parquet", **options)
    assert mx.solve(coverage, 1).removed == ["Alder"]


def test_a_damaged_parquet_file(tmp_path):
    pq.write_table(pa.table({"x": [0], "y": [0]}), tmp_path / "p.parquet")
    (tmp_path / "p.parquet").write_bytes((tmp_path / "p.parquet").read_bytes()[:-20])
    with pytest.raises(mx.InputError, match=r"p\.parquet: cannot read it"):
        mx.Coverage.from_files(tmp_path / "p.parquet", Program.examples[1], radius="1km")


def test_durations():
    times = [datetime.timedelta(minutes=each) for each in (5, 9, 10)]
    trips = {"point": [1, 2, 3], "range": ["a"] * 3, "time": times}
    for kind in (pd.DataFrame, pl.DataFrame, pa.table):
        coverage = mx.Coverage.from_pairs(kind(trips), within=datetime.timedelta(minutes=9))
        assert mx.solve(coverage, 1).newly_exposed_weight == 2


@pytest.mark.parametrize("value", [0.1, 0.7, 8.3])
def test_every_entry_reads_float32_as_it_prints(value):
    single = np.array([value], dtype=np.float32)
    trips = {"point": [0], "range": [0], "distance": single}
    coverages = [
        mx.Coverage.from_cost_matrix(single[:, None], value),
        mx.Coverage.from_cost_matrix([[value]], single[0]),
        mx.Coverage.from_cost_matrix(pd.DataFrame(single), value),
        mx.Coverage.from_arrays(single, [[value, value]]),
        mx.Coverage.from_dataframe(pd.DataFrame({"x": single}), {"xmin": [value], "xmax": [value]}),
        *(
            mx.Coverage.from_pairs(kind(trips), within=value)
            for kind in (dict, pd.DataFrame, pl.DataFrame, pa.table)
        ),
    ]
    assert [mx.solve(each, 1).newly_exposed_weight for each in coverages] == [1] * len(coverages)
