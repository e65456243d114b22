"""Arguments of a question that say something of each range and asset."""

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from maxexposure._arrow_types import is_arrow
from maxexposure._checks import amount
from maxexposure._columns import Column, column_of
from maxexposure._coverage import Coverage
from maxexposure._errors import UsageError
from maxexposure._labels import Labels, labels_of
from maxexposure._tables import is_series

PerRange = str | Mapping[Hashable, float] | ArrayLike


def _by_id(coverage: Coverage, values: dict[Hashable, object], name: str, is_needed: Column) -> list[float]:
    for number, each in enumerate(coverage._ids):
        if is_needed[number] and each not in values:
            kind = "range" if number < coverage.range_count else "asset"
            raise UsageError(f"{name} has no value for the {kind} {each!r}; it goes by the {kind}s' ids")
    pairs = zip(coverage._ids, is_needed, strict=True)
    return [amount(values[each], name) if counts else 0 for each, counts in pairs]


def per_range(coverage: Coverage, values: PerRange, name: str, is_needed: Column) -> list[float]:
    """A mapping or a Series goes by id, and anything else by position: the ranges, and then the assets.

    `is_needed` has a flag for each of those. The rest may be left out, and get 0.
    """
    if is_arrow(values):
        values = column_of(values, name)
    if hasattr(values, "items"):
        return _by_id(coverage, dict(values.items()), name, is_needed)
    listed = np.asarray(values)
    if listed.shape == is_needed.shape:
        return [amount(value, name) for value in listed]
    needed = [coverage._ids[number] for number in np.flatnonzero(is_needed)]
    if listed.shape == (len(needed),):
        return _by_id(coverage, dict(zip(needed, listed, strict=True)), name, is_needed)
    assets = f" and then {coverage.asset_count:,} assets" if coverage.asset_count else ""
    raise UsageError(
        f"{name} needs a value for each of {coverage.range_count:,} ranges{assets}, and has {listed.size:,}"
    )


def _cells_of(values: Any, name: str) -> list[Any]:
    """None stands for each kind of gap."""
    cells = column_of(values, name).tolist()
    return [None if isinstance(cell, float) and math.isnan(cell) else cell for cell in cells]


def _looked_up(wanted: Sequence[Hashable], keys: list[Hashable], cells: list[Any], name: str) -> list[Any]:
    """A file's ids are text, so a key also stands for its text."""
    found = dict(zip(keys, cells, strict=True))
    if len(found) < len(keys):
        raise UsageError(f"the labels of {name} repeat; pass an array to go by position")
    by_text = {str(key): cell for key, cell in found.items()}
    return [found.get(each, by_text.get(each) if isinstance(each, str) else None) for each in wanted]


def _by_row(coverage: Coverage, series: Any, name: str) -> list[Any] | None:
    """A Series by the labels of the ranges' rows, unless its index is of their ids, or has none of those."""
    ties = coverage._ties
    if not ties.has_range_rows or not coverage._dataset.has_rows:
        return None
    rows, ranges, id_columns = coverage._dataset.range_rows()
    if id_columns and list(map(str, series.index.names)) == id_columns:
        return None
    keys, cells = Labels.of(series.index).array().tolist(), _cells_of(series, name)
    if ties.range_labels is not None and keys == ties.range_labels.array().tolist():
        of_rows = [cells[row] for row in rows]
    else:
        of_rows = _looked_up(labels_of(rows, ties.range_labels).array().tolist(), keys, cells, name)
    known: list[Any] = [None] * len(coverage._ids)
    for number, cell in zip(ranges.tolist(), of_rows, strict=True):
        if cell is not None and known[number] not in (None, cell):
            raise UsageError(f"the rows of the range {coverage._ids[number]!r} disagree in {name}")
        known[number] = known[number] if cell is None else cell
    return known if any(cell is not None for cell in known) else None


def where_known(coverage: Coverage, values: Any, name: str) -> list[Any]:
    """A value or None for each range and asset, from a Series, a mapping from ids, or one for each range."""
    if is_series(values):
        keys = Labels.of(values.index).array().tolist()
        return _by_row(coverage, values, name) or _looked_up(
            coverage._ids, keys, _cells_of(values, name), name
        )
    if isinstance(values, Mapping):
        return _looked_up(coverage._ids, list(values), _cells_of(list(values.values()), name), name)
    cells = _cells_of(values, name)
    if len(cells) not in (coverage.range_count, len(coverage._ids)):
        raise UsageError(
            f"{name} needs a value for each of {coverage.range_count:,} ranges, and has {len(cells):,}"
        )
    return cells + [None] * (len(coverage._ids) - len(cells))
