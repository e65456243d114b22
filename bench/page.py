"""Puts a comparison into a page of the docs: its tables between two marks, and its plot beside the page."""

import datetime
import os
import platform
import re
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure

from bench import BenchError
from bench.comparison import HEADER, OURS, Comparison, summary
from bench.peers import PEERS

BEGIN, END = "<!-- results -->", "<!-- end of results -->"


def write_page(page: Path, setting: str, comparisons: Sequence[Comparison]) -> None:
    before, begin, rest = page.read_text(encoding="utf-8").partition(BEGIN)
    _, end, after = rest.partition(END)
    if not end:
        raise BenchError(f"{page} has no part from {BEGIN} to {END}")
    plot = page.with_suffix(".svg")
    compared = [comparison for comparison in comparisons if comparison.peers]
    if not compared:
        raise BenchError("no case has a model for the peers, so there is nothing to plot")
    _plot(compared, plot)
    packages = ", ".join(f"{name} {version(name)}" for name in ("highspy", "ortools", "pyscipopt"))
    rows = [
        HEADER,
        ["---", *["--:"] * (len(HEADER) - 1)],
        *(comparison.cells() for comparison in comparisons),
    ]
    lines = [
        f"Measured on {datetime.date.today()}, on {_machine()}, with {packages}. {setting}",
        "",
        *summary(comparisons),
        "",
        f"![Cases proved against time]({plot.name})",
        "",
        *(f"| {' | '.join(row)} |" for row in rows),
    ]
    page.write_text("\n".join([before + begin, *lines, end + after]), encoding="utf-8")


def _machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return f"{os.cpu_count()} cores of {model[1] if model else platform.machine()}"


def _plot(comparisons: Sequence[Comparison], path: Path) -> None:
    outcomes = {OURS: [comparison.ours for comparison in comparisons]}
    outcomes |= {peer: [comparison.peers[peer] for comparison in comparisons] for peer in PEERS}
    seconds = [outcome.seconds for each in outcomes.values() for outcome in each]
    figure = Figure(figsize=(7, 3.8), layout="constrained")
    axes = figure.subplots()
    for name, each in outcomes.items():
        times = sorted(outcome.seconds for outcome in each if outcome.proved)
        counts = [*range(len(times) + 1), len(times)]
        axes.step([min(seconds) / 2, *times, max(seconds)], counts, where="post", label=name)
    axes.set(xscale="log", xlabel="seconds for one case", ylabel=f"cases proved, of {len(comparisons)}")
    axes.set(xlim=(min(seconds) / 2, max(seconds)), ylim=(0, len(comparisons)))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left")
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": OURS}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
