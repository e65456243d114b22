"""Figures for people, in the library's own way."""

from maxexposure import _core


def readable(number: float) -> str:
    return f"{number:,.0f}" if number % 1 == 0 and abs(number) < 1 << 53 else f"{number:,.12g}"


def headline(result: _core.Result, dataset: _core.Dataset, count: int) -> str:
    """`count` is that of the ranges that stand."""
    weight = result.newly_exposed_weight
    share = f" ({weight / result.total_weight:.1%})" if result.total_weight else ""
    more = f"more {dataset.weight_noun[weight != 1]}".rstrip()
    loss = f"Losing {len(result.removed):,} of {count:,} {dataset.range_noun[count != 1]}"
    if result.closed_length is not None:
        road = f"{result.closed_length / 1000:,.1f} km of road"
        loss = f"{loss} and {road}" if result.removed else f"Closing {road}"
    elif result.closure:
        loss = "The event"
    return f"{loss} leaves {readable(weight)} {more} uncovered{share}"
