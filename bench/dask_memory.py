"""The memory of each Dask worker, as the points grow tenfold and the ranges stay."""

import argparse
import resource
import sys
import time

import dask.dataframe as dd
import numpy as np
import pandas as pd
from distributed import Client

import maxexposure as mx
from bench.table import Table

PARTITION = 1_000_000
SIDE = 10_000  # Of the square that there is for each disk.
DEPTH = 4
K = 20


def partition(number: int, disk_count: int) -> pd.DataFrame:
    """Each is spread over the whole map, which gives the most groups to merge."""
    dice = np.random.default_rng(number)
    x, y = dice.integers(0, int(SIDE * disk_count**0.5), (2, PARTITION))
    return pd.DataFrame({"x": x, "y": y, "weight": dice.integers(1, 100, PARTITION)})


def peak_mb() -> float:
    return (
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    )


def measure(point_count: int, disk_count: int) -> list[str]:
    disks = mx.generate.scattered(disk_count, points=1, depth=DEPTH).ranges
    numbers = range(point_count // PARTITION)
    points = dd.from_map(partition, numbers, disk_count=disk_count, meta=partition(0, 1).head(0))
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
        start = time.perf_counter()
        coverage = mx.Coverage.from_dask(points, disks)
        seconds = time.perf_counter() - start
        peaks = client.run(peak_mb).values()
    if coverage.point_count != point_count or mx.solve(coverage, K).status != "optimal":
        sys.exit("points were lost, or there is no proof")
    return [f"{point_count:,}", f"{coverage.group_count:,}", f"{seconds:.0f}", *(f"{mb:.0f}" for mb in peaks)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("millions", type=int, nargs="*", default=[10, 100], help="of points, for each run")
    parser.add_argument("--disks", type=int, default=10_000)
    arguments = parser.parse_args()
    table = Table(["points", "groups", "seconds", "worker 1 MB", "worker 2 MB"], 13)
    for millions in arguments.millions:
        table.print_row(measure(millions * 1_000_000, arguments.disks))


if __name__ == "__main__":
    main()
