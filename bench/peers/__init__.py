"""The solvers that we compare with.

A peer is a module of this package, run as `python -m MODULE MODEL.mps THREADS LIMIT`, whose last line
of output is an `Outcome` in JSON. That is of the exposed weight, whose negative the model minimises.
A process for each run keeps the peers' libraries and thread pools
apart, and lets us end one that ignores its limit.
"""

import json
import math
import subprocess
import sys
from collections.abc import Callable
from dataclasses import asdict, replace
from pathlib import Path

from bench import ROOT, BenchError
from bench.outcome import Outcome

PEERS = {"HiGHS": "bench.peers.highs", "CP-SAT": "bench.peers.cpsat", "SCIP": "bench.peers.scip"}

# Time beyond the limit for a peer to load, read the model and notice that it should stop.
GRACE_SECONDS = 60


def run_peer(name: str, model: Path, threads: int, limit: float) -> Outcome:
    command = [sys.executable, "-m", PEERS[name], str(model), str(threads), str(limit)]
    try:
        done = subprocess.run(
            command, cwd=ROOT, capture_output=True, text=True, timeout=limit + GRACE_SECONDS
        )
    except subprocess.TimeoutExpired:
        return Outcome(-math.inf, math.inf, limit, proved=False)
    if done.returncode != 0:
        raise BenchError(f"{name}: exit {done.returncode}: {done.stderr.strip()}")
    outcome = Outcome(**json.loads(done.stdout.splitlines()[-1]))
    return replace(outcome, seconds=min(outcome.seconds, limit) if outcome.proved else limit)


def serve(solve: Callable[[Path, int, float], Outcome]) -> None:
    """The peer's side of `run_peer`."""
    model, threads, limit = sys.argv[1:]
    print(json.dumps(asdict(solve(Path(model), int(threads), float(limit)))))
