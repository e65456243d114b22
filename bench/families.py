"""Seeded families of instances, as the arguments that name them. They are written when first needed."""

import csv
import itertools
import math
import random
from pathlib import Path

from bench import PROGRAM, SCRATCH
from bench.program import run

_KINDS = {
    "scatter": ["scattered"],
    "clusters": ["clustered"],
    "hex": ["hexagonal"],
    "squares": ["scattered", "--shape", "square"],
}


def planar(name: str, program: Path = PROGRAM) -> list[str]:
    """For FAMILY-RANGES-DEPTH-SEED, as in hex-1024-6-1. The program makes them."""
    family, ranges, depth, seed = name.split("-")
    folder = SCRATCH / "families" / name
    if not (folder / "ranges.csv").exists():
        points = int(ranges) * (20 if family == "hex" else 10)
        sizes = ["--ranges", ranges, "--points", str(points), "--depth", depth, "--seed", seed]
        run(program, ["generate", *_KINDS[family], *sizes, "--to", str(folder), "--overwrite"])
    return [str(folder / "points.csv"), str(folder / "ranges.csv")]


def priced(name: str) -> list[str]:
    """The same, with a cost of 1 to 3 for each range."""
    points, ranges = planar(name)
    header, *rows = (SCRATCH / ranges).read_text().splitlines()
    rng = random.Random(name)
    lines = [f"{header},cost", *(f"{row},{rng.randint(1, 3)}" for row in rows)]
    return [points, _written(f"{name}-priced.csv", lines), "--cost", "cost"]


def dependent(name: str, program: Path = PROGRAM) -> list[str]:
    """As `planar`, where each range depends on its nearest substation and its nearest hub.

    Ten ranges have three substations and two hubs. Each stands at a range that is drawn at random.
    """
    points, ranges = planar(name, program)
    rows = csv.DictReader(Path(ranges).read_text().splitlines())
    places = {row["id"]: (float(row["x"]), float(row["y"])) for row in rows}
    rng = random.Random(name)
    lines = ["id,depends_on"]
    for kind, in_ten in (("substation", 3), ("hub", 2)):
        assets = rng.sample(list(places.values()), len(places) * in_ten // 10)
        for each, place in places.items():
            distances = [math.dist(place, asset) for asset in assets]
            lines.append(f"{each},{kind} {distances.index(min(distances)) + 1}")
    return [points, ranges, "--depends", _written(f"{name}-links.csv", lines)]


def graph(vertices: int, density: float, seed: int) -> list[str]:
    """A random graph, as the published instances of k-cluster are."""
    rng = random.Random(seed)
    edges = [
        f"{a} {b}" for a, b in itertools.combinations(range(1, vertices + 1), 2) if rng.random() < density
    ]
    return ["--hypergraph", _written(f"graph-{vertices}-{seed}.hgr", [f"{len(edges)} {vertices}", *edges])]


def ring(size: int, seed: int) -> list[str]:
    """Each two neighbours in a ring hold one point. The seed shuffles the ranges' order in the file."""
    order = random.Random(seed).sample(range(1, size + 1), size)
    edges = [f"{a} {b}" for a, b in itertools.pairwise([*order, order[0]])]
    return ["--hypergraph", _written(f"ring-{size}-{seed}.hgr", [f"{size} {size}", *edges])]


def knapsack(size: int, density: float, seed: int) -> list[str]:
    """A set-union knapsack of as many groups as ranges, whose budget is three quarters of all costs."""
    rng = random.Random(seed)
    groups = [[each for each in range(1, size + 1) if rng.random() < density] or [1] for _ in range(size)]
    costs = [rng.randint(1, 350) for _ in range(size)]
    lines = [
        f"{size} {size} 11",
        *(" ".join(map(str, [rng.randint(1, 500), *group])) for group in groups),
        *map(str, costs),
    ]
    return [
        "--hypergraph",
        _written(f"knapsack-{size}-{seed}.hgr", lines),
        "--budget",
        str(sum(costs) * 3 // 4),
    ]


def towns(ranges: int, seed: int) -> list[str]:
    """Like the published instances of fortification, whose k and q are each a quarter of the ranges.

    Disks and towns lie at random in a square. A town is in about three disks, and a few are very heavy.
    """
    rng = random.Random(seed)
    centres = [(rng.random(), rng.random()) for _ in range(ranges)]
    radius = math.sqrt(2.8 / (math.pi * ranges))
    lines = []
    for _ in range(4 * ranges):
        place = (rng.random(), rng.random())
        group = [each for each, centre in enumerate(centres, 1) if math.dist(place, centre) <= radius]
        if group:
            lines.append(" ".join(map(str, [math.ceil(rng.lognormvariate(2.8, 1.2)), *group])))
    return ["--hypergraph", _written(f"towns-{ranges}-{seed}.hgr", [f"{len(lines)} {ranges} 1", *lines])]


def _written(name: str, lines: list[str]) -> str:
    path = SCRATCH / "families" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(lines) + "\n")
    return str(path)
