"""Arguments of a question that say something of each range."""

from collections.abc import Hashable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from maxexposure._arrow_types import is_arrow
from maxexposure._checks import amount
from maxexposure._columns import column_of
from maxexposure._coverage import Coverage
from maxexposure._errors import UsageError

PerRange = str | Mapping[Hashable, float] | ArrayLike


def per_range(coverage: Coverage, values: PerRange, name: str) -> list[float]:
    """A mapping or a Series goes by id, and anything else by position."""
    if is_arrow(values):
        values = column_of(values, name)
    if hasattr(values, "items"):
        by_id = dict(values.items())
        missing = [each for each in coverage.range_ids if each not in by_id]
        if missing:
            raise UsageError(f"{name} has no value for the range {missing[0]!r}; it goes by the ranges' ids")
        return [amount(by_id[each], name) for each in coverage.range_ids]
    listed = np.asarray(values)
    if listed.shape != (coverage.range_count,):
        raise UsageError(
            f"{name} needs a value for each of {coverage.range_count:,} ranges, and has {listed.size:,}"
        )
    return [amount(value, name) for value in listed]
