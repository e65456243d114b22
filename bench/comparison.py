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
    peers: dict[str, Outcome]  # Empty for a case that has no model.

    @property
    def ratio(self) -> float:
        """The fastest peer's time over ours."""
        return min(peer.seconds for peer in self.peers.values()) / self.ours.seconds

    def other_claims(self) -> dict[str, Outcome]:
        """What ours must agree with: the peers, or without them the case's file."""
        if self.peers or self.case.expected is None:
            return self.peers
        return {"the case file": self.case.expected}

    def cells(self) -> list[str]:
        ours = [self.case.name, f"{self.ours.value:,.0f}", f"{self.peak_bytes / 1e6:.0f}", _cell(self.ours)]
        if not self.peers:
            return [*ours, *["no model"] * len(PEERS), "-"]
        is_lower_bound = not any(peer.proved for peer in self.peers.values())
        ratio = f"{self.ratio:,.0f}" if self.ratio >= 10 else f"{self.ratio:.2g}"
        if is_lower_bound:
            ratio = f"> {ratio}" if self.ours.proved else "-"
        elif not self.ours.proved:
            ratio = f"< {ratio}"
        return [*ours, *map(_cell, self.peers.values()), ratio]


def _cell(outcome: Outcome) -> str:
    if outcome.proved:
        return f"{outcome.seconds:.3g} s"
    return f"gap {outcome.gap:.1%}" if math.isfinite(outcome.gap) else "no gap"


def summary(comparisons: Sequence[Comparison]) -> list[str]:
    """A Markdown table with a row for each group, and one for all of them."""
    compared = [comparison for comparison in comparisons if comparison.peers]
    groups: dict[str, list[Comparison]] = {}
    for comparison in compared:
        groups.setdefault(comparison.case.group, []).append(comparison)
    if len(groups) > 1:
        groups["all"] = compared
    lines = [
        f"| group | cases | proved by {' / '.join([OURS, *PEERS])} | our slowest | mean ratio | least |",
        "| --- | --: | --: | --: | --: | --: |",
    ]
    for group, members in groups.items():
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
    if left_out := [comparison.case.name for comparison in comparisons if not comparison.peers]:
        lines += ["", f"Left out of these figures, as the peers have no model: {', '.join(left_out)}."]
    return lines
