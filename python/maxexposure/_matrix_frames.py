"""A matrix in a data frame, where not every column need be a range.

A column of ids that is taken for a range covers whoever has a small id, and a range that is taken for ids is
lost. So a column of numbers is a range unless the call or a fixed name says otherwise. Any further sign only
raises a doubt, which the caller hears of.
"""

import re
from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple, NoReturn

import numpy as np

from maxexposure._columns import WEIGHT_NAMES, Column, column_of, doubles, objects
from maxexposure._errors import InputError, UsageError
from maxexposure._id_columns import (
    ID_NAMES,
    ROW_NUMBER_NAMES,
    Likeness,
    are_distinct,
    are_whole,
    is_named_as_points,
    key_of,
    likeness_to_ids,
    numbers_in,
)
from maxexposure._labels import Labels
from maxexposure._options import is_many
from maxexposure._tables import Table

POINT_KEYWORDS = ("weight", "need", "point_xy")
"""Those that may name a column which says something of the points."""

_PLACE_NAMES = ((("lon", "lng", "long", "longitude"), ("lat", "latitude")), (("x",), ("y",)))
_IF_A_RANGE = "if it is a range, give ranges= with a row for each range"
_FEWEST_TELLING = 4
"""Of distinct numbers, for two columns to be the same by more than chance."""
_MEASURE = re.compile(r"[\d\s.,:]+(k?m|mi|mins?|s|h)?")


def _has(column: Column, kinds: Any) -> bool:
    return column.dtype == object and any(issubclass(kind, kinds) for kind in set(map(type, column.flat)))


def has_booleans(column: Column) -> bool:
    return column.dtype.kind == "b" or _has(column, bool | np.bool_)


def refuse_booleans() -> NoReturn:
    raise UsageError("a matrix of True and False has no distances; give it to from_sparse, without within")


def _is_number(cell: Any) -> bool:
    return numbers_in(objects([cell])) is not None


def _is_word(cell: Any) -> bool:
    """Not a distance in a form that is not read, such as "4,5", "12 min" or a duration."""
    is_measure = hasattr(cell, "total_seconds") or (isinstance(cell, str) and _MEASURE.fullmatch(cell))
    return not is_measure and not _is_number(cell)


def chosen_columns(options: Mapping[str, Any], *keywords: str) -> set[str]:
    """The keys of the columns that these keywords name. Some take values instead."""
    names: list[Any] = []
    for keyword in keywords:
        value = options.get(keyword)
        if keyword == "need" and isinstance(value, str) and _is_number(value):
            continue  # It is that number, and a range may have the same name.
        if isinstance(value, str):
            names += [value, *value.split(",")]
        elif isinstance(value, list | tuple):
            names += [each for each in value if isinstance(each, str)]
    return set(map(key_of, names))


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


def _in_a_series(names: list[str]) -> set[int]:
    """As S1 is beside S2."""
    stems = [re.sub(r"\d+", "#", name) for name in names]
    counts = Counter(stems)
    return {place for place, stem in enumerate(stems) if "#" in stem and counts[stem] > 1}


def _given_apart(points: Table | None, options: Mapping[str, Any]) -> dict[str, Column]:
    """The weights, needs and places that come from outside the matrix, by the keys of their names."""
    chosen = chosen_columns(options, *POINT_KEYWORDS)
    given = {key_of(name): column for name, column in (points.columns if points is not None else [])}
    given = {key: column for key, column in given.items() if key in chosen}
    for keyword in ("need", "weight"):
        if is_many(values := options.get(keyword)):
            given[key_of(getattr(values, "name", None))] = column_of(values, keyword)
    return given


def _have_same_numbers(own: Column | None, other: Column | None) -> bool:
    """In any order. Their greatest numbers spare nearly all columns of a matrix the sort."""
    if own is None or other is None or len(own) != len(other):
        return False
    return (len(own) == 0 or bool(own.max() == other.max())) and np.array_equal(np.sort(own), np.sort(other))


