"""SCIP, with its defaults, which include a gap of zero.

Its branch and bound runs on one thread. Its concurrent mode, which races copies on more, is slower here.
"""

import math
import time
from pathlib import Path

from pyscipopt import Model

from bench import BenchError
from bench.outcome import Outcome
from bench.peers import serve


def solve(path: Path, threads: int, limit: float) -> Outcome:
    model = Model()
    model.hideOutput()
    model.readProblem(str(path))
    model.setParams({"limits/time": limit, "limits/gap": 0.0, "lp/threads": threads})

    start = time.perf_counter()
    model.optimize()
    seconds = time.perf_counter() - start

    status = model.getStatus()
    if status not in ("optimal", "timelimit"):
        raise BenchError(f"SCIP ended with: {status}")
    value = -model.getPrimalbound() if model.getNSols() > 0 else -math.inf
    if status == "optimal":
        return Outcome(value, value, seconds, proved=True)
    bound = -model.getDualbound()
    return Outcome(value, math.inf if model.isInfinity(bound) else bound, seconds, proved=False)


if __name__ == "__main__":
    serve(solve)
