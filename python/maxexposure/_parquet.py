"""Parquet files, and folders of them, as Arrow tables."""

import json
from pathlib import Path
from typing import Any

from maxexposure._arrow_types import pyarrow, reading
from maxexposure._errors import InputError, need
from maxexposure._geoarrow import DEFAULT_SYSTEM, About, about_field, geometry_columns, system_of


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


def _own_geometries(footer: Any) -> dict[str, About]:
    """The columns of Parquet's types GEOMETRY and GEOGRAPHY, which pyarrow gives as bare bytes."""
    found = {}
    for column in footer.schema:
        kind = column.logical_type.type
        if kind not in ("GEOMETRY", "GEOGRAPHY"):
            continue
        crs = json.loads(column.logical_type.to_json()).get("crs") or DEFAULT_SYSTEM
        if crs.startswith("projjson:"):
            crs = (footer.metadata or {}).get(crs.removeprefix("projjson:").encode(), crs.encode()).decode()
        found[column.path] = {
            "crs": json.loads(crs) if crs.startswith("{") else crs,
            "edges": "spherical" if kind == "GEOGRAPHY" else "planar",
        }
    return found


def _marked(schema: Any, footer: Any) -> Any:
    """With GeoArrow's metadata on those columns. Where they have it, it can tell an unknown system too."""
    own = _own_geometries(footer)

    def mark(field: Any) -> Any:
        if field.name not in own or about_field(field):
            return field
        about = json.dumps(own[field.name])
        return field.with_metadata(
            {"ARROW:extension:name": "geoarrow.wkb", "ARROW:extension:metadata": about}
        )

    return pyarrow().schema(map(mark, schema), schema.metadata)


def _systems(part: Any) -> dict[str, str]:
    columns, _ = geometry_columns(_marked(part.physical_schema, part.metadata))
    systems = {name: system_of(about) for name, about in columns.items()}
    return {name: "EPSG:4326" if crs == DEFAULT_SYSTEM else crs for name, crs in systems.items()}


def read_parquet(path: str) -> Any:
    parquet, files = (need(module, "a Parquet file") for module in ("pyarrow.parquet", "pyarrow.fs"))
    with reading(path):
        # Else a path that looks like a URL would be one.
        dataset = parquet.ParquetDataset(str(Path(path).absolute()), filesystem=files.LocalFileSystem())
        if not (parts := dataset.fragments):
            raise InputError(f"{path}: the folder has no Parquet file")
        first = _systems(parts[0])
        if other := next((part for part in parts[1:] if _systems(part) != first), None):
            names = " and ".join(Path(part.path).name for part in (parts[0], other))
            raise InputError(f"{path}: its parts {names} differ in their coordinate system")
        table = dataset.read()
        return pyarrow().Table.from_arrays(table.columns, schema=_marked(table.schema, parts[0].metadata))
