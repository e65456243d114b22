"""Covers each partition where it is, and merges the coverages in a tree."""

from collections.abc import Callable
from typing import Any, TypeVar

from maxexposure._columns import WEIGHT_NAMES
from maxexposure._errors import Error, InputError, UsageError, need
from maxexposure._options import is_many
from maxexposure._tables import lasting

Part = TypeVar("Part")
Cover = Callable[[Any, Any, dict[str, Any]], Part]
Merge = Callable[[list[Part]], Part]

_FAN_IN = 4
_WITH_COMMA = r"\W*\d[\d\W]*(,|\.\d{3}\.)\d[\d\W]*([eE][-+]?\d+)?"


def _check_alike(points: Any, columns: list[Any], options: dict[str, Any]) -> None:
    """What is guessed from one partition's rows must be the same for all."""
    if set(points.columns) != set(columns):
        raise InputError(f"points: a partition has the columns {list(points.columns)}, and not {columns}")
    for name, values in points.items():
        is_text = values.dtype.kind in "OU" and values.dtype.name != "geometry"
        if is_text and "decimal" not in options and values.astype(str).str.fullmatch(_WITH_COMMA).any():
            raise InputError(
                f'points: column "{name}" has numbers as text with a comma or separators; '
                'give decimal="comma" or decimal="point", which no partition can tell alone'
            )


def _cover(
    points: Any, number: int, ranges: Any, job: tuple[Cover[Part], Merge[Part], list[Any], dict[str, Any]]
) -> Part | None:
    cover, merge, columns, options = job
    if len(points) == 0:
        return None
    try:
        _check_alike(points, columns, options)
        return merge([cover(points, ranges, dict(options))])  # Which lets the points go.
    except Error as error:
        error.add_note(f"This is from partition {number} of the points, counted from 0.")
        raise


def _merge(merge: Merge[Part], *parts: Part | None) -> Part | None:
    present = [part for part in parts if part is not None]
    return merge(present) if present else None


def build(points: Any, ranges: Any, options: dict[str, Any], cover: Cover[Part], merge: Merge[Part]) -> Part:
    delayed = need("dask", "from_dask").delayed
    if not hasattr(points, "to_delayed") or not hasattr(points, "columns"):
        raise UsageError(f"points must be a Dask data frame, not {type(points).__name__}")
    if hasattr(ranges, "npartitions"):
        raise UsageError("ranges must be an ordinary table, as each worker needs them all; compute() it")
    for name in ("weight", "need"):
        if is_many(options.get(name)):
            raise UsageError(f"{name} must name a column of the Dask data frame")

    ranges = lasting(ranges, "ranges")
    options = {name: lasting(value, name) for name, value in options.items()}

    # A partition that has few weights must not take them for a stray tag.
    usual = [name for name in points.columns if str(name).lower() in WEIGHT_NAMES]
    if len(usual) == 1 and not options.keys() & {"weight", "unweighted", "point_table"}:
        options = options | {"weight": str(usual[0])}

    # Each is one node of the graph, and so crosses to a worker once. Dask supplies the threads.
    shared = (
        delayed(ranges, traverse=False),
        delayed((cover, merge, list(points.columns), {"threads": 1} | options), traverse=False),
    )
    parts = [delayed(_cover)(each, number, *shared) for number, each in enumerate(points.to_delayed())]
    while len(parts) > 1:
        parts = [delayed(_merge)(merge, *parts[i : i + _FAN_IN]) for i in range(0, len(parts), _FAN_IN)]
    whole: Part | None = parts[0].compute()
    if whole is None:
        raise InputError("points: there are no rows")
    return whole
