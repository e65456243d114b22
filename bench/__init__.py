"""Benchmarks of the command-line program. docs/benchmarks.md gives the protocol."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / "build/bin/maxexposure"
SCRATCH = ROOT / "build/bench"


class BenchError(Exception):
    """A run could not be made or measured."""
