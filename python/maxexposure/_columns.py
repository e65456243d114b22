"""A column is a NumPy array of numbers, or of objects with None for a gap."""

import decimal
import numbers
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from maxexposure import _core
from maxexposure._checks import real
from maxexposure._errors import InputError
from maxexposure._options import is_many

Column = NDArray[Any]


def objects(values: Any) -> Column:
    """One cell for each value, even if the values are tuples."""
    return np.fromiter(values, dtype=object, count=len(values))


def doubles(array: Column) -> Column:
    """A single-precision 0.1 becomes 0.1, as it would by way of a CSV file, and not 0.10000000149."""
    if array.dtype != np.float32:
        return np.ascontiguousarray(array, dtype=np.float64)
    return _core.from_singles(np.ascontiguousarray(array).ravel()).reshape(array.shape)


def _without_gaps(values: Any) -> Column:
    """pandas' own marks for a gap become None."""
    return objects([None if type(cell).__name__ in ("NAType", "NaTType") else cell for cell in values])


def column_of(values: Any, name: str) -> Column:
    """From a list, an array, a Series or an Index."""
    if not is_many(values) or isinstance(values, dict | set) or getattr(values, "ndim", 1) != 1:
        raise InputError(f"{name} must be a sequence with one value for each row")
    if hasattr(values, "hasnans"):
        kind = values.dtype.kind
        if kind == "f":
            precision = np.float32 if values.dtype.itemsize == 4 else np.float64
            return np.asarray(values.to_numpy(dtype=precision, na_value=np.nan))
        if kind in "iub" and not values.hasnans:
            return np.asarray(values.to_numpy())
        cells = np.array(values.astype(object), dtype=object)
        cells[np.asarray(values.isna())] = None
        return cells
    if isinstance(values, np.ma.MaskedArray):
        return np.asarray(values.filled(np.nan)) if values.dtype.kind == "f" else objects(values.tolist())
    if not hasattr(values, "__array__"):
        return _without_gaps(values)
    array = np.asarray(values)
    lister = getattr(values, "to_list", None) or getattr(values, "to_pylist", None)
    if array.dtype.kind == "m":  # NumPy's durations would pass for whole numbers, in a unit of their own.
        return objects(array.astype("timedelta64[us]").tolist())
    if lister and array.dtype == np.float64 and np.isnan(array).any():
        return objects(lister())  # Polars and Arrow would round whole numbers that have a gap among them.
    if array.dtype.kind in "US":
        return array.astype(str).astype(object)
    return array if array.dtype.kind in "fiub" else _without_gaps(array)


def _as_numbers(cells: list[Any]) -> Column | None:
    """Objects that are all numbers, as from a database. Whole numbers that a double would round stay text."""
    if not all(cell is None or isinstance(cell, numbers.Real | decimal.Decimal) for cell in cells):
        return None
    if any(isinstance(cell, numbers.Integral) and abs(int(cell)) >= 1 << 53 for cell in cells):
        return None
    are_whole = all(isinstance(cell, numbers.Integral) for cell in cells)
    if any(isinstance(cell, np.float32) for cell in cells):
        cells = [real(cell) if isinstance(cell, np.float32) else cell for cell in cells]
    return np.array(cells, dtype=np.int64 if are_whole else np.float64)


def _among_text(cell: Any) -> Any:
    """Beside "2,5", the number 1.125 would pass for text with a thousands separator."""
    is_number = isinstance(cell, float | np.floating | decimal.Decimal)
    return f"{cell!s}0" if is_number and re.fullmatch(r"-?\d{1,3}\.\d{3}", str(cell)) else cell


def add_column(frame: _core.FrameBuilder, name: str, column: Column) -> None:
    if column.dtype.kind == "O" or (column.dtype == np.uint64 and column.max(initial=0) >= 1 << 63):
        cells = column.tolist()
        converted = _as_numbers(cells)
        if converted is None:
            frame.add_texts(name, cells if set(map(type, cells)) == {str} else list(map(_among_text, cells)))
            return
        column = converted
    if column.dtype.kind == "f":
        frame.add_reals(name, doubles(column))
    else:
        frame.add_integers(name, np.ascontiguousarray(column, dtype=np.int64))
