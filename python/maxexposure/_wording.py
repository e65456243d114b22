"""Figures for people, in the library's own way."""

from maxexposure import _core


def readable(number: float) -> str:
    return f"{number:,.0f}" if number % 1 == 0 and abs(number) < 1 << 53 else f"{number:,.12g}"


def headline(result: _core.Result, range_count: int) -> str:
    share = f" ({result.newly_exposed_weight / result.total_weight:.1%})" if result.total_weight else ""
    return (
        f"Losing {len(result.removed):,} of {range_count:,} ranges newly exposes "
        f"{readable(result.newly_exposed_weight)}{share}"
    )
