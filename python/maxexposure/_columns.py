"""A column is a NumPy array of numbers, or of objects with None for a gap."""

import decimal
import numbers
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from maxexposure import _core
from maxexposure._arrow_types import cells_of, chunks_of, is_arrow, only_polars_reads, pyarrow, reading
from maxexposure._checks import real
from maxexposure._errors import InputError
from maxexposure._options import is_many

Column = NDArray[Any]

WEIGHT_NAMES = ("weight", "population", "pop", "demand")


def objects(values: Any) -> Column:
    """One cell for each value, even if the values are tuples."""
    return np.fromiter(values, dtype=object, count=len(values))


def doubles(array: Column) -> Column:
    """A single-precision 0.1 becomes 0.1, as it would by way of a CSV file, and not 0.10000000149."""
    if array.dtype == np.float16:
        kinds, places = np.unique(array, return_inverse=True)
        printed = [float(each if float(each).is_integer() else str(each)) for each in kinds]
        return np.array(printed)[places].reshape(array.shape)
    if array.dtype != np.float32:
        return np.ascontiguousarray(array, dtype=np.float64)
    return _core.from_singles(np.ascontiguousarray(array).ravel()).reshape(array.shape)


def _without_gaps(values: Any) -> Column:
    """pandas' own marks for a gap become None."""
    return objects([None if type(cell).__name__ in ("NAType", "NaTType") else cell for cell in values])


def _of_arrow(values: Any, name: str) -> Column:
    with reading(name):
        chunks = chunks_of(values)
        # A query gives a table, even for one column.
        if pyarrow().types.is_struct(chunks.type) and hasattr(type(values), "columns"):
            if chunks.type.num_fields != 1:
                raise InputError(f"{name} must be one column, and is a table of {chunks.type.num_fields}")
            (chunks,) = chunks.flatten()
        cells = cells_of(chunks)
    if isinstance(cells, list):
        return objects(cells)
    return cells if cells.dtype == object else _of_array(cells)


def _of_pandas(values: Any, name: str) -> Column:
    array, kind = values.array, values.dtype
    if hasattr(kind, "pyarrow_dtype") and kind.kind not in "mM":
        return _of_arrow(array.__arrow_array__(), name)
    if hasattr(array, "sp_values") and kind.kind == "f":
        return np.asarray(array.to_dense())
    if hasattr(kind, "categories") and kind.categories.dtype.kind == "f":
        known = doubles(_of_pandas(kind.categories, name))
        return np.asarray(np.append(known, np.nan)[array.codes])  # A gap has the code -1.
    if kind.kind == "f":
        return np.asarray(values.to_numpy(dtype=f"f{min(kind.itemsize, 8)}", na_value=np.nan))
    if kind.kind in "iub" and not values.hasnans:
        return np.asarray(values.to_numpy())
    cells = np.array(values.astype(object), dtype=object)
    cells[np.asarray(values.isna())] = None
    return cells


def _of_array(array: Column) -> Column:
    if array.dtype.kind == "m":  # NumPy's durations would pass for whole numbers, in a unit of their own.
        return objects(array.astype("timedelta64[us]").tolist())
    if array.dtype.kind in "US":
        return array.astype(str).astype(object)
    if array.dtype.kind == "c":  # NumPy's own would pass for their real parts.
        return objects(array.tolist())
    return array if array.dtype.kind in "fiub" else _without_gaps(array)


def column_of(values: Any, name: str) -> Column:
    """From a list, an array, a Series, an Index, or anything with Arrow's interface."""
    if not is_many(values) or isinstance(values, dict | set) or getattr(values, "ndim", 1) != 1:
        raise InputError(f"{name} must be a sequence with one value for each row")
    if hasattr(type(values), "hasnans"):
        return _of_pandas(values, name)
    if only_polars_reads(values):
        return objects(values.to_list())
    if is_arrow(values):
        return _of_arrow(values, name)
    if isinstance(values, np.ma.MaskedArray):
        return np.asarray(values.filled(np.nan)) if values.dtype.kind == "f" else objects(values.tolist())
    return _of_array(np.asarray(values)) if hasattr(values, "__array__") else _without_gaps(values)


def _is_too_long(cell: Any) -> bool:
    """Whether it is a whole number that a double may round."""
    if isinstance(cell, decimal.Decimal):
        return cell.is_finite() and abs(cell) >= 1 << 53 and cell == cell.to_integral_value()
    return isinstance(cell, numbers.Integral) and abs(int(cell)) >= 1 << 53


def _as_numbers(cells: list[Any]) -> Column | None:
    """Objects that are all numbers, as from a database. Whole numbers that a double would round stay text."""
    kinds = set(map(type, cells))
    if not all(issubclass(kind, numbers.Real | decimal.Decimal | np.bool_ | None) for kind in kinds):
        return None
    if any(map(_is_too_long, cells)):
        return None
    are_whole = all(issubclass(kind, numbers.Integral) for kind in kinds)
    if np.float32 in kinds:
        cells = [real(cell) if isinstance(cell, np.float32) else cell for cell in cells]
    return np.array(cells, dtype=np.int64 if are_whole else np.float64)


def _text_in(cell: bytes | bytearray) -> str:
    """Old Parquet files store text as bytes. Other bytes must not pass for a number."""
    text = cell.decode(errors="surrogateescape")
    return text if text.isprintable() else f"0x{cell.hex()}"


def _among_text(cell: Any) -> Any:
    """Beside "2,5", the number 1.125 would pass for text with a thousands separator."""
    if isinstance(cell, bytes | bytearray):
        return _text_in(cell)
    if isinstance(cell, decimal.Decimal) and _is_too_long(cell):
        return int(cell)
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
