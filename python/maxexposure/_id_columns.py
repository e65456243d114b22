"""What tells a column of ids from a column of distances."""

import enum
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from maxexposure._columns import Column, doubles

ID_NAMES = ("id", "point_id", "from_id", "origin_id", "fid", "geoid", "objectid")
ROW_NUMBER_NAMES = ("index", "Unnamed: 0", "")
"""As pandas and Polars spell them. With a capital, Index is a town."""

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
_MANY_ROWS = 15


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
    return is_named_as_ids(name) or key_of(name) in _POINT_WORDS


def numbers_in(column: Column) -> Column | None:
    try:
        return doubles(column) if column.dtype == object else column
    except (TypeError, ValueError, OverflowError):
        return None


def are_distinct(column: Column) -> bool:
    return len(set(map(str, column.tolist())) if column.dtype == object else np.unique(column)) == len(column)


def are_whole(numbers: Column) -> bool:
    return bool(np.isfinite(numbers).all() and (numbers % 1 == 0).all())


def count_rows(numbers: Column) -> bool:
    """As 1 to n do, in any order."""
    spans_rows = float(numbers.max()) - float(numbers.min()) == len(numbers) - 1
    return spans_rows and are_whole(numbers) and are_distinct(numbers)


def _ascend(numbers: Column) -> bool:
    return bool((numbers[1:] >= numbers[:-1]).all() and numbers[0] < numbers[-1])


def _have_fractions(numbers: Column) -> bool:
    return not are_whole(numbers[np.isfinite(numbers)])


def likeness_to_ids(own: Column, others: list[Column], are_distances: bool, has_ids: bool) -> Likeness:
    """By what these numbers have, and the other columns lack. One of those may be a second key."""

    def most(have: Callable[[Column], bool]) -> bool:
        return 2 * sum(map(have, others)) > len(others)

    count = len(own)
    if count < 2 or not np.isfinite(own).all() or own.max() <= 1:
        return Likeness.NONE
    has_enough, is_key = count >= _ENOUGH_ROWS, are_whole(own) and are_distinct(own)
    largest = max(float(each[np.isfinite(each)].max(initial=1)) for each in others)
    counts_rows = count > 2 and count_rows(own) and most(lambda each: not count_rows(each))
    is_whole = count > 3 and are_whole(own) and own.min() < own.max() and most(_have_fractions)
    if is_key and (
        (has_enough and (is_whole or counts_rows))
        or float(own.min()) > 100 * largest
        or (not are_distances and largest == 1 < own.max())
    ):
        return Likeness.PLAIN
    is_sorted = _ascend(own) and (counts_rows or (has_enough and most(lambda each: not _ascend(each))))
    # A county repeats, but not together with the tract beside it.
    is_sorted = is_sorted and len(set(zip(own.tolist(), others[0].tolist(), strict=True))) == count
    # Beside ids, fractions in order are those of the range that the rows were sorted by.
    is_sorted = is_sorted and (are_whole(own) or not has_ids)
    is_large = is_key and (has_enough or counts_rows) and float(own.min()) > 3 * largest
    would_repeat = count >= _MANY_ROWS and count**2 > 10 * largest  # If it were like the others.
    is_only_key = is_key and would_repeat and not any(map(are_distinct, others))
    return Likeness.SOME if is_whole or is_sorted or is_large or is_only_key else Likeness.NONE
