"""A matrix in a data frame, where not every column need be a range.

A frame without an index has the points' ids in a column. Taken for a range, that column would cover whoever
has a small id, so it is looked for by its type, its name and its numbers.
"""

import re
from collections.abc import Mapping
from typing import Any, NoReturn

import numpy as np

from maxexposure._columns import WEIGHT_NAMES, Column, doubles, objects
from maxexposure._errors import InputError, UsageError
from maxexposure._id_columns import (
    Likeness,
    are_distinct,
    are_whole,
    is_named_as_ids,
    is_named_as_points,
    key_of,
    likeness_to_ids,
)
from maxexposure._labels import Labels
from maxexposure._tables import Table

_PLACE_NAMES = ((("lon", "lng", "long", "longitude"), ("lat", "latitude")), (("x",), ("y",)))
_MEASURE = re.compile(r"[\d\s.,:]+(k?m|mi|mins?|s|h)?")


def _has(column: Column, kinds: Any) -> bool:
    return column.dtype == object and any(issubclass(kind, kinds) for kind in set(map(type, column.flat)))


def has_booleans(column: Column) -> bool:
    return column.dtype.kind == "b" or _has(column, bool | np.bool_)


def refuse_booleans() -> NoReturn:
    raise UsageError("a matrix of True and False has no distances; give it to from_sparse, without within")


def _numbers(column: Column) -> Column | None:
    try:
        return doubles(column) if column.dtype == object else column
    except (TypeError, ValueError, OverflowError):
        return None


def _is_number(cell: Any) -> bool:
    return _numbers(objects([cell])) is not None


def _is_word(cell: Any) -> bool:
    """Not a distance in a form that is not read, such as "4,5", "12 min" or a duration."""
    is_measure = hasattr(cell, "total_seconds") or (isinstance(cell, str) and _MEASURE.fullmatch(cell))
    return not is_measure and not _is_number(cell)


def _says_nothing(labels: Labels) -> bool:
    """Whole numbers without a name may be only what a filter left of pandas' default index."""
    return labels.names == (None,) and labels.array().dtype.kind in "iu"


def _stored_labels(table: Table) -> Labels | None:
    if not table.stored_index:
        return None
    names, levels = zip(*table.stored_index, strict=True)
    known = tuple(None if name.startswith("__index_level_") else name for name in names)
    if len(levels) == 1:
        return Labels(levels[0], known)
    return Labels(objects(list(zip(*(level.tolist() for level in levels), strict=True))), known)