class _Doubt(NamedTuple):
    """Of a column of numbers that may be no range."""

    what: str
    keyword: str
    """The one that would say so, with its value."""
    is_plain: bool = True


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
        self._numbers = list(map(numbers_in, self._columns))
        self.ranges = dict.fromkeys(range(len(self.names)))
        """The places of their columns, as an ordered set."""
        self.others: list[tuple[str, Column]] = []
        self.notes: list[str] = []
        self.index = table.index or _stored_labels(table)
        self.ids: Labels | None = None
        """From a column. They win over the index."""

        self._doubted: set[int] = set()
        self._series = _in_a_series(self.names)
        self._is_labelled = self.index is not None and not _says_nothing(self.index)
        self._take_chosen(table, points, options)
        if len(self.ranges) != range_count:
            self._take_copies(_given_apart(points, options))
        has_text = any(self._numbers[place] is None for place in self.ranges)
        if not self._is_labelled and (has_text or len(self.ranges) != range_count):
            self._take_ids(points, range_count)
        for place in [each for each in self.ranges if self._has_no_numbers(each)]:
            self._set_aside(place)
            self._note(place, "has no numbers, and is taken for no range")
        if len(self.ranges) != range_count:
            self._raise_doubts(are_distances, range_count)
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

    def _note(self, place: int, text: str) -> None:
        self.notes.append(f'matrix: column "{self.names[place]}" {text}')

    def _set_aside(self, place: int, *, has_ids: bool = False) -> None:
        del self.ranges[place]
        self.others.append((self.names[place], self._columns[place]))
        if has_ids and self.ids is None:
            self.ids = Labels(self._columns[place], (self.names[place],))

    def _take_chosen(self, table: Table, points: Table | None, options: Mapping[str, Any]) -> None:
        """A keyword means the column of `points`, if there is one. But ids are on both sides."""
        for place in self._named(options.get("point_id")):
            self._set_aside(place, has_ids=True)
        theirs = set() if points is None else {key_of(name) for name, _ in points.columns}
        chosen = [name for name in chosen_columns(options, *POINT_KEYWORDS) if name not in theirs]
        for place in self._named(*chosen, *dict(table.stored_index)):
            self._set_aside(place)

    def _take_copies(self, given: dict[str, Column]) -> None:
        """The weights or places may have been cut from this frame, and still be in it."""
        for key, column in given.items():
            numbers = numbers_in(column)
            may_match_by_chance = numbers is None or len(np.unique(numbers)) < _FEWEST_TELLING
            for place in list(self.ranges):
                has_name = key_of(self.names[place]) == key
                if may_match_by_chance and not has_name:
                    continue
                has_numbers = _have_same_numbers(self._numbers[place], numbers)
                if has_name and has_numbers:
                    self._set_aside(place)
                elif has_name or has_numbers:
                    self._doubted.add(place)
                    self._note(
                        place,
                        f"is read as a range, but has the {'name' if has_name else 'numbers'} of the points' "
                        f"weights or places; if it is no range, drop it; {_IF_A_RANGE}",
                    )

    def _shared_keys(self, points: Table) -> list[int]:
        """With several names in common, the points may be the frame that the matrix was cut from."""
        theirs = {key_of(name): column for name, column in points.columns}
        theirs |= {key_of(name): points.labels.array() for name in points.labels.names if name is not None}
        shared = self._named(*(theirs.keys() - WEIGHT_NAMES))
        if len(shared) != 1 or len(self.ranges) == 1:
            return []
        name, own = self.names[shared[0]], self._numbers[shared[0]]
        if own is None:
            return shared
        other = numbers_in(theirs[key_of(name)])
        is_alike = other is not None and 2 * np.isin(own, other).sum() > len(own)
        return shared if is_alike and (are_whole(own) or is_named_as_points(name)) else []

    def _take_ids(self, points: Table | None, range_count: int | None) -> None:
        """The first that is found labels the points. Further text is left to be passed over."""
        shared = [] if points is None or self.ids else self._shared_keys(points)
        texts = [each for each in self.ranges if self._has_text_ids(each)]
        row_numbers = [each for each in self.ranges if self.names[each] in ROW_NUMBER_NAMES]
        for place in dict.fromkeys([*shared, *self._named(*ID_NAMES), *texts, *row_numbers]):
            is_needed = self._numbers[place] is not None and len(self.ranges) == range_count
            is_further_text = self.ids is not None and self._numbers[place] is None
            if not is_needed and not is_further_text and are_distinct(self._columns[place]):
                self._set_aside(place, has_ids=True)

    def _has_no_numbers(self, place: int) -> bool:
        cells = self._columns[place]
        return self._numbers[place] is None and all(cell is None or _is_word(cell) for cell in cells)

    def _has_text_ids(self, place: int) -> bool:
        """A few words among numbers are bad entries. But no distance starts with a needless zero."""
        column = self._columns[place]
        if self._has_no_numbers(place):
            return not _has(column, list | dict | complex)
        if column.dtype != object or place not in self._ends() or not _has(column, str):
            return False
        has_zeros = any(re.fullmatch(r"0\d[\d.]*", str(cell)) for cell in column)
        return has_zeros or 2 * sum(map(_is_word, column)) > len(column)

    def _doubts_by_numbers(self, numbers: dict[int, Column], are_distances: bool) -> dict[int, _Doubt]:
        doubts = {}
        for place in self._ends():
            others = [each for other, each in numbers.items() if other != place]
            likeness = Likeness.NONE
            if place not in self._series:
                likeness = likeness_to_ids(numbers[place], others, are_distances, self.ids is not None)
            if likeness is Likeness.PLAIN or (likeness is Likeness.SOME and not self._is_labelled):
                doubts[place] = _Doubt("ids", f'point_id="{self.names[place]}"', likeness is Likeness.PLAIN)
        return doubts

    def _doubts_by_names(self) -> dict[int, _Doubt]:
        """Only a pair of names is a place: LON alone is London, and x, y and z are three ranges."""
        doubts = {
            place: _Doubt("ids", f'point_id="{self.names[place]}"')
            for place in self.ranges
            if is_named_as_points(self.names[place]) and place not in self._series
        }
        for place in self._named(*WEIGHT_NAMES):
            doubts[place] = _Doubt("weights", f'weight="{self.names[place]}"')
        for across, up in _PLACE_NAMES:
            pair = self._named(*across)[:1] + self._named(*up)[:1]
            if len(pair) == 2 < len(self.ranges) and not (across == ("x",) and self._named("z")):
                keyword = f'point_xy=("{self.names[pair[0]]}", "{self.names[pair[1]]}")'
                doubts |= dict.fromkeys(pair, _Doubt("coordinates", keyword))
        return doubts

    def _raise_doubts(self, are_distances: bool, range_count: int | None) -> None:
        numbers = {place: each for place in self.ranges if (each := self._numbers[place]) is not None}
        if len(numbers) < max(len(self.ranges), 2):
            return  # A lone column is the range, and a bad entry is refused in its own words.
        doubts = self._doubts_by_numbers(numbers, are_distances) | self._doubts_by_names()
        for place, doubt in sorted(doubts.items()):
            if len(self.ranges) == range_count:
                return
            if place in self._doubted:
                continue
            advice = f"if it has the points' {doubt.what}, give {doubt.keyword} or drop it; {_IF_A_RANGE}"
            may_label = doubt.what == "ids" and self.ids is None and are_distinct(numbers[place])
            if may_label and not self._is_labelled and len(self.ranges) - 1 == range_count:
                self._set_aside(place, has_ids=True)
            elif may_label and doubt.is_plain and place == 0 and self.index is None:
                self._set_aside(place, has_ids=True)
                self._note(place, f"is taken for ids; {advice}")
            elif doubt.is_plain and not self._is_labelled and (self.others or range_count is not None):
                raise InputError(f'matrix: column "{self.names[place]}" is like {doubt.what}; {advice}')
            else:
                self._note(place, f"is read as a range, but is like {doubt.what}; {advice}")


def settle_matrix_file(table: Table, options: dict[str, Any]) -> None:
    """For a Parquet file, which the library reads as it would a CSV file: with the ids first."""
    stored = _stored_labels(table)
    levels = dict(table.stored_index)
    columns = [each for each in table.columns if each[0] not in levels]
    if any(has_booleans(column) for _, column in columns):
        refuse_booleans()
    has_ids = bool(columns) and (
        is_named_as_points(columns[0][0])
        or numbers_in(columns[0][1]) is None
        or key_of(options.get("point_id")) in [key_of(name) for name, _ in columns]
    )
    if stored is not None and not (has_ids and _says_nothing(stored)):
        ids, name = stored.array(), str(stored.names[0] or "index")
        if len(levels) > 1:
            ids, name = objects(["/".join(map(str, label)) for label in ids]), "index"
        columns.insert(0, (name, ids))
        options.setdefault("point_id", name)
    table.columns = columns
