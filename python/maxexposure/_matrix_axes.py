"""Matches a matrix's rows to a table of points, and its columns to one of ranges."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from maxexposure._columns import Column, objects
from maxexposure._errors import InputError
from maxexposure._id_columns import are_distinct, count_rows, is_named_as_ids, key_of, numbers_in
from maxexposure._labels import Labels
from maxexposure._tables import Table

_NOUNS = {"points": "the matrix's rows", "ranges": "the matrix's columns"}
_KEYWORDS = {"points": "point_id", "ranges": "range_id"}


class Side(NamedTuple):
    """What a matrix says of its rows, or of its columns."""

    size: int
    labels: Labels | None = None
    is_index: bool = True
    """Whether the labels are an index of pandas, which a table's own index must then have."""


class Axis(NamedTuple):
    table: Table
    rows: Column | None
    """The table's row for each place on the axis, unless they are in step."""
    notes: tuple[str, ...] = ()

    def rows_of(self, places: Column) -> Column:
        return places if self.rows is None else self.rows[places]

    def label(self, place: Any) -> str:
        return repr(self.table.labels.array()[self.rows_of(np.array([place]))].tolist()[0])

    def add_column(self, name: str, column: Column) -> None:
        """From values in the matrix's order."""
        self.table.columns.append((name, column if self.rows is None else column[np.argsort(self.rows)]))


class _Key(NamedTuple):
    what: str
    labels: Labels
    tolerance: float
    """The share of the matrix's labels that it may have by chance, and not be meant. Below 0, it is meant."""


def _as_text(labels: Labels) -> list[str]:
    """The names of Arrow's columns are text, whatever the ids were."""
    cells = labels.array().tolist()
    return [str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell) for cell in cells]


def _keys(table: Table, labels: Labels, id_column: Any) -> Iterator[_Key]:
    """Where a table may have a matrix's labels, with the likeliest first."""
    columns = [(key_of(own), f"column {own!r} of {table.name}", Labels(each)) for own, each in table.columns]
    for name, tolerance in ((labels.names[0], -1), (id_column, 0)):
        named = [each for each in columns if name is not None and each[0] == key_of(name)]
        yield from (_Key(what, own, tolerance) for _, what, own in named)
    if table.index is not None:
        yield _Key(f"the index of {table.name}", table.index, 1 if table.index.are_positions() else 0)
    for key, what, own in columns:
        if own.array().dtype == object or is_named_as_ids(key):
            yield _Key(what, own, 0.5)


def _key_for(table: Table, labels: Labels, id_column: Any) -> _Key | None:
    """The first that has just these labels, or else one that was meant to."""
    wanted: set[str] = set()
    meant = None
    for key in _keys(table, labels, id_column):
        if np.array_equal(labels.array(), key.labels.array()):
            return key
        wanted = wanted or set(_as_text(labels))
        if (found := set(_as_text(key.labels))) == wanted:
            return key
        if key.tolerance < 0:
            return key
        if meant is None and len(found & wanted) > key.tolerance * len(wanted):
            meant = key
    return meant


def _are_row_numbers(labels: Labels) -> bool:
    """Any ranking has these too."""
    numbers = numbers_in(labels.array())
    return numbers is not None and count_rows(numbers) and numbers.min() <= 1


def _key_by_numbers(table: Table, labels: Labels, measures: set[str]) -> _Key | None:
    """A column that has most of the labels, whatever its name. Row numbers must all be there."""
    wanted = numbers_in(labels.array())
    if wanted is None or len(wanted) < 2:
        return None
    shares = [
        (np.isin(wanted, numbers).mean(), _Key(f"column {name!r} of {table.name}", Labels(column), -1))
        for name, column in table.columns
        if key_of(name) not in measures and (numbers := numbers_in(column)) is not None
    ]
    keys = [key for share, key in shares if share == 1]
    if not keys and not _are_row_numbers(labels):
        return next((key for share, key in shares if share > 0.5 and are_distinct(key.labels.array())), None)
    for other in keys[1:]:
        if _as_text(other.labels) != _as_text(keys[0].labels):
            raise InputError(
                f"{keys[0].what} and {other.what} both have the labels of {_NOUNS[table.name]}; "
                f"choose one with {_KEYWORDS[table.name]}"
            )
    return next(iter(keys), None)


def _order(labels: Labels, axis: str, key: _Key) -> Column | None:
    own = key.labels
    if (labels.array().dtype == object) != (own.array().dtype == object):
        labels, own = (Labels(objects(_as_text(each))) for each in (labels, own))
    rows = labels.order_of(own, axis, key.what)
    if rows is not None and len(np.unique(rows)) < len(rows):
        raise InputError(f"the labels of {axis} repeat")
    return rows


def axis_of(side: Side, given: Table | None, name: str, id_column: Any, measures: set[str]) -> Axis:
    """Labels are matched where both sides have them. Otherwise the order counts.

    `measures` are the columns that are known to have no labels, such as the weights.
    """
    axis, labels = _NOUNS[name], side.labels
    table = Table(name, labels or Labels(range(side.size))) if given is None else given
    if len(table) != side.size:
        raise InputError(f"the matrix has {side.size:,} {axis.split()[-1]} for {len(table):,} {name}")
    if labels is None:
        return Axis(table, None)
    if labels.are_positions():
        for each in _keys(table, Labels(labels.values), id_column):
            if each.tolerance == 0:
                each.labels.refuse_shuffle(each.what, axis)
        table.numbered = axis
        return Axis(table, None)
    if name == "ranges" and given is None and len(set(labels.array().tolist())) < side.size:
        raise InputError(f"the labels of {axis} repeat")
    key = _key_for(table, labels, id_column)
    # pandas' default index gives way to a column, unless the labels are an index too.
    is_default = key is not None and key.labels.are_positions() and not side.is_index
    found = _key_by_numbers(table, labels, measures) if key is None or is_default else None
    key = found or key
    if key is None and side.is_index and table.index is not None:
        key = _Key(f"the index of {name}", table.index, 0)
    rows = None if key is None else _order(labels, axis, key)
    if table.index is None:
        table.labels = table.index = labels if key is None or rows is None else key.labels
    if found is None or rows is None or not _are_row_numbers(labels):
        return Axis(table, rows)
    note = (
        f"{axis} are matched to {found.what}, which has their numbers in another order; "
        f"give it as {_KEYWORDS[name]} if that is meant, and else drop it"
    )
    return Axis(table, rows, (note,))
