"""Checks of single arguments, before they cross into the library."""

import decimal
import math
import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any, SupportsFloat

import numpy as np

from maxexposure import _core
from maxexposure._errors import InputError, UsageError

PathLike = str | os.PathLike[str]

STORED_FORMAT = 6
_NO_NUMBERS = (bool, np.timedelta64)


def count(value: object, name: str, bits: int = 64) -> int:
    if (
        isinstance(value, numbers.Integral)
        and not isinstance(value, _NO_NUMBERS)
        and 0 <= int(value) < 1 << bits
    ):
        return int(value)
    raise UsageError(f"{name} takes a whole number of zero or more, not {value!r}")


def real(value: SupportsFloat) -> float:
    """A single-precision number is the decimal that it prints as, as in a column."""
    return float(_core.from_singles(np.array([value]))[0]) if isinstance(value, np.float32) else float(value)


def amount(value: object, name: str) -> float:
    if (
        isinstance(value, numbers.Real | decimal.Decimal)
        and not isinstance(value, _NO_NUMBERS)
        and 0 <= float(value) < math.inf
    ):
        return real(value)
    raise UsageError(f"{name} takes a number of zero or more, not {value!r}")


def choice(value: object, name: str, choices: Iterable[str]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    raise UsageError(f"{name} takes one of {', '.join(choices)}; not {value!r}")


def path_of(value: PathLike) -> str:
    path = os.path.expanduser(os.fsdecode(value))  # noqa: PTH111, as Path would drop a closing slash
    if not path or "\0" in path:
        raise UsageError(f"{path!r} is not a path")
    return path


def check_format(state: Mapping[str, Any]) -> None:
    """Users keep pickles. A change to their state needs a new format, and a migration from each before."""
    if state["format"] > STORED_FORMAT:
        raise InputError(
            f"this was pickled in format {state['format']}, and this version reads up to {STORED_FORMAT}; "
            "upgrade maxexposure"
        )
