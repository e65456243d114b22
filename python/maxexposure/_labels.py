"""A table's index, kept without pandas."""

from collections.abc import Hashable
from typing import Any, NamedTuple, Self

import numpy as np

from maxexposure._columns import Column, column_of, objects
from maxexposure._errors import InputError, need


class Labels(NamedTuple):
    values: range | Column
    """Tuples, where there are several names."""
    names: tuple[Hashable, ...] = (None,)

    @classmethod
    def of(cls, index: Any) -> Self:
        names = tuple(index.names)
        if type(index).__name__ == "RangeIndex":
            return cls(range(index.start, index.stop, index.step), names)
        if len(names) > 1:
            return cls(objects(index.tolist()), names)
        return cls(column_of(index.get_level_values(0), "the index").copy(), names)

    def array(self) -> Column:
        values = self.values
        return np.arange(values.start, values.stop, values.step) if isinstance(values, range) else values

    def are_positions(self) -> bool:
        return isinstance(self.values, range) and self.values == range(len(self.values))

    def refuse_shuffle(self, what: str, numbered: str) -> None:
        """For labels beside a matrix that is numbered from 0, which may or may not mean those labels."""
        own = self.array()
        if own.dtype == object and all(isinstance(label, int | np.integer) for label in own):
            own = np.array(own.tolist())
        if (
            own.dtype.kind in "iu"
            and (own[1:] < own[:-1]).any()
            and (np.sort(own) == np.arange(len(own))).all()
        ):
            raise InputError(
                f"{numbered} are numbered in order, and {what} has those numbers in "
                "another; sort by them, or pass the matrix's to_numpy() to go by position"
            )

    def take(self, rows: Column) -> Self:
        """`rows` ascend."""
        return self if len(rows) == len(self.values) else self._replace(values=self.array()[rows])

    def followed_by(self, more: Column) -> Self:
        """With several names, each of those is the first part of a label."""
        if len(more) == 0:
            return self
        rest = ("",) * (len(self.names) - 1)
        return self._replace(
            values=objects([*self.array().tolist(), *((each, *rest) if rest else each for each in more)])
        )

    def order_of(self, other: "Labels", ours: str, theirs: str) -> Column | None:
        """Where each of our labels is among the other's, or None if they are in step."""
        if np.array_equal(self.array(), other.array()):
            return None
        advice = "give both the same index, or pass an array to go by position"
        places = {label: place for place, label in enumerate(other.array().tolist())}
        if len(places) < len(other.values):
            raise InputError(f"the labels of {theirs} repeat, and are not those of {ours}; {advice}")
        try:
            return np.array([places[label] for label in self.array().tolist()], dtype=np.intp)
        except KeyError as error:
            raise InputError(f"{error.args[0]!r} is in {ours}, and not in {theirs}; {advice}") from None

    def to_index(self) -> Any:
        pandas = need("pandas", "to_frame")
        if len(self.names) > 1:
            return pandas.MultiIndex.from_tuples(list(self.values), names=self.names)
        return pandas.Index(self.values, name=self.names[0], tupleize_cols=False).infer_objects()


def labels_of(rows: Column, labels: Labels | None) -> Labels:
    """A file's rows are numbered as pandas would."""
    return Labels(rows.astype(np.int64)) if labels is None else labels.take(rows)
