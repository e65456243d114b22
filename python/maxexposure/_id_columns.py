"""What tells a column of ids from a column of distances."""

import enum
import re
from typing import Any

import numpy as np

from maxexposure._columns import Column

_ID_WORDS = ("id", "ids", "fid", "geoid", "objectid", "index", "idx", "fips", "unnamed")
_POINT_WORDS = (
    "",
    "point",
    "origin",
    "from",
    "row",
    "row_nr",
    "tract",
    "zone",
    "taz",
    "block",
    "zip",
    "code",
)
# With fewer rows, any column may well be whole, or in order, by chance.
_ENOUGH_ROWS = 6
_MANY_ROWS = 30


class Likeness(enum.Enum):
    NONE = enum.auto()
    SOME = enum.auto()
    PLAIN = enum.auto()


def key_of(name: Any) -> str:
    return str(name).strip().casefold()


def is_named_as_ids(name: Any) -> bool:
    """As from_id, pointID and "Unnamed: 0" are, but not "Boise, ID"."""
    words = re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=I[dD]$)", " ", str(name)).lower())
    return bool(words) and words[-1] in _ID_WORDS and "," not in str(name)


def is_named_as_points(name: Any) -> bool:
    return key_of(name) in _POINT_WORDS


def are_distinct(column: Column) -> bool:
    return len(set(map(str, column.tolist())) if column.dtype == object else np.unique(column)) == len(column)


def are_whole(numbers: Column) -> bool:
    return bool((numbers[np.isfinite(numbers)] % 1 == 0).all())


def _ascend(numbers: Column) -> bool:
    return bool((numbers[1:] > numbers[:-1]).all())


def _count_rows(numbers: Column) -> bool:
    """As 1 to n do, in any order."""
    spans_rows = float(numbers.max()) - float(numbers.min()) == len(numbers) - 1
    return spans_rows and are_whole(numbers) and are_distinct(numbers)


def likeness_to_ids(own: Column, others: list[Column], are_distances: bool) -> Likeness:
    """By what these numbers have, and no other column of the matrix has."""
    count = len(own)
    if count < 2 or not (np.isfinite(own).all() and are_whole(own) and are_distinct(own)):
        return Likeness.NONE
    has_enough = count >= _ENOUGH_ROWS
    most = max(float(each[np.isfinite(each)].max(initial=1)) for each in others)
    counts_rows = count > 2 and _count_rows(own) and not any(map(_count_rows, others))
    if (
        float(own.min()) > (3 if has_enough or counts_rows else 100) * most
        or (not are_distances and most == 1 < own.max())
        or (has_enough and counts_rows)
        or (has_enough and not any(are_whole(each) and np.isfinite(each).any() for each in others))
    ):
        return Likeness.PLAIN
    is_sorted = _ascend(own) and (counts_rows or (has_enough and not any(map(_ascend, others))))
    is_only_key = count >= _MANY_ROWS and not any(map(are_distinct, others))
    return Likeness.SOME if is_sorted or is_only_key else Likeness.NONE
