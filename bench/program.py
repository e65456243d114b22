"""Runs and measures maxexposure."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from bench import PROGRAM, BenchError
from bench.outcome import Outcome

LONG_SECONDS = 3


@dataclass(frozen=True)
class Measurement:
    outcome: Outcome
    peak_bytes: int


def run(program: Path, arguments: Sequence[str]) -> tuple[str, int]:
    """The standard output of a run that must succeed, and its peak resident memory in bytes."""
    command = [str(program), *arguments]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        process = subprocess.Popen(command, stdout=output, stderr=errors)
        # Only wait4 gives the resources of one child alone.
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            errors.seek(0)
            raise BenchError(f"{' '.join(command)}: exit {process.returncode}: {errors.read().strip()}")
        output.seek(0)
        return output.read(), usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def result_of(words: Sequence[str], program: Path = PROGRAM) -> Any:  # noqa: ANN401
    return json.loads(run(program, [*words, "--json"])[0])


def export_model(program: Path, arguments: Sequence[str], model: Path) -> None:
    run(program, ["export", *arguments, "--to", str(model)])


def measure(program: Path, arguments: Sequence[str], threads: int, limit: float, runs: int) -> Measurement:
    """The median solve time and the greatest memory of several runs. A long run is not repeated."""
    command = ["solve", *arguments, "--json", "--threads", str(threads), "--time-limit", str(limit)]
    outcomes = []
    peak_bytes = 0
    for _ in range(runs):
        output, used_bytes = run(program, command)
        peak_bytes = max(peak_bytes, used_bytes)
        result = json.loads(output)
        value = result["exposed_weight"]
        if result["status"] != "optimal":
            return Measurement(Outcome(value, result["upper_bound"], limit, proved=False), peak_bytes)
        outcomes.append(Outcome(value, value, result["seconds"]["solve"], proved=True))
        if result["seconds"]["solve"] > LONG_SECONDS:
            break
    if len({outcome.value for outcome in outcomes}) > 1:
        raise BenchError(f"repeated runs proved different values: {', '.join(map(str, outcomes))}")
    seconds = statistics.median(outcome.seconds for outcome in outcomes)
    return Measurement(replace(outcomes[0], seconds=seconds), peak_bytes)