class MatrixFrame:
    """Sorts a table's columns into the ranges, the points' ids, and what else they say of the points."""

    def __init__(
        self,
        table: Table,
        points: Table | None,
        range_count: int | None,
        are_distances: bool,
        options: Mapping[str, Any],
    ) -> None:
        """`range_count` is that of a table of ranges, which settles a doubt."""
        self.names = [name for name, _ in table.columns]
        self._columns = [column for _, column in table.columns]
        self._numbers = list(map(_numbers, self._columns))
        self.ranges = dict.fromkeys(range(len(self.names)))
        """The places of their columns, as an ordered set."""
        self.others: list[tuple[str, Column]] = []
        self.notes: list[str] = []
        self.index = table.index or _stored_labels(table)
        self.ids: Labels | None = None
        """From a column. They win over the index."""

        self._wants_ids = True
        for place in self._named(options.get("point_id")):
            self._take_ids(place)
        for place in self._named(*(name for name, _ in table.stored_index)):
            self._set_aside(place)
        self._wants_ids &= self.index is None or _says_nothing(self.index)
        weight = options.get("weight")
        for place in self._named(*WEIGHT_NAMES, weight if isinstance(weight, str) else None):
            self._set_aside(place)
        self._set_places_aside()
        self._sort_by_names(points)
        self._sort_by_types()
        if self._wants_ids and len(self.ranges) != range_count:
            self._sort_by_numbers(are_distances)
        if not self.ranges:
            raise InputError("the matrix must be a rectangle of numbers, with a column for each range")
        if are_distances and any(has_booleans(self._columns[place]) for place in self.ranges):
            refuse_booleans()

    def entries(self) -> Column:
        columns = list(map(self._entries_of, self.ranges))
        if len({column.dtype for column in columns}) > 1:
            columns = list(map(doubles, columns))
        return np.stack(columns).T

    def _entries_of(self, place: int) -> Column:
        if (numbers := self._numbers[place]) is not None:
            return numbers
        row, cell = next((row, cell) for row, cell in enumerate(self._columns[place]) if not _is_number(cell))
        cause = f"{cell!r} is no number"
        if hasattr(cell, "total_seconds"):
            cause = "it holds times; divide it by their unit, such as a timedelta of one minute"
        raise InputError(f'matrix: row {row}, column "{self.names[place]}": {cause}')

    def _named(self, *names: Any) -> list[int]:
        keys = {key_of(name) for name in names if name is not None}
        return [place for place in self.ranges if key_of(self.names[place]) in keys]

    def _ends(self) -> list[int]:
        """Ids come first, but pandas stores its index last."""
        places = list(self.ranges)
        return [places[0], places[-1]] if len(places) > 1 else []

    def _is_one_of_a_series(self, place: int) -> bool:
        """As S1 is beside S2."""
        own, *stems = (re.sub(r"\d+", "#", self.names[each]) for each in (place, *self.ranges))
        return "#" in own and stems.count(own) > 1

    def _set_aside(self, place: int, why: str = "") -> None:
        del self.ranges[place]
        self.others.append((self.names[place], self._columns[place]))
        if why:
            self.notes.append(f'matrix: column "{self.names[place]}" {why}, and is taken for no range')

    def _take_ids(self, place: int) -> None:
        self._set_aside(place)
        if self._wants_ids:
            self.ids, self._wants_ids = Labels(self._columns[place], (self.names[place],)), False

    def _set_places_aside(self) -> None:
        """Only a pair of names is a place: LON alone is London, and x, y and z are three ranges."""
        for across, up in _PLACE_NAMES:
            pair = self._named(*across)[:1] + self._named(*up)[:1]
            if len(pair) == 2 < len(self.ranges) and not (across == ("x",) and self._named("z")):
                for place in pair:
                    self._set_aside(place)

    def _sort_by_names(self, points: Table | None) -> None:
        ends = self._ends()
        shared = [] if points is None else self._named(*dict(points.columns), *points.labels.names)
        for place in list(self.ranges):
            name, column, numbers = self.names[place], self._columns[place], self._numbers[place]
            # With several names in common, the points may be the frame that the matrix was cut from.
            is_key = place in ends and (is_named_as_points(name) or shared == [place])
            if not (is_key or is_named_as_ids(name)) or self._is_one_of_a_series(place):
                continue
            if not _has(column, str) and (numbers is None or not are_whole(numbers)):
                continue
            if are_distinct(column) and (place in ends or self._wants_ids):
                self._take_ids(place)
            elif is_named_as_ids(name):
                self._set_aside(place, "is named like ids")

    def _has_text_ids(self, place: int) -> bool:
        """A few words among numbers are bad entries. But no distance starts with a needless zero."""
        column = self._columns[place]
        if not _has(column, str) or not are_distinct(column):
            return False
        has_zeros = any(re.fullmatch(r"0\d[\d.]*", str(cell)) for cell in column)
        return has_zeros or 2 * sum(map(_is_word, column)) > len(column)

    def _sort_by_types(self) -> None:
        for place in self._ends():
            if self._wants_ids and self._has_text_ids(place):
                self._take_ids(place)
        for place in [each for each in self.ranges if self._numbers[each] is None]:
            column = self._columns[place]
            if not all(cell is None or _is_word(cell) for cell in column):
                continue
            if self._wants_ids and are_distinct(column) and not _has(column, list | dict | complex):
                self._take_ids(place)
            else:
                self._set_aside(place, "has no numbers")

    def _sort_by_numbers(self, are_distances: bool) -> None:
        numbers = {place: each for place in self.ranges if (each := self._numbers[place]) is not None}
        for place in self._ends() if len(numbers) == len(self.ranges) else ():
            if self._is_one_of_a_series(place):
                continue
            others = [each for other, each in numbers.items() if other != place]
            likeness, name = likeness_to_ids(numbers[place], others, are_distances), self.names[place]
            if likeness is Likeness.NONE:
                continue
            if likeness is Likeness.PLAIN:
                self._take_ids(place)
            reading = "is taken for the points' ids" if self.ids else "is read as a range, but is like ids"
            self.notes.append(
                f'matrix: column "{name}" {reading}; give point_id="{name}" if it has the ids, '
                "and else ranges= with a row for each column"
            )
            return


def settle_matrix_file(table: Table, options: dict[str, Any]) -> None:
    """For a Parquet file, which the library reads as it would a CSV file: with the ids first."""
    stored = _stored_labels(table)
    levels = dict(table.stored_index)
    columns = [each for each in table.columns if each[0] not in levels]
    if any(has_booleans(column) for _, column in columns):
        refuse_booleans()
    has_ids = bool(columns) and (
        is_named_as_ids(columns[0][0])
        or is_named_as_points(columns[0][0])
        or _numbers(columns[0][1]) is None
        or key_of(options.get("point_id")) in [key_of(name) for name, _ in columns]
    )
    if stored is not None and not (has_ids and _says_nothing(stored)):
        ids, name = stored.array(), str(stored.names[0] or "index")
        if len(levels) > 1:
            ids, name = objects(["/".join(map(str, label)) for label in ids]), "index"
        columns.insert(0, (name, ids))
        options.setdefault("point_id", name)
    table.columns = columns
