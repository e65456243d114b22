"""Benchmarks of the command-line program. docs/benchmarks.md gives the protocol."""

import argparse
import os
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / "build/bin/maxexposure"
# The made inputs go under the current folder where the benchmarks' own cannot be written.
SCRATCH = (ROOT if os.access(ROOT, os.W_OK) else Path.cwd()) / "build/bench"


class BenchError(Exception):
    """A run could not be made or measured."""


def find_program(name: str) -> Path:
    """For an option that names a program, as a shell would: by a path, or by a name on the PATH."""
    found = shutil.which(name)
    if found is None:
        raise argparse.ArgumentTypeError(f"there is no program {name}")
    return Path(found).absolute()


def run_main(main: Callable[[], None]) -> None:
    """Ends with one line where a run fails."""
    try:
        main()
    except (BenchError, OSError) as error:
        sys.exit(f"bench: {error}")
