"""Any table with Arrow's interface, as columns and a geometry. None of it needs pandas."""

import json
import re
from typing import Any, NamedTuple

import numpy as np

from maxexposure._arrow_types import only_polars_reads, plain, pyarrow, reading
from maxexposure._columns import WEIGHT_NAMES, Column, column_of
from maxexposure._errors import InputError, UsageError
from maxexposure._geoarrow import geometry_columns, geometry_of
from maxexposure._geometry import Geometry

Named = list[tuple[str, Column]]


class Contents(NamedTuple):
    columns: Named
    row_count: int
    geometry: Geometry | None
    geometry_names: list[str]
    stored_index: Named
    """The levels of the index that pandas kept with the table. Most are among the columns too."""


def arrow_table(data: Any, name: str) -> Any:
    """A stream can be read only once."""
    arrow = pyarrow()
    if isinstance(data, arrow.Table):
        return data
    with reading(name):
        try:
            if hasattr(type(data), "__arrow_c_stream__"):
                return arrow.RecordBatchReader.from_stream(data).read_all()
            return arrow.Table.from_batches([arrow.record_batch(data)])
        except arrow.ArrowInvalid as error:
            if "non-struct" not in str(error):
                raise
        raise UsageError(f"{name} must be a table, and this {type(data).__name__} is a single column")


def _lists_records(kind: Any) -> bool:
    types = pyarrow().types
    inner = getattr(kind, "value_type", None)
    return bool(types.is_map(kind) or (inner is not None and types.is_nested(inner)))


def _columns(own: str, column: Any, name: str) -> Named:
    """A struct gives one for each field, such as "names.primary".

    Lists of records are slow to convert, and no option can use them. But nothing that is named as the weight
    may vanish, or each point would count 1.
    """
    place = f'{name}: column "{own}"'
    with reading(place):
        column = plain(column)
        if own.strip().casefold() not in WEIGHT_NAMES:
            if pyarrow().types.is_struct(column.type):
                parts = zip(column.type, column.flatten(), strict=True)
                return [each for field, part in parts for each in _columns(f"{own}.{field.name}", part, name)]
            if _lists_records(column.type):
                return []
    return [(own, column_of(column, place))]


def _stored_index(table: Any, columns: Named) -> Named:
    """Polars drops pandas' metadata, but not the name that an index without one was given."""
    try:
        levels = json.loads((table.schema.metadata or {})[b"pandas"])["index_columns"]
    except (KeyError, TypeError, ValueError):
        levels = []
    for level in levels:
        counted = range(level["start"], level["stop"], level["step"]) if isinstance(level, dict) else None
        # A slice of the table keeps the metadata of the whole.
        if counted and len(counted) == len(table) and (level["name"] or counted != range(len(table))):
            return [(str(level["name"] or "__index_level_0__"), np.array(counted))]
    return [each for each in columns if each[0] in levels or re.fullmatch(r"__index_level_\d+__", each[0])]


def _chosen_geometry(names: list[str], main: str | None, wanted: Any, name: str) -> str | None:
    chosen = next((own for own in names if own.casefold() == str(wanted).casefold()), None)
    if chosen is None and main not in names and len(names) > 1:
        raise InputError(
            f"{name}: {', '.join(names)} all hold geometry; choose with point_geometry or range_geometry"
        )
    return chosen or (main if main in names else next(iter(names), None))


def contents_of(data: Any, name: str, geometry: str | None) -> Contents:
    """`geometry` chooses among several columns of it. A name that is none of them is left to the library."""
    is_polars = hasattr(type(data), "get_columns")
    foreign = {
        each.name: each for each in (data.get_columns() if is_polars else ()) if only_polars_reads(each)
    }
    table = arrow_table(data.with_columns(**dict.fromkeys(foreign)) if foreign else data, name)
    with reading(f"{name}: what it says of its geometry"):
        shaped, main = geometry_columns(table.schema)
    columns: Named = []
    for own, column in zip(table.column_names, table.columns, strict=True):
        if own in foreign:
            columns.append((own, column_of(foreign[own], name)))
        elif own not in shaped:
            columns += _columns(own, column, name)
    found = None
    if (chosen := _chosen_geometry(list(shaped), main, geometry, name)) is not None:
        with reading(place := f'{name}: column "{chosen}"'):
            found = geometry_of(table[chosen], shaped[chosen], place)
    return Contents(columns, len(table), found, list(shaped), _stored_index(table, columns))
