"""What a solver tells while it runs."""

import contextlib
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from maxexposure._wording import readable

_QUIET_SECONDS = 0.5


@dataclass(frozen=True)
class Progress:
    """The answer lies between the bounds. They are exposed weights; for a target, numbers of ranges."""

    lower_bound: float
    upper_bound: float
    k: int | None
    """The one that a curve is at."""
    seconds: float


Watch = bool | Callable[[Progress], object]


@contextlib.contextmanager
def watching(progress: Watch) -> Iterator[Callable[[float, float, int | None, float], object] | None]:
    """The library's callback. True draws one line on standard error, in a way that notebooks know too."""
    if callable(progress):
        yield lambda *values: progress(Progress(*values))
        return
    width = 0

    def draw(lower: float, upper: float, k: int | None, seconds: float) -> None:
        nonlocal width
        if seconds >= _QUIET_SECONDS:
            subject = "the answer" if k is None else f"the answer for k = {k}"
            line = f"{seconds:.1f} s: {subject} is from {readable(lower)} to {readable(upper)}"
            width = max(width, len(line))
            print("\r" + line.ljust(width), end="", file=sys.stderr, flush=True)

    try:
        yield draw if progress else None
    finally:
        if width:
            print("\r" + " " * width + "\r", end="", file=sys.stderr, flush=True)
