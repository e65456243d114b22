"""Matrices with a row for each point and a column for each range, as the pairs that cover."""

from typing import Any, NamedTuple

import numpy as np

from maxexposure._columns import Column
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


def _axis(size: int, index: Any, data: Any, name: str, noun: str) -> _Axis:
    """Labels are matched where both sides have them. Otherwise the order counts."""
    labels = Labels(range(size)) if index is None else Labels.of(index)
    if data is None:
        return _Axis(Table(name, labels, has_index=not labels.are_positions()), None)
    table = table_of(data, name)
    if len(table) != size:
        raise InputError(f"the matrix has {size:,} {noun} for {len(table):,} {name}")
    if index is None or not table.has_index:
        return _Axis(table, None)
    if labels.are_positions():
        own = table.labels.array()
        if (
            own.dtype.kind in "iu"
            and np.array_equal(np.sort(own), labels.array())
            and (np.diff(own) < 0).any()
        ):
            raise InputError(
                f"the matrix's {noun} are numbered in order, and the index of {name} has those numbers in "
                f"another; sort {name} by its index, or pass the matrix's to_numpy() to go by position"
            )
        return _Axis(table, None)
    rows = labels.order_of(table.labels, f"the matrix's {noun}", f"the index of {name}")
    if rows is not None and len(np.unique(rows)) < size:
        raise InputError(f"the labels of the matrix's {noun} repeat")
    return _Axis(table, rows)


def _dense(matrix: Any) -> Column:
    try:
        if hasattr(matrix, "iloc"):
            are_bools = all(getattr(kind, "kind", "") == "b" for kind in np.atleast_1d(matrix.dtypes))
            return np.asarray(matrix.to_numpy(bool) if are_bools else matrix.to_numpy(float, na_value=np.nan))
        array = np.asanyarray(matrix)
        if isinstance(array, np.ma.MaskedArray):
            return np.asarray(np.ma.filled(array.astype(float), np.nan))
        return np.asarray(array if array.dtype.kind in "fiub" else array.astype(float, casting="unsafe"))
    except (TypeError, ValueError) as error:
        raise InputError(f"the matrix must be a rectangle of numbers: {error}") from None


def covering(matrix: Any, within: float | None, points: Any, ranges: Any) -> Covering:
    """With `within`, the entries are distances, and those that a sparse matrix lacks are out of reach."""
    is_sparse = hasattr(matrix, "tocoo")
    stored = matrix.tocsr().tocoo() if is_sparse else None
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
    down = _axis(shape[0], matrix.index if is_frame else None, points, "points", "rows")
    across = _axis(shape[1], matrix.columns if is_frame else None, ranges, "ranges", "columns")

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
    rows, columns = where(values > 0 if within is None else values <= within)
    pairs = np.empty((len(rows), 2), dtype=np.uint32)
    pairs[:, 0], pairs[:, 1] = down.rows_of(rows), across.rows_of(columns)
    return Covering(down.table, across.table, pairs, notes)
