"""Seeded networks from the program's own `generate`."""

from pathlib import Path

from bench import PROGRAM, SCRATCH
from bench.program import run


def network(
    point_count: int,
    disk_count: int,
    depth: float,
    kind: str = "scattered",
    on_earth: bool = False,
    program: Path = PROGRAM,
) -> tuple[Path, Path]:
    """The files of points and of disks, written unless they are there. `depth` disks hold a mean point."""
    folder = SCRATCH / f"{kind}-{point_count}-{disk_count}-{depth:g}-{'earth' if on_earth else 'plane'}"
    files = folder / "points.csv", folder / "ranges.csv"
    if not all(file.exists() for file in files):
        sizes = ["--points", str(point_count), "--ranges", str(disk_count), "--depth", str(depth)]
        place = ["--on-earth", "-95,38"] if on_earth else []
        run(program, ["generate", kind, *sizes, *place, "--to", str(folder), "--overwrite"])
    return files
