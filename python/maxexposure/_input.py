"""Hands tables to the library, and notes what ties its answer to them."""

import os
import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from maxexposure import _core
from maxexposure._arrow_types import is_arrow
from maxexposure._checks import path_of
from maxexposure._columns import Column
from maxexposure._crs import has_pyproj
from maxexposure._errors import InputError, UsageError
from maxexposure._labels import Labels
from maxexposure._matrix_frames import settle_matrix_file
from maxexposure._options import is_many, set_options
from maxexposure._parquet import is_parquet, read_parquet
from maxexposure._progress import watching_steps
from maxexposure._tables import Table, table_of

_LENGTH = re.compile(r"[\d.,e]+ *(k?m|n?mi|ft)?")
# These keywords take a path or a frame.
_FURTHER_FILES = ("point_table", "range_table", "roads", "speeds", "by_areas")
_GEOMETRY_OPTIONS = {
    "points": "point_geometry",
    "ranges": "range_geometry",
    "roads": "road_geometry",
    "by_areas": "district_geometry",
}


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
    for name, table in (("weight", points), ("cost", ranges), ("azimuth", ranges), ("beamwidth", ranges)):
        if is_many(options.get(name)) and table.name == "pairs":
            raise UsageError(f"{name} must name a column here, as a row of pairs is no point and no range")
        if is_many(options.get(name)):
            options[name] = table.add_values(name, options[name])
    if is_many(options.get("delay")):
        raise UsageError('delay takes a time such as "30s", or a column whose name ends in its unit')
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


def _ids_in(table: Table, name: str, rows: Column) -> Column | None:
    """None for a column of a second table, whose ids are the library's text."""
    if name != table.index_name and name not in dict(table.columns):
        return None
    ids: Column = table.values_in(name)[rows]
    if ids.dtype == object and not all(issubclass(kind, Hashable) for kind in set(map(type, ids))):
        raise InputError(f'{table.name}: column "{name}" has cells with several ids; explode() it')
    return ids


def _range_ids(dataset: _core.Dataset, table: Table) -> list[Hashable] | None:
    rows, ranges, names = dataset.range_rows()
    firsts = rows[np.unique(ranges, return_index=True)[1]]
    columns = [ids.tolist() for name in names if (ids := _ids_in(table, name, firsts)) is not None]
    # Groups by a quotient have no column of ids.
    if len(columns) < len(names) or (not names and len(rows) > 0):
        return None
    return list(columns[0] if len(columns) == 1 else zip(*columns, strict=True))


def settle_geometry(options: dict[str, Any], option: str, table: Table | None) -> None:
    """The library knows a table's own geometry by one name, whichever column it was.

    A system that it cannot know is left out, where an option overrules it.
    """
    if table is None or table.geometry is None:
        return
    if str(options.get(option)).casefold() in [name.casefold() for name in table.geometry_names]:
        options[option] = "geometry"
    if not table.geometry.is_crs_known and option.replace("_geometry", "_crs") in options:
        table.geometry = table.geometry._replace(crs="", is_crs_known=True)


def _options_with_files(
    files: dict[str, Any], options: dict[str, Any]
) -> tuple[_core.InputOptions, list[Table]]:
    """The library's options, with the further files. Also the tables that were read here."""
    options = dict(options)
    options.pop("progress", None)
    files = files | {name: options.pop(name) for name in _FURTHER_FILES if name in options}
    paths: dict[str, str] = {}
    frames: dict[str, _core.FrameBuilder] = {}
    tables = []
    for name, file in files.items():
        option = _GEOMETRY_OPTIONS.get(name, "")
        if name in _FURTHER_FILES and not isinstance(file, str | os.PathLike):
            table = table_of(file, name, options.get(option))
            settle_geometry(options, option, table)
            paths[name] = name
            frames[name] = table.to_library(has_index=not table.labels.are_positions())  # Those are no key.
            tables.append(table)
            continue
        paths[name] = path = path_of(file)
        if name != "hypergraph" and is_parquet(path):
            tables.append(table_of(read_parquet(path), path, options.get(option)))
            settle_geometry(options, option, tables[-1])
            if name == "matrix":
                settle_matrix_file(tables[-1], options)
            paths[name] = f"{path} ({name})" if path in frames else path  # It may have another geometry.
            frames[paths[name]] = tables[-1].to_library(has_index=False)
    built = _core.InputOptions()
    set_options(built, options | paths)
    for path, frame in frames.items():
        built.add_frame(path, frame)
    return built, tables


def load_files(paths: dict[str, Any], options: dict[str, Any], keep_rows: bool) -> tuple[_core.Dataset, Ties]:
    """`paths` are by the names of the library's options."""
    for name, path in paths.items():
        if is_arrow(path) or hasattr(path, "columns"):
            raise UsageError(f"{name} is a data frame; use from_dataframe")
    built, tables = _options_with_files(
        {name: path for name, path in paths.items() if path is not None}, options
    )
    built.keep_rows = keep_rows
    uses_pyproj = any(table.geometry and table.geometry.crs for table in tables) and has_pyproj()
    with watching_steps(options.get("progress", False)) as on_step:
        dataset = _core.load(built, None, uses_pyproj, [], on_step)
    return dataset, Ties(
        has_range_rows=keep_rows and paths["ranges"] is not None,
        has_point_rows=paths["points"] is not None,
        uses_pyproj=uses_pyproj,
    )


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
    settle_geometry(options, "point_geometry", points)
    settle_geometry(options, "range_geometry", ranges)
    built, _ = _options_with_files({}, options)
    built.keep_rows = True
    for table in (points, ranges):
        if table is not None:
            built.set(table.name, table.name)
            built.add_frame(table.name, table.to_library())
    with watching_steps(options.get("progress", False)) as on_step:
        dataset = _core.load(built, row_pairs, has_pyproj(), list(notes), on_step)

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
