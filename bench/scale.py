"""Measure a national network from CSV to proof: against pandas with cKDTree, at a tenth of the size, and the
memory of a long search."""

import argparse
import itertools
import json
import math
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from bench import PROGRAM, ROOT, BenchError, find_program, run_main
from bench.baseline import BASELINE_HELP, against_baseline
from bench.networks import network
from bench.program import run
from bench.table import Table

DEPTH = 4
K = 20


@dataclass(frozen=True)
class Run:
    read: float
    cover: float
    seconds: float
    megabytes: float
    uncovered: float


def prove(files: Sequence[Path], options: argparse.Namespace) -> Run:
    """The run of median length."""
    runs = []
    for _ in range(options.runs):
        start = time.perf_counter()
        output, peak = run(
            PROGRAM, ["solve", *map(str, files), "-k", str(K), "--json", *options.thread_words]
        )
        seconds = time.perf_counter() - start
        result = json.loads(output)
        if result["status"] != "optimal":
            raise BenchError(f"{files[0]}: the status is {result['status']}")
        phases = result["seconds"]
        runs.append(
            Run(phases["read"], phases["cover"], seconds, peak / 1e6, result["already_exposed_weight"])
        )
    middle = statistics.median_low(each.seconds for each in runs)
    return next(each for each in runs if each.seconds == middle)


def against_peer(options: argparse.Namespace) -> None:
    table = Table(
        ["where", "read s", "cover s", "to proof s", "peak MB", "pandas s", "cKDTree s", "ratio"], 5
    )
    for on_earth in (False, True):
        files = network(options.points, options.disks, DEPTH, on_earth=on_earth)
        ours = prove(files, options)
        command = [sys.executable, "-m", "bench.peers.kdtree", *map(str, files), str(options.threads)]
        outputs = [
            subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout for _ in range(3)
        ]
        peer = sorted(map(json.loads, outputs), key=lambda each: each["read"] + each["cover"])[1]
        if not math.isclose(peer["already_exposed_weight"], ours.uncovered, rel_tol=1e-4):
            raise BenchError(f"we leave {ours.uncovered} uncovered, and the peer has {peer}")
        ratio = (peer["read"] + peer["cover"]) / (ours.read + ours.cover)
        figures = [f"{each:.2f}" for each in (ours.read, ours.cover, ours.seconds)]
        figures += [f"{ours.megabytes:.0f}", f"{peer['read']:.2f}", f"{peer['cover']:.2f}", f"{ratio:.1f}"]
        table.print_row(["Earth" if on_earth else "plane", *figures])


def growth(options: argparse.Namespace) -> None:
    table = Table(["ten times the", "time ratio", "memory ratio"], len("points and disks"))
    for label, disks in (("points", options.disks), ("points and disks", options.disks // 10)):
        small = prove(network(options.points // 10, disks, DEPTH), options)
        large = prove(network(options.points, options.disks, DEPTH), options)
        table.print_row(
            [label, f"{large.seconds / small.seconds:.1f}", f"{large.megabytes / small.megabytes:.1f}"]
        )


def long_search(options: argparse.Namespace) -> None:
    files = network(200_000, 10_000, 6, kind="hexagonal")
    table = Table(["long search", "exposed weight", "bound", "peak MB"], len("k = 3000 after 45 s"))
    for k, limit in itertools.product((100, 3000), (2, 10, 45)):
        words = ["-k", str(k), "--json", "--time-limit", str(limit), *options.thread_words]
        output, peak = run(PROGRAM, ["solve", *map(str, files), *words])
        result = json.loads(output)
        figures = (result["exposed_weight"], result["upper_bound"], peak / 1e6)
        table.print_row([f"k = {k} after {limit} s", *(f"{figure:,.0f}" for figure in figures)])


def jobs(options: argparse.Namespace) -> Iterator[tuple[str, list[str]]]:
    for where in ("plane", "Earth"):
        files = network(options.points, options.disks, DEPTH, on_earth=where == "Earth")
        yield where, ["solve", *map(str, files), "-k", str(K), *options.thread_words]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.scale", description=__doc__)
    parser.add_argument("--points", type=int, default=10_000_000)
    parser.add_argument("--disks", type=int, default=100_000)
    parser.add_argument("--threads", type=int, default=os.cpu_count(), help="for both sides (default: all)")
    parser.add_argument("--runs", type=int, default=7, help="our runs of each input (default: 7)")
    parser.add_argument("--baseline", type=find_program, help=BASELINE_HELP)
    options = parser.parse_args()
    options.thread_words = ["--threads", str(options.threads)]
    print(f"{options.points:,} points, {options.disks:,} disks, k = {K}, {options.threads} threads.")
    if options.baseline:
        print()
        against_baseline(options.baseline, jobs(options), ["read", "cover", "solve"], options.runs)
        return
    for measure in (against_peer, growth, long_search):
        print()
        measure(options)


if __name__ == "__main__":
    run_main(main)
