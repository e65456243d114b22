"""Matrices with a row for each point and a column for each range, as the pairs that cover."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from maxexposure._arrow import is_arrow
from maxexposure._columns import Column, column_of, doubles, objects
from maxexposure._errors import InputError, UsageError
from maxexposure._labels import Labels
from maxexposure._tables import Table, table_of


class Covering(NamedTuple):
    points: Table
    ranges: Table
    pairs: Column
    notes: list[str]


class _Axis(NamedTuple):
    table: Table
    rows: Column | None
    """The table's row for each place on the axis, unless they are in step."""

    def rows_of(self, places: Column) -> Column:
        return places if self.rows is None else self.rows[places]

    def label(self, place: Any) -> str:
        return repr(self.table.labels.array()[self.rows_of(np.array([place]))].tolist()[0])


def _axis(size: int, index: Any, data: Any, name: str, noun: str, id_column: Any) -> _Axis:
    """Labels are matched where both sides have them. Otherwise the order counts."""
    axis = f"the matrix's {noun}"
    labels = Labels(range(size)) if index is None else Labels.of(index)
    table = Table(name, labels) if data is None else table_of(data, name)
    if len(table) != size:
        raise InputError(f"the matrix has {size:,} {noun} for {len(table):,} {name}")
    if index is None:
        return _Axis(table, None)
    # The labels may be those of the chosen ids, or of the index.
    keys = {
        f"column {own!r} of {name}": Labels(column)
        for own, column in table.columns
        if id_column is not None and own.strip().casefold() == str(id_column).strip().casefold()
    } | ({} if table.index is None else {f"the index of {name}": table.index})
    if labels.are_positions():
        for what, own in keys.items():
            own.refuse_shuffle(what, axis)
        table.numbered = axis
        return _Axis(table, None)
    if table.index is None:
        table.labels = table.index = labels
    if name == "ranges" and data is None and index.has_duplicates:
        raise InputError(f"the labels of {axis} repeat")
    wanted = set(labels.array().tolist())
    fitting = [what for what, own in keys.items() if set(own.array().tolist()) == wanted]
    what = next(iter(fitting), f"the index of {name}")
    own = keys.get(what, labels)
    rows = labels.order_of(own, axis, what)
    if rows is not None and len(np.unique(rows)) < size:
        raise InputError(f"the labels of {axis} repeat")
    if rows is not None and table.index is labels:
        table.labels = table.index = own
    return _Axis(table, rows)


def _dense(matrix: Any) -> Column:
    is_frame = hasattr(matrix, "iloc")
    if hasattr(matrix, "columns") and not is_frame and not is_arrow(matrix):
        raise UsageError("the matrix must be an array or a data frame; pass its to_pandas()")
    try:
        if not is_frame and is_arrow(matrix):
            return np.column_stack([doubles(column) for _, column in table_of(matrix, "matrix").columns])
        array = matrix if is_frame else np.asanyarray(matrix)
        types = list(np.atleast_1d(matrix.dtypes)) if is_frame else [array.dtype]
        if any(each.kind in "mM" for each in types):
            raise TypeError("it holds times; divide it by their unit, such as numpy.timedelta64(1, 'm')")
        if is_frame and all(each.kind == "b" for each in types):
            return np.asarray(matrix.to_numpy(bool))
        are_single = [each.kind == "f" and each.itemsize == 4 for each in types]
        precision = np.float32 if all(are_single) else np.float64
        if is_frame and any(are_single) and not all(are_single):
            return np.column_stack([doubles(column_of(each, "the matrix")) for _, each in matrix.items()])
        if is_frame:
            return np.asarray(matrix.to_numpy(precision, na_value=np.nan))
        if isinstance(array, np.ma.MaskedArray):
            return np.asarray(np.ma.filled(array.astype(precision), np.nan))
        return np.asarray(array if array.dtype.kind in "fiub" else array.astype(float, casting="unsafe"))
    except (TypeError, ValueError) as error:
        raise InputError(f"the matrix must be a rectangle of numbers: {error}") from None


def _limit(within: float, values: Column) -> Any:
    """The same as comparing with `doubles(values)`, which would take far longer."""
    if values.dtype != np.float32:
        return np.float64(within)
    nearest = np.float32(min(within, float(np.finfo(np.float32).max)))
    return nearest if doubles(np.array([nearest]))[0] <= within else np.nextafter(nearest, np.float32(0))


def covering(
    matrix: Any, within: float | None, points: Any, ranges: Any, options: Mapping[str, Any]
) -> Covering:
    """With `within`, the entries are distances, and those that a sparse matrix lacks are out of reach."""
    is_sparse = hasattr(matrix, "tocoo")
    # A repeated entry is a second route, whose distance does not add to the first's.
    stored = (matrix.tocsr() if within is None else matrix).tocoo() if is_sparse else None
    values = _dense(matrix) if stored is None else stored.data
    shape = matrix.shape if is_sparse else values.shape
    if len(shape) != 2:
        raise InputError(
            f"the matrix has the shape {shape}; give a row for each point, a column for each range"
        )
    if within is not None and values.dtype.kind == "b":
        raise UsageError(
            "a matrix of True and False has no distances; give it to from_sparse, without within"
        )
    is_frame = hasattr(matrix, "iloc")
    down = _axis(
        shape[0], matrix.index if is_frame else None, points, "points", "rows", options.get("point_id")
    )
    across = _axis(
        shape[1], matrix.columns if is_frame else None, ranges, "ranges", "columns", options.get("range_id")
    )
    if ranges is None and not is_frame and is_arrow(matrix):
        across.table.labels = Labels(objects(list(getattr(matrix, "column_names", None) or matrix.columns)))

    def where(mask: Column) -> tuple[Any, ...]:
        return np.nonzero(mask) if stored is None else (stored.row[mask], stored.col[mask])

    if (values < 0).any():
        row, column = (axis[0] for axis in where(values < 0))
        place = f"point {down.label(row)}, range {across.label(column)}"
        raise InputError(f"matrix: {place}: {values[values < 0][0]} is negative")
    notes = []
    if gaps := np.count_nonzero(values != values):
        notes.append(f"matrix: NaN counts as out of reach, in {gaps:,} of its entries")
    if within is None and ((values > 0) & (values != 1)).any():
        notes.append(
            "matrix: every entry above 0 counts as covering, whatever its value; --within sets a limit"
        )
    rows, columns = where(values > 0 if within is None else values <= _limit(within, values))
    pairs = np.empty((len(rows), 2), dtype=np.uint32)
    pairs[:, 0], pairs[:, 1] = down.rows_of(rows), across.rows_of(columns)
    return Covering(down.table, across.table, pairs, notes)
