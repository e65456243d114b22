"""Shapely's geometries, on their way into the library as arrays."""

import numpy as np

from maxexposure import _core
from maxexposure._columns import Column
from maxexposure._errors import need

_MISSING, _POINT, _POLYGON, _MULTIPOINT, _MULTIPOLYGON, _COLLECTION = -1, 0, 3, 4, 6, 7


def _parts(shapes: Column, rows: Column) -> tuple[Column, Column]:
    """The single geometries within these rows, at any depth, and the row of each."""
    shapely = need("shapely", "geometry")
    parts = shapes[rows]
    while (shapely.get_type_id(parts) >= _MULTIPOINT).any():
        parts, owners = shapely.get_parts(parts, return_index=True)
        rows = rows[owners]
    are_there = ~shapely.is_empty(parts)
    return parts[are_there], rows[are_there]


def add_geometry(frame: _core.FrameBuilder, shapes: Column, crs: str) -> None:
    """As for a GIS layer: a row is its polygons, or else one point."""
    shapely = need("shapely", "geometry")
    kinds = shapely.get_type_id(shapes)
    # Bounds are three times as quick to get as coordinates, and are NaN for an empty point.
    if (kinds == _POINT).all() and not np.isnan(bounds := shapely.bounds(shapes)).any():
        frame.set_points(np.ascontiguousarray(bounds[:, :2]), crs)
        return

    parts, owners = _parts(shapes, np.flatnonzero(kinds != _MISSING))
    kinds = shapely.get_type_id(parts)
    counts, points, polygons = (
        np.bincount(some, minlength=len(shapes))
        for some in (owners, owners[kinds == _POINT], owners[kinds == _POLYGON])
    )
    places = np.zeros((len(shapes), 2))
    places[owners[kinds == _POINT]] = shapely.get_coordinates(parts[kinds == _POINT])
    frame.set_points(places, crs)

    rings, part_of_ring = shapely.get_rings(parts[kinds == _POLYGON], return_index=True)
    corners, ring_of_corner = shapely.get_coordinates(rings, return_index=True)
    frame.set_polygons(corners, ring_of_corner, part_of_ring, owners[kinds == _POLYGON])
    for are_bad, fault in (
        (counts == 0, "it has no geometry"),
        (points > 1, "it is several points, where one belongs"),
        (counts > points, "it is a line, where a point or a polygon belongs"),
    ):
        frame.set_fault(np.flatnonzero(are_bad & (polygons == 0)), fault)
