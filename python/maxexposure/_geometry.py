"""Geometries, on their way into the library."""

import numpy as np

from maxexposure import _core
from maxexposure._columns import Column
from maxexposure._errors import need

_POINT = 0


def add_geometry(frame: _core.FrameBuilder, shapes: Column, crs: str) -> None:
    """As for a GIS layer. The cells are Shapely's geometries, or well-known binary."""
    if all(each is None or isinstance(each, bytes) for each in shapes):
        frame.set_wkb(shapes.tolist(), crs)
        return
    shapely = need("shapely", "geometry")
    # Bounds are three times as quick to get as coordinates, and are NaN for an empty point.
    if (shapely.get_type_id(shapes) == _POINT).all() and not np.isnan(bounds := shapely.bounds(shapes)).any():
        frame.set_points(np.ascontiguousarray(bounds[:, :2]), crs)
    else:
        frame.set_wkb(shapely.to_wkb(shapes, output_dimension=2).tolist(), crs)
