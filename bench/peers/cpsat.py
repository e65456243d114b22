"""CP-SAT, with a gap of zero. Every variable is Boolean, as suits it.

With few threads, its defaults leave the implications out of the linear relaxation, and it then proves almost
nothing. So it is told to use the full one.
"""

import math
import time
from pathlib import Path

from ortools.linear_solver.python import model_builder
from ortools.sat.python import cp_model

from bench import BenchError
from bench.outcome import Outcome
from bench.peers import serve


def read_model(path: Path) -> cp_model.CpModel:
    reader = model_builder.Model()
    if not reader.import_from_mps_file(str(path)):
        raise BenchError(f"CP-SAT cannot read {path}")
    program = reader.export_to_proto()
    model = cp_model.CpModel()
    variables = [
        model.new_int_var(int(each.lower_bound), int(each.upper_bound), "") for each in program.variable
    ]
    for row in program.constraint:
        terms = [variables[index] for index in row.var_index]
        model.add(
            cp_model.LinearExpr.weighted_sum(terms, list(map(int, row.coefficient))) <= int(row.upper_bound)
        )
    weights = [-each.objective_coefficient for each in program.variable]
    if all(weight.is_integer() for weight in weights):
        weights = list(map(int, weights))
    model.maximize(cp_model.LinearExpr.weighted_sum(variables, weights))
    return model


def solve(path: Path, threads: int, limit: float) -> Outcome:
    model = read_model(path)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.absolute_gap_limit = 0
    solver.parameters.linearization_level = 2
    solver.parameters.extra_subsolvers.append("max_lp")

    start = time.perf_counter()
    status = solver.solve(model)
    seconds = time.perf_counter() - start

    if status == cp_model.OPTIMAL:
        return Outcome(solver.objective_value, solver.objective_value, seconds, proved=True)
    if status == cp_model.FEASIBLE:
        return Outcome(solver.objective_value, solver.best_objective_bound, seconds, proved=False)
    if status != cp_model.UNKNOWN:
        raise BenchError(f"CP-SAT ended with: {solver.status_name(status)}")
    return Outcome(-math.inf, math.inf, seconds, proved=False)


if __name__ == "__main__":
    serve(solve)
