"""Coordinate systems through pyproj, which GeoPandas brings. The library calls these in place of GDAL."""

import functools
import importlib.util
from typing import Any

import numpy as np

from maxexposure._columns import Column
from maxexposure._errors import InputError, need

_WGS84 = "EPSG:4326"


@functools.cache
def has_pyproj() -> bool:
    return importlib.util.find_spec("pyproj") is not None


@functools.lru_cache(maxsize=256)
def find(name: str) -> tuple[str, str, bool, bool] | None:
    """Its definition, its name for people, and whether it is geographic, and counts in metres."""
    pyproj = need("pyproj", "a coordinate system")
    try:
        crs = pyproj.CRS.from_user_input(name)
        if len(crs.axis_info) > 2:
            crs = crs.to_2d()
    except pyproj.exceptions.CRSError:
        return None
    if not (crs.is_geographic or crs.is_projected):
        return None
    if crs.equals(_WGS84, ignore_axis_order=True):
        return _WGS84, "WGS84", True, False
    code = ":".join(crs.to_authority() or ())
    definition = code if code and crs.equals(code, ignore_axis_order=True) else crs.to_wkt()
    counts_in_metres = crs.is_projected and crs.axis_info[0].unit_conversion_factor == 1
    return definition, crs.name, crs.is_geographic, counts_in_metres


@functools.lru_cache(maxsize=32)
def _transformer(source: str, target: str) -> Any:
    pyproj = need("pyproj", "a coordinate system")
    try:
        return pyproj.Transformer.from_crs(source, target, always_xy=True)
    except pyproj.exceptions.ProjError as error:
        names = " to ".join(pyproj.CRS(each).name for each in (source, target))
        raise InputError(f"no way from {names} is known: {error}") from None


def transform(source: str, target: str, places: Column) -> Column:
    """A place without an image becomes NaN."""
    # pyproj would take an array of one value for a number.
    xs, ys = (places[:, axis].tolist() if len(places) == 1 else places[:, axis] for axis in (0, 1))
    moved = np.column_stack(_transformer(source, target).transform(xs, ys))
    moved[~np.isfinite(moved).all(axis=1)] = np.nan
    return moved
