"""Measure how soon a large run ends after Ctrl-C or its time limit, and fail past half a second."""

import argparse
import json
import signal
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

from bench import PROGRAM, BenchError, find_program, run_main
from bench.networks import network
from bench.program import run
from bench.table import Table

ALLOWED_SECONDS = 0.5
HUNG_SECONDS = 30
# A shell shows both as 130. The second is a signal that came before the program had a handler.
INTERRUPTED_CODES = (130, -signal.SIGINT)
SECONDS_INTO_SOLVE = (0.05, 0.2, 0.5, 1, 2, 4)


def moments(program: Path, arguments: Sequence[str]) -> list[tuple[str, float]]:
    """Seconds from the start that fall in each phase, going by a trial run."""
    output, _ = run(program, [*arguments[:3], "-k", "0", "--json"])
    seconds = json.loads(output)["seconds"]
    read, cover = seconds["read"], seconds["cover"]
    return [
        *(("read", read * share) for share in (0.25, 0.75)),
        *(("cover", read + cover * share) for share in (0.25, 0.75)),
        *(("solve", read + cover + offset) for offset in SECONDS_INTO_SOLVE),
    ]


def interrupt_latency(program: Path, arguments: Sequence[str], moment: float) -> float | None:
    """Seconds from SIGINT to the exit, or None if the run finished first."""
    command = [str(program), *arguments]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        time.sleep(moment)
        process.send_signal(signal.SIGINT)
        sent = time.perf_counter()
        try:
            _, errors = process.communicate(timeout=HUNG_SECONDS)
        except subprocess.TimeoutExpired:
            process.kill()
            raise BenchError(f"still running {HUNG_SECONDS} s after SIGINT at {moment:.2f} s") from None
        latency = time.perf_counter() - sent
    if process.returncode == 0 and latency <= ALLOWED_SECONDS:
        return None
    if process.returncode not in INTERRUPTED_CODES:
        raise BenchError(f"exit {process.returncode} after SIGINT at {moment:.2f} s: {errors.strip()}")
    return latency


def limit_overrun(program: Path, arguments: Sequence[str], limit: float) -> float | None:
    """Seconds from the limit to the exit, or None if the run finished first. A read ends with exit 4."""
    start = time.perf_counter()
    done = subprocess.run([program, *arguments, "--time-limit", str(limit)], capture_output=True, text=True)
    overrun = time.perf_counter() - start - limit
    if done.returncode not in (0, 4):
        raise BenchError(f"exit {done.returncode} with a limit of {limit:.2f} s: {done.stderr.strip()}")
    return None if overrun < 0 else overrun


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench.stop_latency", description=__doc__)
    parser.add_argument("--points", type=int, default=2_000_000)
    parser.add_argument("--disks", type=int, default=100_000)
    parser.add_argument("--depth", type=float, default=8, help="the mean number of disks over a point")
    parser.add_argument("-k", type=int, default=200)
    parser.add_argument("--program", type=find_program, default=PROGRAM)
    return parser.parse_args()


def main() -> None:
    options = parse_options()
    print(f"{options.points:,} points, {options.disks:,} disks, depth {options.depth:g}, k = {options.k}.\n")
    files = network(options.points, options.disks, options.depth, program=options.program)
    arguments = ["solve", *map(str, files), "-k", str(options.k), "--json"]

    table = Table(["phase", "stop at s", "SIGINT to exit s", "limit overrun s"], label_width=5)
    delays: list[float] = []
    for phase, moment in moments(options.program, arguments):
        measured = [probe(options.program, arguments, moment) for probe in (interrupt_latency, limit_overrun)]
        cells = ("finished first" if delay is None else f"{delay:.3f}" for delay in measured)
        table.print_row([phase, f"{moment:.2f}", *cells])
        delays += (delay for delay in measured if delay is not None)

    if not delays:
        raise BenchError("every run finished before it could be stopped: use a larger instance")
    print(f"\nLongest delay: {max(delays):.3f} s.")
    if max(delays) > ALLOWED_SECONDS:
        raise BenchError(f"that is more than the {ALLOWED_SECONDS} s allowed")


if __name__ == "__main__":
    run_main(main)
