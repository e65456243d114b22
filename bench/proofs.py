"""What a proof costs to write and to check, beside a plain solve and the general solvers."""

import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from bench import SCRATCH, BenchError
from bench.cases import prepare
from bench.comparison import Comparison
from bench.program import result_of
from bench.table import Table

LEAST_ALLOWED_SECONDS = 0.1


def measure_proofs(comparisons: Sequence[Comparison], veripb: Path, program: Path) -> None:
    """Even networks are left out: their method writes no proof, and the one that does is far slower there."""
    table = Table(["proof", "solve s", "check s", "model MB", "proof MB"], 24)
    over_plain, under_peers = [], []
    for comparison in comparisons:
        if comparison.case.name.startswith("hex"):
            continue
        with tempfile.TemporaryDirectory(dir=SCRATCH) as folder:
            files = [Path(folder) / "model.opb", Path(folder) / "proof.pbp"]
            result = result_of(["solve", *prepare(comparison.case, program), "--proof", folder], program)
            start = time.perf_counter()
            output = subprocess.run([veripb, *files], capture_output=True, text=True).stdout
            checking, solving = time.perf_counter() - start, result["seconds"]["solve"]
            bounds = re.search(r"s VERIFIED BOUNDS (\S+) <= obj <= \1$", output, re.MULTILINE)
            scale = re.search(r"times (\S+)\.\n", files[0].read_text())
            weight = result["newly_exposed_weight"]
            if not bounds or not scale or abs(int(bounds[1]) / float(scale[1]) + weight) > 1e-9 * weight:
                raise BenchError(f"{comparison.case.name}: VeriPB says {output[-300:]}")
            sizes = (f"{file.stat().st_size / 1e6:.2f}" for file in files)
            table.print_row([comparison.case.name, f"{solving:.2g}", f"{checking:.2g}", *sizes])
        over_plain.append(solving / max(10 * comparison.ours.seconds, LEAST_ALLOWED_SECONDS))
        under_peers.append(min(peer.seconds for peer in comparison.peers.values()) / (solving + checking))
    print(f"\nSolving, as a part of 10 plain solves or 0.1 s: {statistics.geometric_mean(over_plain):.2f}.")
    print(f"The fastest peer, over solving and checking: {statistics.geometric_mean(under_peers):.1f}.")
