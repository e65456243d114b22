"""Coverages from Dask, on a cluster of worker processes."""

import os
import signal

import dask.dataframe as dd
import distributed
import pandas as pd
import pytest

import maxexposure as mx

INSTANCE = mx.generate.clustered(150, points=30_000, on_earth=(10, 50))
POINTS = pd.DataFrame(INSTANCE.points)
RANGES = pd.DataFrame(INSTANCE.ranges).set_index("id")


@pytest.fixture
def client(tmp_path):
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(tmp_path)}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **options) as cluster,
        distributed.Client(cluster) as client,
    ):
        yield client


def all_of(coverage, folder):
    mx.export(coverage, folder / "groups.hgr")
    result = mx.solve(coverage, 6)
    return (
        (folder / "groups.hgr").read_text(),
        coverage.point_count,
        result.exposed_points,
        result.to_frame().to_csv(),
    )


def test_a_cluster_gives_the_same_coverage_even_if_a_worker_is_killed(client, tmp_path):
    expected = all_of(mx.Coverage.from_dataframe(POINTS, RANGES), tmp_path)
    workers = set(client.run(os.getpid).values())
    mark = tmp_path / "killed"

    def pass_on(part, fatal):
        assert os.getpid() != driver
        if part.index[0] == fatal and not mark.exists():
            mark.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return part

    driver = os.getpid()
    for fatal in (None, 15_000):
        points = dd.from_pandas(POINTS, npartitions=20).map_partitions(pass_on, fatal, meta=POINTS[:0])
        assert all_of(mx.Coverage.from_dask(points, RANGES), tmp_path) == expected
    assert int(mark.read_text()) in workers

    bad = dd.from_pandas(POINTS.assign(weight=POINTS.weight.mask(POINTS.index == 16_000, -1)), npartitions=4)
    with pytest.raises(mx.InputError, match='row 16000, column "weight"') as caught:
        mx.Coverage.from_dask(bad, RANGES)
    assert "partition 2 " in caught.value.__notes__[-1]


def test_partitions_that_are_empty_bad_or_uncovered(tmp_path, recwarn):
    far = POINTS[:5].assign(lon=100)
    parts = [
        POINTS[:0],
        far,
        POINTS[:3].assign(lat=None).astype(float),
        POINTS[5:],
        POINTS[:2].assign(weight=[3, -1]),
    ]
    ranges = pd.concat([RANGES, RANGES[:1].assign(radius_m=-1).rename(index=str.upper)])
    whole = mx.Coverage.from_dataframe(pd.concat(parts), ranges, skip_invalid=True)
    merged = mx.Coverage.from_dask(
        dd.from_map(lambda part: part, parts, meta=POINTS[:0], enforce_metadata=False),
        ranges,
        skip_invalid=True,
    )
    assert all_of(merged, tmp_path) == all_of(whole, tmp_path)
    assert (merged.skipped_rows, merged.skipped_weight) == (whole.skipped_rows, whole.skipped_weight)
    assert not any("nothing is covered" in str(warning.message) for warning in recwarn)


def test_a_merged_coverage_does_not_grow_with_the_points(tmp_path):
    once, tenfold = (
        mx.Coverage.from_dask(dd.from_pandas(pd.concat([POINTS] * n), npartitions=n, sort=False), RANGES)
        for n in (1, 10)
    )
    assert tenfold.total_weight == 10 * once.total_weight
    assert len(tenfold.__getstate__()["dataset"]) < len(once.__getstate__()["dataset"]) + 100
    result = mx.solve(tenfold, 3)
    result.report(tmp_path / "r.html")
    assert f"{result.newly_exposed_weight:,.0f}" in (tmp_path / "r.html").read_text()


def test_no_partition_guesses_alone():
    ranges = {"x": [0, 10], "y": [0, 0], "radius": [1, 1]}
    points = pd.DataFrame({"x": [0, 0, 10, 10], "y": 0, "weight": ["10,5", "20,5", "1.200", "3.400"]})
    halves = dd.from_pandas(points, npartitions=2)
    with pytest.raises(mx.InputError, match="decimal="):
        mx.Coverage.from_dask(halves, ranges)
    assert mx.Coverage.from_dask(halves, ranges, decimal="comma").total_weight == 4631
    parts = [points.assign(weight=2), points[["x", "y"]]]
    with pytest.raises(mx.InputError, match="a partition has the columns"):
        mx.Coverage.from_dask(
            dd.from_map(lambda part: part, parts, meta=parts[0], enforce_metadata=False), ranges
        )


def test_merged_notes_count_every_part():
    part = pd.DataFrame({"x": [0, None], "y": 0, "weight": 3})
    ranges = {"x": [0], "y": [0], "radius": [1]}
    with pytest.warns(mx.InputWarning):
        merged = mx.Coverage.from_dask(dd.from_map(lambda _: part, range(9)), ranges, skip_invalid=True)
    assert [note for note in merged.notes if "in all" in note] == [
        "in all, the parts leave out 9 bad rows, and so a weight of 27"
    ]
    one = mx.Coverage.from_dataframe(part[:1], ranges)
    with pytest.warns(mx.InputWarning, match="one part has weight: weight, and another weight: 1 each"):
        mx.Coverage.merge([one, mx.Coverage.from_dataframe(part[:1], ranges, unweighted=True)])
