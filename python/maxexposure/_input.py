"""Hands tables to the library, and notes what ties its answer to them."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from maxexposure import _core
from maxexposure._columns import Column
from maxexposure._crs import has_pyproj
from maxexposure._errors import InputError, UsageError
from maxexposure._labels import Labels
from maxexposure._options import is_many, library_options
from maxexposure._tables import Table

_LENGTH = re.compile(r"[\d.,e]+ *(k?m|n?mi|ft)?")


@dataclass(frozen=True)
class Ties:
    """What the library, whose ids are text, does not keep. None stands for what the library has."""

    range_ids: Sequence[Hashable] | None = None
    point_ids: Column | None = None
    range_labels: Labels | None = None
    point_labels: Labels | None = None
    has_range_rows: bool = False
    """Whether the ranges have a table of their own. Pairs have none."""
    has_point_rows: bool = False
    uses_pyproj: bool = False


def _move_values(options: dict[str, Any], points: Table, ranges: Table) -> None:
    """An option that holds values becomes a column, and then names it."""
    for name, table in (("weight", points), ("cost", ranges)):
        if is_many(options.get(name)) and table.name == "pairs":
            raise UsageError(f"{name} must name a column here, as a row of pairs is no point and no range")
        if is_many(options.get(name)):
            options[name] = table.add_values(name, options[name])
    radius = options.get("radius")
    is_name = isinstance(radius, str) and (
        radius[:1].isalpha() or (radius in dict(ranges.columns) and not _LENGTH.fullmatch(radius))
    )
    if not is_name and not is_many(radius):
        return
    if "radius_column" in options:
        raise UsageError("radius does not go with radius_column")
    if is_name:
        options["radius_column"] = options.pop("radius")
        return
    # Arithmetic keeps a Series' name, so the name proves no unit. But it does cast doubt on metres.
    name = str(getattr(radius, "name", ""))
    if "unit" not in options and re.search(r"(?<![a-z])(km|n?mi|miles|ft|feet)\W*$", name.lower()):
        raise UsageError(f"radius is a Series named {name!r}; give its unit=, or use radius_column={name!r}")
    options["radius_column"] = ranges.add_values("radius", options.pop("radius"))


def _ids_in(table: Table, name: str, rows: Column) -> Column:
    ids: Column = table.values_in(name)[rows]
    if ids.dtype == object and not all(issubclass(kind, Hashable) for kind in set(map(type, ids))):
        raise InputError(f'{table.name}: column "{name}" has cells with several ids; explode() it')
    return ids


def _range_ids(dataset: _core.Dataset, table: Table) -> list[Hashable]:
    rows, ranges, names = dataset.range_rows()
    firsts = rows[np.unique(ranges, return_index=True)[1]]
    columns = [_ids_in(table, name, firsts).tolist() for name in names]
    return list(columns[0] if len(columns) == 1 else zip(*columns, strict=True))


def load_tables(
    points: Table | None,
    ranges: Table,
    options: dict[str, Any],
    row_pairs: Column | None = None,
    notes: Sequence[str] = (),
) -> tuple[_core.Dataset, Ties]:
    """`ranges` may be a table of pairs, by its name."""
    are_pairs = ranges.name == "pairs"
    listed = ranges if points is None else points
    _move_values(options, listed, ranges)
    built = library_options(options)
    built.keep_rows = True
    for table in (points, ranges):
        if table is not None:
            setattr(built, table.name, table.name)
            built.add_frame(table.name, table.to_library())
    dataset = _core.load(built, row_pairs, has_pyproj(), list(notes))

    point_ids = None
    if are_pairs or "point_id" in options:
        rows, id_column = dataset.point_records()
        point_ids = _ids_in(listed, id_column, rows)
    return dataset, Ties(
        range_ids=_range_ids(dataset, ranges),
        point_ids=point_ids,
        range_labels=None if are_pairs else ranges.labels,
        point_labels=None if points is None else points.labels,
        has_range_rows=not are_pairs,
        has_point_rows=points is not None,
        uses_pyproj=has_pyproj(),
    )
