"""Data frames, mappings of columns and arrays, all as one kind of table."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np

from maxexposure import _core
from maxexposure._arrow import arrow_table, contents_of
from maxexposure._arrow_types import is_arrow
from maxexposure._columns import Column, add_column, column_of, objects
from maxexposure._errors import Error, InputError, UsageError
from maxexposure._geometry import Geometry, add_geometry
from maxexposure._labels import Labels

# These keywords take a path or a frame.
FURTHER_FILES = ("point_table", "range_table", "roads", "speeds", "by_areas", "depends", "assets")


def is_geometry(values: Any) -> bool:
    return getattr(getattr(values, "dtype", None), "name", "") == "geometry"


def is_series(values: Any) -> bool:
    return hasattr(values, "hasnans") and hasattr(values, "index")


@dataclass
class Table:
    name: str
    labels: Labels
    columns: list[tuple[str, Column]] = field(default_factory=list)
    index: Labels | None = None
    """What a Series is matched to. Without it, values go by position."""
    numbered: str = ""
    """The axis of a matrix that it stands for, if that has pandas' default numbers."""
    geometry: Geometry | None = None
    geometry_names: list[str] = field(default_factory=list)
    index_name: str = ""
    """That of the column as which the library has the labels."""
    stored_index: list[tuple[str, Column]] = field(default_factory=list)
    """What pandas kept of its index in an Arrow table. Only a matrix takes that for its labels."""

    def __len__(self) -> int:
        return len(self.labels.values)

    def copy(self) -> Self:
        """One that may gain columns of its own."""
        return replace(self, columns=list(self.columns))

    def set_geometry(self, geometry: Any) -> None:
        crs = getattr(geometry, "crs", None)
        self.geometry = Geometry(np.asarray(geometry, dtype=object), crs.srs if crs else "")

    def _free_name(self, name: str, prefix: str) -> str:
        taken = {own.strip().casefold() for own, _ in self.columns}
        while name.strip().casefold() in taken:
            name = f"{prefix}_{name}"
        return name

    def add_values(self, name: str, values: Any) -> str:
        """Adds a value for each row, and returns their column's name. A Series goes by its labels."""
        column = column_of(values, name)
        if self.numbered and is_series(values):
            Labels.of(values.index).refuse_shuffle(f"the index of {name}", self.numbered)
        if self.index is not None and is_series(values):
            order = self.index.order_of(Labels.of(values.index), f"the index of {self.name}", name)
            column = column if order is None else column[order]
        if len(column) != len(self):
            raise InputError(f"{name} has {len(column):,} values for the {len(self):,} rows of {self.name}")
        self.columns.append((self._free_name(name, "given"), column))
        return self.columns[-1][0]

    def values_in(self, name: str) -> Column:
        if name == self.index_name:
            return self.labels.array()
        return next(column for own, column in self.columns if own == name)

    def _add_index(self, frame: _core.FrameBuilder) -> None:
        labels, names = self.labels.array(), self.labels.names
        if len(names) > 1:
            for level, name in enumerate(names):
                own = self._free_name(f"level_{level}" if name is None else str(name), "index")
                self.columns.append((own, objects([label[level] for label in labels])))
            labels = objects(["/".join(map(str, label)) for label in labels])
        is_named = len(names) == 1 and names[0] not in (None, "")
        self.index_name = self._free_name(str(names[0]) if is_named else "index", "index")
        add_column(frame, self.index_name, labels)
        frame.set_index(0)

    def to_library(self, *, has_index: bool = True) -> _core.FrameBuilder:
        frame = _core.FrameBuilder()
        if has_index:
            self._add_index(frame)
        for name, column in self.columns:
            add_column(frame, name, column)
        if self.geometry is not None:
            add_geometry(frame, self.geometry, self.name)
        return frame


