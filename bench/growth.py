"""How the time of a whole run grows with a table's columns, and with a polygon's corners."""

import argparse
import json
import math
import random
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from bench import PROGRAM, SCRATCH, find_program, run_main
from bench.program import run
from bench.table import Table

FOLDER = SCRATCH / "growth"
FACTOR = 10
ROWS = 20
ROUNDS = 3
LONG_SECONDS = 3

Ring = list[tuple[float, float]]
Job = Callable[[int], list[str]]  # Writes the files of one size, and gives the words of the run.


def write_csv(name: str, rows: Iterable[Sequence[object]]) -> str:
    (FOLDER / name).write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
    return str(FOLDER / name)


def wide_rows(width: int) -> list[list[object]]:
    """Only the key can be an id, and it is a number, so the search for one tries every column."""
    rows: list[list[object]] = [["nr", "lon", "lat", *(f"c{column}" for column in range(width))]]
    for row in range(ROWS):
        cells = (f"t{row % (ROWS - 1)}" if column % 2 else row + column for column in range(width))
        rows.append([row, 10 + row / 100, 50, *cells])
    return rows


def wide_csv(width: int) -> str:
    return write_csv("wide.csv", wide_rows(width))


def wide_geojson(width: int) -> str:
    names, *rows = wide_rows(width)
    features = [{"type": "Feature", "properties": dict(zip(names, row, strict=True))} for row in rows]
    for feature, row in zip(features, rows, strict=True):
        feature["geometry"] = {"type": "Point", "coordinates": row[1:3]}
    (FOLDER / "wide.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return str(FOLDER / "wide.geojson")


def solve(points: str, ranges: str, *words: str) -> list[str]:
    return ["solve", points, ranges, "-k", "1", *words]


def column_jobs() -> dict[str, Job]:
    def on_both(path: str, *words: str) -> list[str]:
        return solve(path, path, "--radius", "100m", *words)

    def writing(flag: str, name: str) -> Job:
        return lambda width: on_both(wide_csv(width), flag, str(FOLDER / name))

    def joining(width: int) -> list[str]:
        path = wide_csv(width)
        return on_both(path, "--range-table", path, "--range-join", "nr")

    return {
        "CSV": lambda width: on_both(wide_csv(width)),
        "GeoJSON": lambda width: on_both(wide_geojson(width)),
        "a join": joining,
        "to CSV": writing("--output", "out.csv"),
        "to GeoJSON": writing("--output", "out.geojson"),
        "to a report": writing("--report", "out.html"),
    }


def star(corners: int) -> Ring:
    """Each spike runs from near the centre to the rim, so the box of an edge meets those of many others."""
    rng = random.Random(1)
    ring = []
    for corner in range(corners):
        radius = rng.uniform(0.9, 1) if corner % 2 else rng.uniform(0.05, 0.1)
        angle = 2 * math.pi * corner / corners
        ring.append((10 + radius * math.cos(angle), 50 + radius * math.sin(angle)))
    return ring


def comb(corners: int) -> Ring:
    """Its teeth are all as long, which is the worst case for thinning a line."""
    return [*((9 + 2 * i / corners, 50.9 if i % 2 else 50.1) for i in range(corners)), (11, 49), (9, 49)]


def polygon_file(*rings: Ring) -> str:
    texts = (", ".join(f"{x!r} {y!r}" for x, y in [*ring, ring[0]]) for ring in rings)
    return write_csv("polygon.csv", [["id", "wkt"], ["star", f'"POLYGON (({"), (".join(texts)}))"']])


def scattered(count: int) -> str:
    rng = random.Random(2)
    return write_csv(
        "places.csv", [["lon", "lat"], *([rng.uniform(9, 11), rng.uniform(49, 51)] for _ in range(count))]
    )


def corner_jobs() -> dict[str, Job]:
    def as_range(*words: str) -> Job:
        return lambda corners: solve(scattered(100), polygon_file(star(corners)), *words)

    def as_area(corners: int) -> list[str]:
        places = scattered(100)
        return ["hazard", places, places, "--radius", "9km", "--areas", polygon_file(star(corners))]

    def with_hole(corners: int) -> list[str]:
        shell = star(corners)
        innermost = min(shell, key=lambda corner: math.dist(corner, (10, 50)))
        return solve(scattered(100), polygon_file(shell, [innermost, (10, 50.01), (10.01, 50)]))

    def across_antimeridian(corners: int) -> list[str]:
        ranges = polygon_file([(x + 170, y) for x, y in star(corners)])
        return solve(scattered(100), ranges, "--output", str(FOLDER / "out.geojson"))

    def as_comb(corners: int) -> list[str]:
        return solve(scattered(100), polygon_file(comb(corners)), "--report", str(FOLDER / "out.html"))

    return {
        "a range": as_range(),
        "with a hole that touches": with_hole,
        "with as many points": lambda corners: solve(scattered(corners), polygon_file(star(corners))),
        "a point": lambda corners: solve(polygon_file(star(corners)), scattered(100), "--radius", "9km"),
        "an area": as_area,
        "to GeoJSON": as_range("--output", str(FOLDER / "out.geojson")),
        "the same, across 180": across_antimeridian,
        "to a GeoPackage": as_range("--output", str(FOLDER / "out.gpkg")),
        "to a report": as_range("--report", str(FOLDER / "out.html")),
        "a comb, to a report": as_comb,
    }


def least_seconds(program: Path, words: list[str]) -> float:
    times: list[float] = []
    while len(times) < ROUNDS and sum(times) < LONG_SECONDS:
        start = time.perf_counter()
        run(program, [*words, "--threads", "1"])
        times.append(time.perf_counter() - start)
    return min(times)


def measure(program: Path, noun: str, jobs: dict[str, Job], size: int) -> None:
    sizes = size // FACTOR, size
    table = Table([noun, *(f"{each:,}: s" for each in sizes), "ratio"], max(map(len, jobs)))
    for name, job in jobs.items():
        small, large = (least_seconds(program, job(each)) for each in sizes)
        table.print_row([name, f"{small:.3f}", f"{large:.3f}", f"{large / small:.1f}"])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.growth", description=__doc__)
    parser.add_argument("--program", type=find_program, default=PROGRAM)
    parser.add_argument("--columns", type=int, default=20_000)
    parser.add_argument("--corners", type=int, default=100_000)
    options = parser.parse_args()
    FOLDER.mkdir(parents=True, exist_ok=True)
    print(f"A ratio of {FACTOR} is linear growth, and one of {FACTOR**2} is quadratic.\n")
    measure(options.program, "columns", column_jobs(), options.columns)
    print()
    measure(options.program, "corners", corner_jobs(), options.corners)


if __name__ == "__main__":
    run_main(main)
