"""Instances to test and to time: seeded networks, and the constructions of the paper.

Each function is the kind of that name in `maxexposure generate`, and gives the same instance.
"""

import functools
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, Self, TypedDict, Unpack

import numpy as np

from maxexposure import _core
from maxexposure._checks import PathLike, amount, choice, count, path_of
from maxexposure._columns import Column, objects
from maxexposure._coverage import Coverage, coverage_of
from maxexposure._errors import UsageError
from maxexposure._options import given

__all__ = [
    "GeneratedInstance",
    "checkerboard",
    "clustered",
    "dense",
    "double",
    "hexagonal",
    "polygons",
    "random",
    "scattered",
]

# The columns of the points and of the ranges, for each kind of shape in the library's order.
_COLUMNS = (
    (("x", "y"), ("x", "y", "radius")),
    (("lon", "lat"), ("lon", "lat", "radius_m")),
    (("x", "y"), ("xmin", "ymin", "xmax", "ymax")),
    (("x", "y"), ("xmin", "xmax")),
    (("x", "y"), ("wkt",)),
)


def _wkt(shell: Column) -> str:
    return f"POLYGON (({', '.join(f'{x!r} {y!r}' for x, y in shell.tolist())}))"


class GeneratedInstance:
    """Points and ranges.

    Attributes:
        points, ranges: Dicts of columns, as `pandas.DataFrame` and `Coverage.from_dataframe` take them.
        planted: From `dense`, the ids of the planted ranges.
    """

    points: dict[str, Column]
    ranges: dict[str, Column]
    planted: list[str]
    _instance: _core.Instance

    def __init__(self) -> None:
        raise TypeError("a GeneratedInstance comes from a function of maxexposure.generate")

    @classmethod
    def _of(cls, made: _core.Instance, planted: Sequence[int] = ()) -> Self:
        kind, shapes = made.shapes()
        point_names, range_names = _COLUMNS[kind]
        columns = [objects([_wkt(shell) for shell in shapes])] if isinstance(shapes, list) else shapes.T
        ids = made.range_ids
        instance = cls.__new__(cls)
        instance._instance = made
        instance.points = dict(zip(point_names, made.places().T, strict=True), weight=made.weights())
        instance.ranges = {"id": objects(ids), **dict(zip(range_names, columns, strict=True))}
        instance.planted = [ids[side + vertex] for vertex in planted for side in (0, len(ids) // 2)]
        return instance

    @functools.cached_property
    def coverage(self) -> Coverage:
        """Its ids are those of the column id."""
        return Coverage.from_dataframe(self.points, self.ranges, range_id="id")

    def write(self, folder: PathLike, *, overwrite: bool = False) -> None:
        """Writes points.csv and ranges.csv, and creates the folder if need be."""
        name = path_of(folder)
        for path in (Path(name, "points.csv"), Path(name, "ranges.csv")):
            if not overwrite and path.exists():
                raise UsageError(f"{path} exists; give another folder, or add overwrite=True")
        self._instance.write(name)

    def __repr__(self) -> str:
        return f"Instance of {len(self.points['weight']):,} points and {len(self.ranges['id']):,} ranges"


class _NetworkOptions(TypedDict, total=False):
    points: int
    depth: float
    shape: Literal["disk", "square"]
    on_earth: tuple[float, float] | None
    seed: int


def _network(pattern: _core.Pattern, ranges: int, options: _NetworkOptions) -> GeneratedInstance:
    chosen = given(options, _NetworkOptions, pattern.name)
    place = chosen.get("on_earth")
    if place is not None and (np.shape(place) != (2,) or np.asarray(place).dtype.kind not in "fiu"):
        raise UsageError(f"on_earth takes a longitude and a latitude, as in (-98, 39), not {place!r}")
    made = _core.random_network(
        pattern,
        count(ranges, "ranges", bits=60),
        count(chosen.get("points", 10 * ranges), "points"),
        amount(chosen.get("depth", 4), "depth"),
        _core.Shape[choice(chosen.get("shape", "disk"), "shape", _core.Shape.__members__)],
        [] if place is None else [float(each) for each in place],
        count(chosen.get("seed", 0), "seed"),
    )
    return GeneratedInstance._of(made)


def scattered(ranges: int, **options: Unpack[_NetworkOptions]) -> GeneratedInstance:
    """So many equal ranges, and points that weigh from 1 to 99, all at random.

    Keywords:
        points: Their number, by default 10 for each range.
        depth: About how many ranges hold a point, by default 4.
        shape: "disk" or "square".
        on_earth: A longitude and a latitude, to put the network there.
        seed: Another gives another network.
    """
    return _network(_core.Pattern.scattered, ranges, options)


def clustered(ranges: int, **options: Unpack[_NetworkOptions]) -> GeneratedInstance:
    """As `scattered`, with most ranges and points in towns."""
    return _network(_core.Pattern.clustered, ranges, options)


def hexagonal(ranges: int, **options: Unpack[_NetworkOptions]) -> GeneratedInstance:
    """As `scattered`, with the ranges near a hexagonal grid, as in a planned network."""
    return _network(_core.Pattern.hexagonal, ranges, options)


def checkerboard(graph: Coverage) -> GeneratedInstance:
    """Lemma 1: thin rectangles, from a bipartite graph. A vertex is a range, and an edge a point."""
    return GeneratedInstance._of(_core.checkerboard(coverage_of(graph)._dataset))


def double(graph: Coverage) -> GeneratedInstance:
    """Lemma 2: the checkerboard of a graph's bipartite double."""
    return GeneratedInstance._of(_core.bipartite_double(coverage_of(graph)._dataset))


def random(vertices: int, *, alpha: float = 0.5, seed: int = 0) -> GeneratedInstance:
    """Lemma 2: `double` of a graph in which a pair is an edge with probability vertices^(alpha - 1)."""
    return dense(vertices, alpha=alpha, planted=0, seed=seed)


def dense(
    vertices: int, *, alpha: float = 0.5, planted: int | None = None, beta: float = 0.45, seed: int = 0
) -> GeneratedInstance:
    """Lemma 2: as `random`, with more edges among `planted` vertices, to an average degree of planted^beta.

    By default, their number is the square root of `vertices`.
    """
    vertices = count(vertices, "vertices")
    planted = math.isqrt(vertices) if planted is None else count(planted, "planted")
    return GeneratedInstance._of(
        *_core.random_graph(
            vertices, amount(alpha, "alpha"), planted, amount(beta, "beta"), count(seed, "seed")
        )
    )


def polygons(hypergraph: Coverage) -> GeneratedInstance:
    """Lemma 3: convex polygons, whose coverage has the same groups as any given one."""
    return GeneratedInstance._of(_core.convex_polygons(coverage_of(hypergraph)._dataset))
