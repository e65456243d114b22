"""What depends on what, from a frame or a mapping.

The library matches names as text, and takes each that is no range's for an asset. So an id such as a tuple
must reach it spelt just as its range was.
"""

from collections.abc import Callable, Hashable, Mapping
from typing import Any

from maxexposure._columns import Column, column_of, objects
from maxexposure._errors import InputError, UsageError
from maxexposure._id_columns import key_of
from maxexposure._labels import Labels
from maxexposure._options import is_many
from maxexposure._tables import Table, is_series, table_of

Spellings = Mapping[Hashable, str]
"""The library's text for each range's id."""

_CAUSE_COLUMNS = ("depends_on", "dependson")


def _is_mapping_from_ids(depends: Any) -> bool:
    """A dict may also be a table, by its columns."""
    if not isinstance(depends, Mapping):
        return is_series(depends)
    return not any(key_of(name) in _CAUSE_COLUMNS for name in depends)


def _table_from_ids(depends: Any) -> Table:
    """A tuple is one name."""
    causes = (
        list(depends.values()) if isinstance(depends, Mapping) else column_of(depends, "depends").tolist()
    )
    rows = []
    for each, names in zip(depends.keys(), causes, strict=True):
        listed = [names] if isinstance(names, tuple) or not is_many(names) else list(names)
        if isinstance(names, set | frozenset):
            listed.sort(key=str)  # The assets' order is then the same in each process.
        rows += [(each, name) for name in listed or [None]]
    return table_of({"id": [row[0] for row in rows], "depends_on": [row[1] for row in rows]}, "depends")


def _table_of(depends: Any) -> Table:
    if _is_mapping_from_ids(depends):
        return _table_from_ids(depends)
    if isinstance(depends, list | tuple):
        raise UsageError("depends takes a path, a frame with id and depends_on, or a dict from ids to names")
    table = table_of(depends, "depends")
    table.geometry = None
    has_ids = any(key_of(name) == "id" for name, _ in table.columns)
    if not has_ids and key_of(table.labels.names[0]) == "id" and len(table.labels.names) == 1:
        table.columns.insert(0, ("id", table.labels.array()))
    table.labels = Labels(range(len(table)))
    return table


def _names_in(column: Column) -> list[Any]:
    """A gap turns pandas' whole numbers into floats."""
    names = [None if isinstance(cell, float) and cell != cell else cell for cell in column.tolist()]
    if column.dtype.kind == "f":
        return [int(name) if name is not None and name.is_integer() else name for name in names]
    if not all(isinstance(name, Hashable) for name in names):
        raise InputError("depends: a cell has several names; explode() its column")
    return names


def spelling_of(name: Hashable) -> str:
    return "/".join(map(str, name)) if isinstance(name, tuple) else str(name)


class Dependencies:
    """The table for the library, and the names behind its texts."""

    def __init__(self, depends: Any, find_spellings: Callable[[], Spellings]) -> None:
        """`find_spellings` may be slow. Text and integers have but one spelling, and do without it."""
        self.table = _table_of(depends)
        columns = {
            place: _names_in(column)
            for place, (name, column) in enumerate(self.table.columns)
            if key_of(name) in ("id", *_CAUSE_COLUMNS)
        }
        names = dict.fromkeys(name for column in columns.values() for name in column if name is not None)
        known = {} if all(type(name) in (str, int) for name in names) else find_spellings()
        tuples = [name for name in names if isinstance(name, tuple)]
        if tuples and not any(isinstance(each, tuple) for each in known):
            raise UsageError(
                f"depends: {tuples[0]!r} would be one name, and no range has a tuple for its id; "
                "for several names, give a list"
            )
        texts = {name: known[name] if name in known else spelling_of(name) for name in names}
        self.names = {text: name for name, text in reversed(texts.items())}
        for place, column in columns.items():
            self.table.columns[place] = (self.table.columns[place][0], objects(list(map(texts.get, column))))
