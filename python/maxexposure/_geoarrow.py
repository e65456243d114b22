"""Columns of geometry in Arrow: which they are, their coordinate systems, and their shapes.

GeoParquet describes them in the table's metadata, and GeoArrow in each field's. The keys are the same.
"""

import json
import re
import struct
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from maxexposure._arrow_types import plain, pyarrow
from maxexposure._columns import Column, doubles, objects
from maxexposure._crs import find, has_pyproj
from maxexposure._errors import InputError
from maxexposure._geometry import Geometry

About = dict[str, Any]

DEFAULT_SYSTEM = "OGC:CRS84"
_GEOMETRY_NAMES = ("geometry", "geom", "wkb", "wkb_geometry", "the_geom")
# Any other text could name a file.
_CODE = re.compile(r"(EPSG|ESRI|OGC|IGNF|NKG):\w+|urn:ogc:def:crs:[\w:.]+", re.IGNORECASE)
# From the outside in, WKB's type at each level. A ring and its corners have none.
_LEVELS = {
    "point": (1,),
    "linestring": (2, None),
    "polygon": (3, None, None),
    "multipoint": (4, 1),
    "multilinestring": (5, 2, None),
    "multipolygon": (6, 3, None, None),
}


def _is_bytes(kind: Any) -> bool:
    types = pyarrow().types
    return bool(types.is_binary(kind) or types.is_large_binary(kind) or types.is_binary_view(kind))


def about_field(field: Any) -> About | None:
    """What a GeoArrow field says of itself, whether or not its type is registered."""
    notes = field.metadata or {}
    kind = getattr(field.type, "extension_name", None) or notes.get(b"ARROW:extension:name", b"").decode()
    if not kind.startswith("geoarrow.") or kind == "geoarrow.box":
        return None
    serialize = getattr(field.type, "__arrow_ext_serialize__", None)
    text = serialize() if serialize else notes.get(b"ARROW:extension:metadata")
    return {**json.loads(text or "{}"), "encoding": kind.removeprefix("geoarrow.")}


def geometry_columns(schema: Any) -> tuple[dict[str, About], str | None]:
    """What is said of each column of geometry, and which is the main one."""
    geo = json.loads((schema.metadata or {}).get(b"geo", "{}"))
    listed = geo.get("columns", {})
    found = {}
    for field in schema:
        about = about_field(field)
        if field.name in listed:
            own = {key: value for key, value in (about or {}).items() if value is not None}
            found[field.name] = {"crs": DEFAULT_SYSTEM} | own | listed[field.name]
        elif about or (_is_bytes(field.type) and field.name.lower() in _GEOMETRY_NAMES):
            found[field.name] = about or {}
    return found, geo.get("primary_column")


def system_of(about: About) -> str:
    """From PROJJSON, WKT, an authority's code, or a database's number. Empty where it is unknown."""
    crs = about.get("crs")
    if isinstance(crs, dict):
        code = crs.get("id")
        named = f"{code.get('authority')}:{code.get('code')}" if isinstance(code, dict) else ""
        return named if _CODE.fullmatch(named) else json.dumps(crs)
    text = str(crs or "").strip()
    if number := re.fullmatch(r"(?:srid:)?(\d+)", text, re.IGNORECASE):
        return f"EPSG:{number[1]}" if int(number[1]) else ""
    return text


def _is_known(system: str) -> bool:
    if not (_CODE.fullmatch(system) or system.startswith(("{", "+proj=")) or system.endswith("]")):
        return False
    return not has_pyproj() or find(system) is not None


def _places(array: Any) -> Column:
    """Rows of x and y, from a struct of axes or from lists of them."""
    if pyarrow().types.is_struct(array.type):
        axes = dict(zip((field.name for field in array.type), array.flatten(), strict=True))
        places = np.column_stack([np.asarray(axes["x"]), np.asarray(axes["y"])])
    else:
        width = array.type.list_size
        values = array.values.slice(array.offset * width, len(array) * width)
        places = np.asarray(values).reshape(-1, width)[:, :2]
    return doubles(places).astype("<f8")


def _encoded(array: Any, levels: tuple[int | None, ...]) -> Iterator[bytes]:
    """The WKB of each entry of GeoArrow's nested lists."""
    head = b"" if levels[0] is None else struct.pack("<BI", 1, levels[0])
    if len(levels) == 1:
        return (head + place.tobytes() for place in _places(array))
    offsets = np.asarray(array.offsets)
    inner = array.values.slice(offsets[0], offsets[-1] - offsets[0])
    spans = pairwise((offsets - offsets[0]).tolist())
    if levels[1:] == (None,):
        places = _places(inner)
        return (head + struct.pack("<I", end - start) + places[start:end].tobytes() for start, end in spans)
    parts = list(_encoded(inner, levels[1:]))
    return (head + struct.pack("<I", end - start) + b"".join(parts[start:end]) for start, end in spans)


def _shapes(column: Any, encoding: str, name: str) -> Column:
    types = pyarrow().types
    column = plain(column)
    if _is_bytes(column.type) or types.is_string(column.type) or types.is_large_string(column.type):
        return objects(column.to_pylist())
    if encoding not in _LEVELS:
        raise InputError(
            f'{name}: its encoding, {encoding}, is not read; save it with geometry_encoding="WKB"'
        )
    shapes = objects([wkb for chunk in column.chunks for wkb in _encoded(chunk, _LEVELS[encoding])])
    shapes[np.asarray(column.is_null())] = None
    return shapes


def geometry_of(column: Any, about: About, name: str) -> Geometry:
    system = system_of(about)
    return Geometry(
        _shapes(column, str(about.get("encoding")).lower(), name),
        system,
        is_crs_known=not system or _is_known(system),
        has_curved_edges=about.get("edges") not in (None, "planar"),
    )
