"""A seeded planar instance: equal disks and weighted points, scattered over a square."""

import math
import random
from collections.abc import Iterable
from pathlib import Path

from bench import SCRATCH

SIDE = 10_000_000


def scatter(point_count: int, disk_count: int, depth: float) -> tuple[Path, Path]:
    """The files of points and of disks, written unless they are there. `depth` disks hold a mean point."""
    folder = SCRATCH / f"scatter-{point_count}-{disk_count}-{depth:g}"
    points, disks = folder / "points.csv", folder / "disks.csv"
    if points.exists() and disks.exists():
        return points, disks

    draw = random.Random(1).randrange
    radius = round(SIDE * math.sqrt(depth / (math.pi * disk_count)))
    folder.mkdir(parents=True, exist_ok=True)
    _write(
        points,
        "id,x,y,weight",
        (f"p{i},{draw(SIDE)},{draw(SIDE)},{draw(1, 100)}" for i in range(point_count)),
    )
    _write(disks, "id,x,y,radius", (f"r{i},{draw(SIDE)},{draw(SIDE)},{radius}" for i in range(disk_count)))
    return points, disks


def _write(path: Path, header: str, rows: Iterable[str]) -> None:
    # Renamed at the end, so that a file cut short is never taken for a whole one.
    partial = path.with_suffix(".partial")
    with partial.open("w", encoding="utf-8") as file:
        file.write(f"{header}\n")
        file.writelines(f"{row}\n" for row in rows)
    partial.replace(path)
