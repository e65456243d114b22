"""Arrow's many ways to store a column, brought down to the few kinds of value that they stand for."""

import contextlib
import datetime
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from maxexposure._errors import Error, InputError, need


def pyarrow() -> Any:
    return need("pyarrow", "an Arrow table")


def is_arrow(data: Any) -> bool:
    """Whether it is a table or a column with Arrow's interface. Those of pandas have more to say."""
    kind = type(data)  # A relation of DuckDB has an attribute for each of its columns.
    has_interface = hasattr(kind, "__arrow_c_stream__") or hasattr(kind, "__arrow_c_array__")
    return has_interface and not hasattr(kind, "iloc")


@contextlib.contextmanager
def reading(name: str) -> Iterator[None]:
    """A stream runs its producer's code, and so may fail in its producer's way."""
    try:
        yield
    except (Error, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"{name}: cannot read it: {' '.join(str(error).split())}") from None


def only_polars_reads(series: Any) -> bool:
    """Whether it is a Series of Polars with a type that Arrow lacks, at any depth."""

    def is_foreign(kind: Any) -> bool:
        inner = [field.dtype for field in getattr(kind, "fields", ())] + [getattr(kind, "inner", None)]
        return str(kind) in ("Int128", "UInt128", "Object") or any(map(is_foreign, filter(None, inner)))

    return hasattr(series, "to_list") and is_foreign(getattr(series, "dtype", None))


def _plain_chunk(array: Any) -> Any:
    arrow, kind = pyarrow(), array.type
    if extension := getattr(kind, "extension_name", None):
        if extension == "arrow.bool8":
            return array.storage.cast(arrow.bool_())
        return array if extension == "arrow.uuid" else _plain_chunk(array.storage)
    if arrow.types.is_dictionary(kind):
        return _plain_chunk(array.dictionary).take(array.indices)
    if arrow.types.is_run_end_encoded(kind):
        rows = np.arange(array.offset, array.offset + len(array))
        return _plain_chunk(array.values).take(np.searchsorted(array.run_ends.to_numpy(), rows, side="right"))
    if arrow.types.is_string_view(kind):
        return array.cast(arrow.large_string())
    return array.cast(arrow.large_binary()) if arrow.types.is_binary_view(kind) else array


def plain(column: Any) -> Any:
    """A chunked array without extensions, dictionaries, runs or views around its values."""
    arrow = pyarrow()
    return arrow.chunked_array(map(_plain_chunk, column.chunks or [arrow.nulls(0, column.type)]))


def _span(interval: Any) -> Any:
    """DuckDB's durations are intervals. One with months has no length."""
    if interval is None or interval.months:
        return interval
    return datetime.timedelta(days=interval.days, microseconds=interval.nanoseconds / 1000)


def cells_of(column: Any) -> NDArray[Any] | list[Any]:
    """The values of a chunked array: in NumPy's form where that changes none of them."""
    types = pyarrow().types
    column = plain(column)
    kind = column.type
    is_exact = (types.is_integer(kind) or types.is_boolean(kind)) and column.null_count == 0
    if types.is_interval(kind):
        return list(map(_span, column.to_pylist()))
    if types.is_temporal(kind) and not types.is_duration(kind):
        return np.asarray(column.cast("string"))
    is_text = types.is_string(kind) or types.is_large_string(kind)
    if is_exact or is_text or types.is_floating(kind) or types.is_duration(kind):
        return np.asarray(column)
    return list(column.to_pylist())


def chunks_of(values: Any) -> Any:
    """Any array or stream as a chunked array. A table becomes one of structs."""
    arrow = pyarrow()
    if isinstance(values, arrow.ChunkedArray):
        return values
    if hasattr(values, "__arrow_c_stream__"):
        return arrow.chunked_array(values)
    return arrow.chunked_array([values if isinstance(values, arrow.Array) else arrow.array(values)])
