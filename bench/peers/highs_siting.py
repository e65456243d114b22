"""Siting as a mixed-integer program for HiGHS, on merged groups: Church and ReVelle's model."""

import math
import time
from collections import Counter
from dataclasses import dataclass

import numpy as np
from highspy import Highs, HighsModelStatus, HighsVarType, kHighsInf

from bench import BenchError
from bench.siting_cases import Case, Question


@dataclass(frozen=True)
class Found:
    """The value is the exposed weight, or for `cover` the number of sites."""

    value: float
    lower_bound: float
    seconds: float
    proved: bool


def solve(case: Case, question: Question, threads: int, limit: float) -> Found:
    """Only the time inside HiGHS counts. It has a gap of zero, and otherwise its defaults."""
    highs = Highs()
    highs.setOptionValue("output_flag", False)
    for name, setting in {"mip_rel_gap": 0.0, "threads": threads, "time_limit": limit}.items():
        highs.setOptionValue(name, setting)
    _build(highs, case, question)
    start = time.perf_counter()
    highs.run()
    seconds = min(time.perf_counter() - start, limit)
    status, info = highs.getModelStatus(), highs.getInfo()
    if status not in (HighsModelStatus.kOptimal, HighsModelStatus.kTimeLimit):
        raise BenchError(f"HiGHS ended with: {highs.modelStatusToString(status)}")
    value = info.objective_function_value
    value = round(value) if math.isfinite(value) else math.inf
    return Found(value, info.mip_dual_bound, seconds, proved=status == HighsModelStatus.kOptimal)


def _build(highs: Highs, case: Case, question: Question) -> None:
    """A whole variable says that a site is there, and a real one that a group is covered."""
    groups: Counter[tuple[int, ...]] = Counter()
    starts, sites = case.covers.indptr, case.covers.indices
    for point, weight in enumerate(case.weights):
        groups[tuple(sorted(sites[starts[point] : starts[point + 1]]))] += weight
    del groups[()]
    count = case.covers.shape[1]
    all_sites, all_groups = np.arange(count), count + np.arange(len(groups))
    weights = np.array(list(groups.values()), dtype=float)
    highs.addVars(count + len(groups), np.zeros(count + len(groups)), np.ones(count + len(groups)))
    highs.changeColsIntegrality(count, all_sites, np.full(count, HighsVarType.kInteger))
    for variable, holders in zip(all_groups, groups, strict=True):
        highs.addRow(0, kHighsInf, len(holders) + 1, [*holders, variable], [1] * len(holders) + [-1])

    if question.form == "cover":
        highs.changeColsCost(count, all_sites, np.ones(count))
        highs.addRow(question.amount, kHighsInf, len(groups), all_groups, weights)
        return
    highs.changeColsCost(len(groups), all_groups, -weights)
    highs.changeObjectiveOffset(float(case.weights.sum()))
    candidates = np.flatnonzero(question.is_candidate)
    standing = count - len(candidates)
    if question.form != "close":
        highs.addRow(0, question.amount, len(candidates), candidates, np.ones(len(candidates)))
    if question.form != "add":
        left = standing - question.amount if question.form == "close" else standing
        highs.addRow(left, left, count, all_sites, np.ones(count))
