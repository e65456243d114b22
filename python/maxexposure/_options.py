"""The keywords that say how to read the input, and their way into the library's options."""

import datetime
import numbers
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypedDict

from numpy.typing import ArrayLike

from maxexposure import _core
from maxexposure._checks import count, real
from maxexposure._errors import UsageError

Columns = str | Sequence[Hashable]


class CommonOptions(TypedDict, total=False):
    weight: str | ArrayLike | None
    unweighted: bool
    cost: str | ArrayLike | None
    crs: Any
    point_crs: Any
    threads: int
    range_noun: str | None
    weight_noun: str | None


class ArrayOptions(CommonOptions, total=False):
    radius: str | ArrayLike | None
    unit: str | None
    size: float | Sequence[float] | None
    azimuth: str | ArrayLike | None
    beamwidth: str | ArrayLike | None
    range_crs: Any
    skip_invalid: bool


class TableOptions(CommonOptions, total=False):
    point_id: Hashable
    range_id: Hashable
    point_xy: Columns | None
    group_by: Columns | None
    decimal: str | None


class MatrixOptions(TableOptions, total=False):
    range_xy: Columns | None
    range_crs: Any


class RowOptions(TableOptions, total=False):
    point_where: str | Sequence[str] | None
    range_where: str | Sequence[str] | None
    point_table: Any
    range_table: Any
    point_table_layer: str | None
    range_table_layer: str | None
    point_join: str | None
    range_join: str | None
    point_geometry: Hashable


class FrameOptions(ArrayOptions, MatrixOptions, RowOptions, total=False):
    radius_column: Hashable
    range_geometry: Hashable


class PairOptions(RowOptions, total=False):
    distance: Hashable
    within: float | str | datetime.timedelta | None
    skip_invalid: bool


class FileOptions(FrameOptions, PairOptions, total=False):
    point_layer: str | None
    range_layer: str | None
    encoding: str | None


_FLAGS = ("unweighted", "skip_invalid")
_LISTS = ("point_xy", "range_xy", "group_by", "size", "site_xy", "area_group_by")


def given(options: Mapping[str, Any], kind: Any, function: str) -> dict[str, Any]:
    """The options that are not None. `kind` is the class above that lists those of the function."""
    for name in options:
        if name not in kind.__optional_keys__:
            known = ", ".join(sorted(kind.__optional_keys__))
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}; it takes {known}")
    return {name: value for name, value in options.items() if value is not None}


def is_many(value: object) -> bool:
    return hasattr(value, "__len__") and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) > 0


def _word(value: object) -> str:
    """A number is written so that it reads back as the same double."""
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        return repr(real(value))
    return str(value)


def text_of(name: str, value: Any) -> str:
    if name.endswith("crs") and hasattr(value, "to_wkt"):
        return str(value.to_wkt())
    if is_many(value) and name not in _LISTS:
        raise UsageError(f"{name} takes a single value here, and no {type(value).__name__}")
    if hasattr(value, "iloc"):
        raise UsageError(f"{name} takes the names of columns, and not their values")
    text = ",".join(map(_word, value)) if is_many(value) else _word(value)
    if not text or "\0" in text:
        raise UsageError(f"{name} cannot be {text!r}")
    return text


def library_options(options: Mapping[str, Any]) -> _core.InputOptions:
    built = _core.InputOptions()
    for name, value in options.items():
        if name == "threads":
            built.threads = count(value, name, bits=32)
        elif name.endswith("_where"):
            tests = list(value) if is_many(value) else [value]
            if not all(isinstance(test, str) for test in tests):
                raise UsageError(f'{name} takes tests such as "status=open"; for a mask, pass frame[mask]')
            setattr(built, name, tests)
        else:
            setattr(built, name, bool(value) if name in _FLAGS else text_of(name, value))
    return built
