"""Arrow's tables, those of Polars, and Parquet files, as columns and a geometry. None of it needs pandas."""

import json
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from maxexposure._columns import Column, column_of, objects
from maxexposure._errors import InputError, need

_GEOMETRY_NAMES = ("geometry", "geom", "wkb", "wkb_geometry", "the_geom")


class Contents(NamedTuple):
    columns: list[tuple[str, Column]]
    row_count: int
    shapes: Column | None
    """Well-known binary."""
    crs: str
    geometry_names: list[str]


def is_arrow(data: Any) -> bool:
    return hasattr(data, "__arrow_c_stream__") and hasattr(data, "schema")


def is_parquet(path: str) -> bool:
    """A file by its first bytes, or a folder of parts by its name."""
    file = Path(path)
    try:
        if path == "-" or not file.is_file():
            return file.is_dir() and file.suffix.lower() in (".parquet", ".geoparquet")
        with file.open("rb") as opened:
            return opened.read(5) == b"PAR1\x15"
    except OSError:
        return False  # The library says why.


def read_parquet(path: str) -> Any:
    arrow, parquet = (need(module, "a Parquet file") for module in ("pyarrow", "pyarrow.parquet"))
    try:
        # Else a path that looks like a URL would be one.
        local = need("pyarrow.fs", "a Parquet file").LocalFileSystem()
        return parquet.read_table(str(Path(path).absolute()), filesystem=local)
    except (arrow.ArrowException, OSError) as error:
        raise InputError(f"{path}: cannot read it: {' '.join(str(error).split())}") from None


def _system(crs: Any) -> str:
    """From PROJJSON, or a name."""
    code = crs.get("id") if isinstance(crs, dict) else None
    if isinstance(code, dict) and code.get("authority") in ("EPSG", "ESRI", "OGC"):
        return f"{code['authority']}:{code.get('code')}"
    if isinstance(crs, str) and not crs.startswith(("{", "EPSG:", "ESRI:", "OGC:")) and "[" not in crs:
        raise ValueError(f"{crs!r} is no coordinate system")  # It could name a file.
    return json.dumps(crs) if isinstance(crs, dict) else crs or ""


def _geometries(table: Any) -> tuple[dict[str, str], str | None]:
    """The coordinate system of each column of geometry, and which column is the main one."""
    types = need("pyarrow", "an Arrow table").types
    geo = json.loads((table.schema.metadata or {}).get(b"geo", "{}"))
    systems = {name: _system(about.get("crs", "OGC:CRS84")) for name, about in geo.get("columns", {}).items()}
    for field in table.schema:
        notes = field.metadata or {}
        kind = getattr(field.type, "extension_name", None) or notes.get(b"ARROW:extension:name", b"").decode()
        is_binary = (
            types.is_binary(field.type)
            or types.is_large_binary(field.type)
            or types.is_binary_view(field.type)
        )
        if kind.startswith("geoarrow.") and field.name not in systems:
            serialize = getattr(field.type, "__arrow_ext_serialize__", None)
            about = serialize() if serialize else notes.get(b"ARROW:extension:metadata")
            systems[field.name] = _system(json.loads(about or "{}").get("crs"))
        elif is_binary and field.name.lower() in _GEOMETRY_NAMES:
            systems.setdefault(field.name, "")
    systems = {name: crs for name, crs in systems.items() if name in table.column_names}
    return systems, geo.get("primary_column")


def _stored(column: Any) -> Any:
    """Without an extension or a dictionary around its values."""
    arrow = need("pyarrow", "an Arrow table")
    if hasattr(column.type, "storage_type"):
        column = arrow.chunked_array([chunk.storage for chunk in column.chunks], column.type.storage_type)
    if arrow.types.is_dictionary(column.type):
        values = column.type.value_type
        column = arrow.chunked_array([arrow.array(column.to_pylist(), values)])
    return column.cast(arrow.large_string()) if arrow.types.is_string_view(column.type) else column


def _wkb(column: Any, name: str) -> Column:
    column = _stored(column)
    if [field.name for field in getattr(column.type, "fields", [])][:2] == ["x", "y"]:  # GeoArrow's points.
        points = np.ones(len(column), dtype=[("order", "u1"), ("type", "<u4"), ("x", "<f8"), ("y", "<f8")])
        points["x"], points["y"] = (np.asarray(part) for part in column.flatten()[:2])
        return objects([point.tobytes() for point in points])
    cells = column.to_pylist()
    if not all(cell is None or isinstance(cell, bytes) for cell in cells):
        raise InputError(
            f'{name}: its geometry is not well-known binary; save it with geometry_encoding="WKB"'
        )
    return objects(cells)


def _columns(name: str, column: Any) -> list[tuple[str, Column]]:
    """A struct gives one for each field, such as "names.primary". Lists and bytes give none."""
    types = need("pyarrow", "an Arrow table").types
    column = _stored(column)
    kind = column.type
    if types.is_struct(kind):
        parts = zip(kind, column.flatten(), strict=True)
        return [each for field, part in parts for each in _columns(f"{name}.{field.name}", part)]
    if types.is_nested(kind) or "binary" in str(kind):
        return []
    if types.is_temporal(kind) and not types.is_duration(kind):
        return [(name, objects(column.cast("string").to_pylist()))]
    return [(name, column_of(column, name))]


def contents_of(data: Any, name: str, geometry: str | None) -> Contents:
    """`geometry` chooses among several columns of it. A name that is none of them is left to the library."""
    table = need("pyarrow", "an Arrow table").table(data)
    try:
        systems, main = _geometries(table)
    except (ValueError, AttributeError) as error:
        raise InputError(f"{name}: what it says of its geometry cannot be read: {error}") from None
    chosen = next((own for own in systems if own.casefold() == str(geometry).casefold()), None)
    chosen = chosen or (main if main in systems else next(iter(systems), None) if len(systems) == 1 else None)
    if systems and chosen is None:
        raise InputError(
            f"{name}: {', '.join(systems)} all hold geometry; choose with point_geometry or range_geometry"
        )
    named = zip(table.column_names, table.columns, strict=True)
    columns = [each for own, column in named if own not in systems for each in _columns(own, column)]
    if chosen is None:
        return Contents(columns, len(table), None, "", [])
    return Contents(columns, len(table), _wkb(table[chosen], name), systems[chosen], list(systems))
