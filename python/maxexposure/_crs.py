"""Coordinate systems through pyproj, which GeoPandas brings. The library calls these in place of GDAL."""

import functools
import importlib.util
import warnings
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


def _is_earth_centred(definition: str) -> bool:
    """Such datums are within metres of each other, and maps on a sphere are meant to take no shift."""
    ellipsoid = need("pyproj", "a coordinate system").CRS(definition).ellipsoid
    flattening = ellipsoid.inverse_flattening
    return bool(
        flattening == 0
        or (abs(ellipsoid.semi_major_metre - 6_378_137) < 1 and abs(flattening - 298.257) < 0.001)
    )


@functools.lru_cache(maxsize=32)
def _is_unlinked(definition: str) -> bool:
    """Whether a local datum has no published shift to WGS84, so that PROJ picks a way through others."""
    if _is_earth_centred(definition):
        return False
    with warnings.catch_warnings(action="ignore"):  # Of grids that are not installed.
        ways = need("pyproj.transformer", "a coordinate system").TransformerGroup(
            definition, _WGS84, allow_ballpark=False
        )

    def is_shift(step: Any) -> bool:
        return step.type_name == "Transformation" and "rotation" not in step.method_name.split()[-1:]

    return all(
        sum(map(is_shift, way.operations or ())) > 1
        for way in [*ways.transformers, *ways.unavailable_operations]
    )


def guesses_datum(source: str, target: str, places: Column) -> bool:
    """Whether PROJ knows no shift between the two datums at most of these places."""
    if _is_earth_centred(source) and _is_earth_centred(target):
        return False
    pyproj = need("pyproj", "a coordinate system")
    if pyproj.CRS(source).datum != pyproj.CRS(target).datum and (
        _is_unlinked(source) or _is_unlinked(target)
    ):
        return True
    try:
        known_way = pyproj.Transformer.from_crs(source, target, always_xy=True, allow_ballpark=False)
    except pyproj.exceptions.ProjError:
        return True
    taken = transform(source, target, places)
    apart = np.hypot(*(_moved(known_way, places) - taken).T)
    differs = ~np.isnan(taken[:, 0]) & ~(apart <= (2e-4 if pyproj.CRS(target).is_geographic else 20))
    return bool(2 * np.count_nonzero(differs) > len(places))


def transform(source: str, target: str, places: Column) -> Column:
    """A place without an image becomes NaN."""
    return _moved(_transformer(source, target), places)


def _moved(transformer: Any, places: Column) -> Column:
    # pyproj would take an array of one value for a number.
    xs, ys = (places[:, axis].tolist() if len(places) == 1 else places[:, axis] for axis in (0, 1))
    moved = np.column_stack(transformer.transform(xs, ys))
    moved[~np.isfinite(moved).all(axis=1)] = np.nan
    return moved
