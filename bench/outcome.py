"""What a solver claims about a case, and whether two such claims can both be true."""

import math
from dataclasses import dataclass

# Peers sum their objective in floating point.
RELATIVE_TOLERANCE = 1e-8


@dataclass(frozen=True)
class Outcome:
    """The optimum lies between `value` and `bound`. A run stopped at its limit took exactly that long."""

    value: float
    bound: float
    seconds: float
    proved: bool

    @property
    def gap(self) -> float:
        """How far the bound is over the value, as a fraction of the value."""
        if self.proved:
            return 0
        return (self.bound - self.value) / self.value if self.value > 0 else math.inf

    def __str__(self) -> str:
        return f"{self.value:.12g}" if self.proved else f"{self.value:.12g} to {self.bound:.12g}"


def agree(first: Outcome, second: Outcome) -> bool:
    """Neither found a set that beats the other's bound. For two proofs, the values are equal."""
    return _at_most(first.value, second.bound) and _at_most(second.value, first.bound)


def _at_most(value: float, bound: float) -> bool:
    return value <= bound + RELATIVE_TOLERANCE * abs(bound)
