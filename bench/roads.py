"""Cover by road: against pyrosm with SciPy on an extract of OpenStreetMap, and at ten times the size."""

import argparse
import importlib
from pathlib import Path

from bench import PROGRAM, BenchError, find_program, run_main
from bench.road_trial import FOLDER, Trial

# Linux starts a child's peak memory at its parent's. So the part that measures memory goes first, and the
# module of each part, with its peers, is imported only when its turn comes.
PARTS = ("growth", "extract", "searches", "floods", "bridges", "siting")
WITHOUT_EXTRACT = ("growth", "siting")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.roads", description=__doc__)
    parser.add_argument(
        "--extract", type=Path, help="a city's .osm.pbf, which all but growth and siting need"
    )
    parser.add_argument("--only", action="extend", nargs="+", choices=PARTS)
    parser.add_argument("--program", type=find_program, default=PROGRAM)
    parser.add_argument("--seeds", type=int, default=3, help="how many sets of places (default: 3)")
    parser.add_argument("--runs", type=int, default=3, help="a time is the best of so many (default: 3)")
    parser.add_argument(
        "--sample", type=int, default=100, help="the flood areas that SciPy gets (default: 100)"
    )
    parser.add_argument(
        "--vertices", type=int, default=10_000_000, help="of the larger made network (default: 10,000,000)"
    )
    options = parser.parse_args()
    if min(options.seeds, options.runs, options.sample) < 1:
        parser.error("--seeds, --runs and --sample must be at least 1")
    if options.vertices < 100_000:
        parser.error("--vertices must be at least 100000")
    if options.extract and not options.extract.is_file():
        raise BenchError(f"{options.extract}: no such file")
    possible = PARTS if options.extract else WITHOUT_EXTRACT
    wanted = options.only or possible
    if lacking := [part for part in wanted if part not in possible]:
        raise BenchError(f"give EXTRACT=FILE.osm.pbf for {' and '.join(lacking)}")
    if not options.extract and not options.only:
        print("Without EXTRACT=FILE.osm.pbf, only the made networks are measured.\n")

    trial = Trial(
        program=options.program,
        extract=options.extract,
        seeds=range(1, options.seeds + 1),
        runs=options.runs,
        sample=options.sample,
        vertices=options.vertices,
    )
    FOLDER.mkdir(parents=True, exist_ok=True)
    for part in PARTS:
        if part in wanted:
            importlib.import_module(f"bench.road_{part}").measure(trial)
            print()


if __name__ == "__main__":
    run_main(main)
