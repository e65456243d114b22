"""Matrices with a row for each point and a column for each range, as the pairs that cover."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from maxexposure._arrow_types import is_arrow
from maxexposure._columns import WEIGHT_NAMES, Column, doubles, objects
from maxexposure._errors import InputError, UsageError
from maxexposure._id_columns import key_of
from maxexposure._labels import Labels
from maxexposure._matrix_axes import Axis, Side, axis_of
from maxexposure._matrix_frames import (
    POINT_KEYWORDS,
    MatrixFrame,
    chosen_columns,
    has_booleans,
    refuse_booleans,
)
from maxexposure._tables import Table, is_geometry, table_of


class Covering(NamedTuple):
    points: Table
    ranges: Table
    pairs: Column
    notes: list[str]


class _Entries(NamedTuple):
    values: Column
    down: Side
    across: Side
    stored: Any = None
    """A sparse matrix, whose entries the values are."""
    frame: MatrixFrame | None = None


def _sides(shape: tuple[int, ...]) -> tuple[Side, Side]:
    if len(shape) != 2:
        raise InputError(
            f"the matrix has the shape {shape}; give a row for each point, a column for each range"
        )
    return Side(shape[0]), Side(shape[1])


def _of_sparse(matrix: Any, are_distances: bool) -> _Entries:
    # A repeated entry is a second route, whose distance does not add to the first's.
    stored = (matrix if are_distances else matrix.tocsr()).tocoo()
    if are_distances and has_booleans(stored.data):
        refuse_booleans()
    return _Entries(stored.data, *_sides(matrix.shape), stored=stored)


def _of_array(matrix: Any, are_distances: bool) -> _Entries:
    try:
        array = np.asanyarray(matrix)
        if array.dtype.kind in "mM":
            raise TypeError("it holds times; divide it by their unit, such as numpy.timedelta64(1, 'm')")
        if array.dtype.kind == "c":
            raise TypeError("it holds complex numbers")
        values = array if array.dtype.kind in "fiub" else array.astype(float)
    except (TypeError, ValueError) as error:
        raise InputError(f"the matrix must be a rectangle of numbers: {error}") from None
    if are_distances and has_booleans(array):
        refuse_booleans()
    if isinstance(values, np.ma.MaskedArray):
        values = np.ma.filled(values if values.dtype.kind == "f" else values.astype(float), np.nan)
    return _Entries(np.asarray(values), *_sides(values.shape))


def _refuse_unstored_zeros(matrix: Any) -> None:
    """pandas shows what a sparse matrix lacks as 0, which would be the nearest of all."""
    for place, kind in enumerate(matrix.dtypes):
        if str(getattr(kind, "fill_value", "")) in ("0", "0.0") and matrix.iloc[:, place].sparse.density < 1:
            raise InputError(
                f'matrix: column "{matrix.columns[place]}" is sparse, and does not tell a zero from a '
                "missing entry; give sparse.to_coo() to from_sparse, or pass sparse.to_dense() for zeros"
            )


def _of_pandas(matrix: Any, frame: MatrixFrame, are_distances: bool) -> tuple[Column, Side]:
    if are_distances:
        _refuse_unstored_zeros(matrix)
    names, kinds = matrix.columns, set(matrix.dtypes)
    if len(frame.ranges) < len(names):
        names = names[[not is_geometry(each) for _, each in matrix.items()]][list(frame.ranges)]
    elif len(kinds) == 1 and isinstance(kind := kinds.pop(), np.dtype) and kind.kind in "fiub":
        return matrix.to_numpy(), Side(len(names), Labels.of(names))  # Without a copy.
    return frame.entries(), Side(len(names), Labels.of(names))


def _of_frame(
    matrix: Any, are_distances: bool, points: Table | None, ranges: Table | None, options: Mapping[str, Any]
) -> _Entries:
    table = table_of(matrix, "matrix")
    frame = MatrixFrame(table, points, None if ranges is None else len(ranges), are_distances, options)
    is_pandas = hasattr(type(matrix), "iloc")
    if is_pandas:
        values, across = _of_pandas(matrix, frame, are_distances)
    else:
        names = [frame.names[place] for place in frame.ranges]
        are_numbered = ranges is not None and names == list(map(str, range(len(names))))
        labels = Labels(range(len(names)) if are_numbered else objects(names))
        values, across = frame.entries(), Side(len(names), labels, is_index=False)
    has_own_index = points is not None and not points.labels.are_positions()
    down = Side(len(table), frame.ids or frame.index, has_own_index or (is_pandas and frame.ids is None))
    return _Entries(values, down, across, frame=frame)


def _add_to_points(frame: MatrixFrame, down: Axis, takes_all: bool, options: dict[str, Any]) -> None:
    """A table of points keeps its own columns, and gains only those that count."""
    if frame.ids and frame.ids.names[0] in dict(down.table.columns):
        options.setdefault("point_id", frame.ids.names[0])  # So that it is not offered as the weight.
    chosen = chosen_columns(options, *POINT_KEYWORDS) | {key_of(options.get("point_id"))}
    taken = {key_of(name) for name, _ in down.table.columns}
    for name, column in frame.others:
        is_index = name in down.table.labels.names or name.startswith("__index_level_")
        is_wanted = key_of(name) in chosen or (takes_all and not is_index)
        if is_wanted and key_of(name) not in taken:
            down.add_column(name, column)


def _limit(within: float, values: Column) -> Any:
    """The same as comparing with `doubles(values)`, which would take far longer."""
    if values.dtype != np.float32:
        return np.float64(within)
    nearest = np.float32(min(within, float(np.finfo(np.float32).max)))
    return nearest if doubles(np.array([nearest]))[0] <= within else np.nextafter(nearest, np.float32(0))


def covering(
    matrix: Any, within: float | None, points: Any, ranges: Any, options: dict[str, Any]
) -> Covering:
    """With `within`, the entries are distances, and those that a sparse matrix lacks are out of reach."""
    are_distances = within is not None
    point_table = None if points is None else table_of(points, "points")
    range_table = None if ranges is None else table_of(ranges, "ranges")
    is_series = hasattr(type(matrix), "dtype")  # One of Polars may hold the rows, as arrays.
    if (is_arrow(matrix) and not is_series) or (hasattr(matrix, "iloc") and hasattr(matrix, "columns")):
        entries = _of_frame(matrix, are_distances, point_table, range_table, options)
    elif hasattr(matrix, "columns"):
        raise UsageError("the matrix must be an array or a data frame; pass its collect() or compute()")
    else:
        entries = (_of_sparse if hasattr(matrix, "tocoo") else _of_array)(matrix, are_distances)
    values = doubles(entries.values) if entries.values.dtype == np.float16 else entries.values
    stored, frame = entries.stored, entries.frame
    measures = chosen_columns(options, *POINT_KEYWORDS, "cost", "supply", "range_xy") | {
        *WEIGHT_NAMES,
        "cost",
    }
    down = axis_of(entries.down, point_table, "points", options.get("point_id"), measures)
    across = axis_of(entries.across, range_table, "ranges", options.get("range_id"), measures)
    if frame is not None:
        _add_to_points(frame, down, points is None, options)

    def where(mask: Column) -> tuple[Any, ...]:
        return np.nonzero(mask) if stored is None else (stored.row[mask], stored.col[mask])

    if (values < 0).any():
        row, column = (axis[0] for axis in where(values < 0))
        place = f"point {down.label(row)}, range {across.label(column)}"
        raise InputError(f"matrix: {place}: {doubles(values[values < 0][:1])[0]} is negative")
    notes = [*([] if frame is None else frame.notes), *down.notes, *across.notes]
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
