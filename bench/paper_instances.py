"""Seeded instances for the paper's algorithms, on whole coordinates, with weights from 1 to 99."""

import math
import random
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from bench import SCRATCH

Row = Sequence[int]
Shapes = tuple[list[Row], list[Row]]
Maker = Callable[[random.Random], Shapes]

UNIT = 10_000  # The side of a square.


def _points(rng: random.Random, count: int, side: int) -> list[Row]:
    return [(rng.randrange(side), rng.randrange(side)) for _ in range(count)]


def _box(left: int, bottom: int, width: int = UNIT, height: int = UNIT) -> Row:
    return left, bottom, left + width, bottom + height


def block(cells: int, squares: int, points: int) -> Maker:
    """Points in `cells` x `cells` cells, and squares placed evenly among those that meet the block."""

    def make(rng: random.Random) -> Shapes:
        side = cells * UNIT
        ranges = [_box(rng.randrange(-UNIT, side), rng.randrange(-UNIT, side)) for _ in range(squares)]
        return _points(rng, points, side), ranges

    return make


def shallow_cell(squares: int, points: int) -> Maker:
    """As `block` for one cell, but most squares just clip it, so that few of them hold a point."""

    def make(rng: random.Random) -> Shapes:
        def start() -> int:
            return rng.choice((-1, 1)) * round(UNIT * (1 - rng.random() ** 3))

        return _points(rng, points, UNIT), [_box(start(), start()) for _ in range(squares)]

    return make


def field(count: int, depth: float, stretch: float = 1) -> Maker:
    """Ten points a range, each in about `depth`. Each side is up to `stretch` times the shortest."""

    def make(rng: random.Random) -> Shapes:
        side = round(UNIT * (1 + stretch) / 2 * math.sqrt(count / depth))
        ranges = []
        for x, y in _points(rng, count, side):
            width, height = (round(UNIT * rng.uniform(1, stretch)) for _ in range(2))
            ranges.append(_box(x - width // 2, y - height // 2, width, height))
        return _points(rng, 10 * count, side), ranges

    return make


def line(intervals: int, points: int, depth: float) -> Maker:
    """Intervals of mixed lengths, about `depth` over a point."""

    def make(rng: random.Random) -> Shapes:
        length = round(intervals * UNIT / depth)
        ranges: list[Row] = []
        for _ in range(intervals):
            centre, reach = rng.randrange(length), rng.randrange(UNIT)
            ranges.append((centre - reach, centre + reach))
        return [(rng.randrange(length),) for _ in range(points)], ranges

    return make


def files(name: str, make: Maker) -> tuple[Path, Path]:
    """The files of points and of ranges, written anew."""
    rng = random.Random(1)
    points, ranges = make(rng)
    is_planar = len(points[0]) == 2
    folder = SCRATCH / "paper" / name
    folder.mkdir(parents=True, exist_ok=True)
    weighted = ((*point, rng.randint(1, 99)) for point in points)
    return (
        _table(folder / "points.csv", "x,y,weight" if is_planar else "x,weight", weighted),
        _table(folder / "ranges.csv", "xmin,ymin,xmax,ymax" if is_planar else "xmin,xmax", ranges),
    )


def _table(path: Path, header: str, rows: Iterable[Row]) -> Path:
    path.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows), ""]), encoding="utf-8")
    return path
