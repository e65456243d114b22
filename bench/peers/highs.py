"""HiGHS, with a gap of zero and otherwise its defaults."""

import math
import time
from pathlib import Path

from highspy import Highs, HighsModelStatus, HighsStatus, SolutionStatus

from bench import BenchError
from bench.outcome import Outcome
from bench.peers import serve


def solve(model: Path, threads: int, limit: float) -> Outcome:
    highs = Highs()
    _set_options(highs, output_flag=False)
    if highs.readModel(str(model)) == HighsStatus.kError:
        raise BenchError(f"HiGHS cannot read {model}")
    # After the reading, which the time limit would also cut short.
    _set_options(highs, mip_rel_gap=0.0, mip_abs_gap=0.0, threads=threads, time_limit=limit)

    start = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - start

    status, info = highs.getModelStatus(), highs.getInfo()
    value = -info.objective_function_value
    if status == HighsModelStatus.kOptimal:
        return Outcome(value, value, seconds, proved=True)
    if status != HighsModelStatus.kTimeLimit:
        raise BenchError(f"HiGHS ended with: {highs.modelStatusToString(status)}")
    found = info.primal_solution_status == int(SolutionStatus.kSolutionStatusFeasible)
    return Outcome(value if found else -math.inf, -info.mip_dual_bound, seconds, proved=False)


def _set_options(highs: Highs, **options: float) -> None:
    for name, setting in options.items():
        if highs.setOptionValue(name, setting) != HighsStatus.kOk:
            raise BenchError(f"HiGHS refused {name} = {setting}")


if __name__ == "__main__":
    serve(solve)
