"""What each solver did on one case, and how that is shown."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from bench.cases import Case
from bench.outcome import Outcome
from bench.peers import PEERS

OURS = "maxexposure"
HEADER = ["case", "exposed weight", "peak MB", OURS, *PEERS, "ratio"]


@dataclass(frozen=True)
class Comparison:
    case: Case
    ours: Outcome
    peak_bytes: int
    peers: dict[str, Outcome]

    @property
    def ratio(self) -> float:
        """The fastest peer's time over ours."""
        return min(peer.seconds for peer in self.peers.values()) / self.ours.seconds

    def cells(self) -> list[str]:
        is_lower_bound = not any(peer.proved for peer in self.peers.values())
        ratio = f"{self.ratio:,.0f}" if self.ratio >= 10 else f"{self.ratio:.2g}"
        if is_lower_bound:
            ratio = f"> {ratio}" if self.ours.proved else "-"
        elif not self.ours.proved:
            ratio = f"< {ratio}"
        outcomes = (_cell(outcome) for outcome in (self.ours, *self.peers.values()))
        return [self.case.name, f"{self.ours.value:,.0f}", f"{self.peak_bytes / 1e6:.0f}", *outcomes, ratio]


def _cell(outcome: Outcome) -> str:
    if outcome.proved:
        return f"{outcome.seconds:.3g} s"
    return f"gap {outcome.gap:.1%}" if math.isfinite(outcome.gap) else "no gap"


def summary(comparisons: Sequence[Comparison]) -> list[str]:
    """A Markdown table with a row for each group."""
    lines = [
        f"| group | cases | proved by {' / '.join([OURS, *PEERS])} | our slowest | mean ratio | least |",
        "| --- | --: | --: | --: | --: | --: |",
    ]
    for group in dict.fromkeys(comparison.case.group for comparison in comparisons):
        members = [comparison for comparison in comparisons if comparison.case.group == group]
        ours = [member.ours.seconds for member in members if member.ours.proved]
        counts = [len(ours), *(sum(member.peers[peer].proved for member in members) for peer in PEERS)]
        ratios = [member.ratio for member in members]
        cells = [
            group,
            str(len(members)),
            " / ".join(map(str, counts)),
            f"{max(ours):.2g} s" if ours else "-",
            f"{statistics.geometric_mean(ratios):,.1f}",
            f"{min(ratios):,.1f}",
        ]
        lines.append(f"| {' | '.join(cells)} |")
    return lines