def table_of(data: Any, name: str, geometry: Any = None) -> Table:
    """From a frame of pandas, a table with Arrow's interface, a GeoSeries, or a dict of columns.

    `geometry` chooses among several columns of it.
    """
    if isinstance(data, Table):
        return data
    if hasattr(data, "npartitions"):
        raise UsageError(f"{name} is a Dask collection; compute() it, or give it to from_dask as the points")
    if is_geometry(data) and is_series(data):
        data = data.to_frame("geometry")
    if hasattr(data, "iloc") and hasattr(data, "columns"):
        columns = [(str(own), column_of(each, name)) for own, each in data.items() if not is_geometry(each)]
        labels = Labels.of(data.index)
        table = Table(name, labels, columns, index=labels)
        if len(columns) < len(data.columns):
            table.set_geometry(_active_geometry(data, name, geometry))
            table.geometry_names = [str(own) for own, each in data.items() if is_geometry(each)]
        return table
    if is_arrow(data):
        found = contents_of(data, name, geometry)
        labels = Labels(range(found.row_count))
        return Table(
            name,
            labels,
            found.columns,
            geometry=found.geometry,
            geometry_names=found.geometry_names,
            stored_index=found.stored_index,
        )
    if not isinstance(data, Mapping):
        kind = type(data).__name__
        raise UsageError(f"{name} must be a data frame or a dict of columns, not {kind}; {_advice(data)}")
    columns = [(str(own), column_of(each, f"{name}: column {own!r}")) for own, each in data.items()]
    if not columns:
        raise InputError(f"{name}: there are no columns")
    indexes = [each.index for each in data.values() if is_series(each)]
    if not all(index.equals(indexes[0]) for index in indexes):
        raise InputError(f"{name}: its Series differ in their index; make a DataFrame of them")
    if any(map(is_geometry, data.values())):
        raise InputError(f"{name}: geometry belongs in a GeoDataFrame, which keeps its coordinate system")
    index = Labels.of(indexes[0]) if indexes else None
    return Table(name, index or Labels(range(len(columns[0][1]))), columns, index)


def lasting(value: Any, name: str) -> Any:
    """An argument that can be read again, also in another process. A stream cannot."""
    if not is_arrow(value) or hasattr(value, "__array__"):
        return value
    is_table = name == "ranges" or name in FURTHER_FILES
    return arrow_table(value, name) if is_table else column_of(value, name)


def _advice(data: Any) -> str:
    if isinstance(data, str) or hasattr(data, "__fspath__"):
        return "see from_files"
    if hasattr(data, "collect"):
        return "pass its collect()"
    if hasattr(data, "to_pandas"):
        return "pass its to_pandas()"
    return "pass its to_frame()" if is_series(data) else "see from_arrays"


def _active_geometry(data: Any, name: str, chosen: Any) -> Any:
    named = [(str(own).casefold(), each) for own, each in data.items() if is_geometry(each)]
    candidates = [each for own, each in named if own == str(chosen).casefold()] or [each for _, each in named]
    if len(candidates) == 1:
        return candidates[0].array
    if not is_geometry(getattr(data, "geometry", None)):
        raise InputError(f"{name}: several columns hold geometry; choose one with set_geometry()")
    return data.geometry.array


def _arrow_rows(data: Any, name: str) -> Column:
    column = column_of(data, name)
    first = next(iter(column), None)
    if isinstance(first, dict):
        raise UsageError(f"{name} is a table; use from_dataframe")
    return np.array(column.tolist()) if isinstance(first, list) else column


def array_table(data: Any, name: str, layouts: Mapping[int, tuple[str, ...]]) -> Table:
    """From geometries, or from rows of numbers. `layouts` names the columns for each width."""
    if hasattr(data, "columns"):
        raise UsageError(f"{name} is a data frame; use from_dataframe, or pass its to_numpy()")
    try:
        array = _arrow_rows(data, name) if is_arrow(data) else np.asanyarray(data)
    except Error:
        raise
    except ValueError:
        raise InputError(f"{name}: the rows differ in length") from None
    table = Table(name, Labels(range(len(array) if array.ndim else 0)))
    table.index = Labels.of(data.index) if is_series(data) else None
    if array.ndim == 1 and array.dtype == object and any(hasattr(each, "geom_type") for each in array):
        if strays := [each for each in array if each is not None and not hasattr(each, "geom_type")]:
            raise InputError(f"{name}: {strays[0]!r} is among geometries, and is none")
        table.set_geometry(data)
        return table
    rows = array[:, np.newaxis] if array.ndim == 1 else array
    if rows.ndim != 2 or rows.shape[1] not in layouts:
        forms = " or ".join(f"({', '.join(names)})" for names in layouts.values())
        raise InputError(f"{name} has the shape {array.shape}; give rows of {forms}")
    table.columns = [(own, column_of(rows[:, i], name)) for i, own in enumerate(layouts[rows.shape[1]])]
    return table


def pairs_table(data: Any) -> Table:
    """From a table, or from rows of a point, a range and perhaps their distance."""
    if (
        isinstance(data, Mapping | str)
        or hasattr(data, "columns")
        or hasattr(data, "__fspath__")
        or is_arrow(data)
    ):
        return table_of(data, "pairs")
    layouts = {2: ("point", "range"), 3: ("point", "range", "distance")}
    if isinstance(data, np.ndarray):
        return array_table(data, "pairs", layouts)
    rows = list(data)
    widths = {len(row) if isinstance(row, tuple | list) else 0 for row in rows}
    if widths not in ({2}, {3}):
        raise InputError("pairs: give rows of (point, range), or rows of (point, range, distance)")
    return table_of(dict(zip(layouts[len(rows[0])], zip(*rows, strict=True), strict=True)), "pairs")
