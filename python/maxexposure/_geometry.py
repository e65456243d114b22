"""Geometries, on their way into the library."""

from typing import NamedTuple

import numpy as np

from maxexposure import _core
from maxexposure._columns import Column
from maxexposure._errors import InputError, need

_POINT = 0


class Geometry(NamedTuple):
    shapes: Column
    """Shapely's geometries, or well-known binary or text."""
    crs: str
    is_crs_known: bool = True
    has_curved_edges: bool = False
    """Whether an edge is the shortest way on the globe."""


def add_geometry(frame: _core.FrameBuilder, geometry: Geometry, name: str) -> None:
    """As for a GIS layer."""
    shapes, crs = geometry.shapes, geometry.crs
    if not geometry.is_crs_known:
        raise InputError(
            f"{name}: its coordinate system {crs[:60]!r} is not known; "
            "name it with point_crs, range_crs or their like"
        )
    if all(each is None or isinstance(each, bytes | str) for each in shapes):
        frame.set_shapes(shapes.tolist(), crs, geometry.has_curved_edges)
        return
    shapely = need("shapely", "geometry")
    # Bounds are three times as quick to get as coordinates, and are NaN for an empty point.
    if (shapely.get_type_id(shapes) == _POINT).all() and not np.isnan(bounds := shapely.bounds(shapes)).any():
        frame.set_points(np.ascontiguousarray(bounds[:, :2]), crs)
    else:
        frame.set_shapes(shapely.to_wkb(shapes, output_dimension=2).tolist(), crs, geometry.has_curved_edges)
