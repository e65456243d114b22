"""Benchmarks of the command-line program. docs/benchmarks.md gives the protocol."""

import sys
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / "build/bin/maxexposure"
SCRATCH = ROOT / "build/bench"


class BenchError(Exception):
    """A run could not be made or measured."""


def run_main(main: Callable[[], None]) -> None:
    """Ends with one line where a run fails."""
    try:
        main()
    except (BenchError, OSError) as error:
        sys.exit(f"bench: {error}")
