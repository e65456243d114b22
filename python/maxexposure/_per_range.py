"""Arguments of a question that say something of each range and asset."""

from collections.abc import Hashable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from maxexposure._arrow_types import is_arrow
from maxexposure._checks import amount
from maxexposure._columns import Column, column_of
from maxexposure._coverage import Coverage
from maxexposure._errors import UsageError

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
