"""Our search for a fortification, with HiGHS as the adversary.

It keeps its attacks and branches on an unmet one, ends a branch on attacks that share no range, starts HiGHS
from the best unmet attack, and stops it at the weight that matters. It solves the last q only.
"""

import math
import time
from pathlib import Path

import numpy as np
from highspy import Highs, HighsModelStatus

from bench import BenchError


class Search:
    def __init__(self, model: Path) -> None:
        self.highs = Highs()
        self.highs.setOptionValue("output_flag", False)
        self.highs.readModel(str(model))
        self.highs.setOptionValue("mip_rel_gap", 0.0)
        program = self.highs.getLp()
        self.ranges = np.array([i for i, name in enumerate(program.col_names_) if name[0] == "x"], np.int32)
        self.attacks: list[tuple[float, frozenset[int]]] = []
        self.best = math.inf
        self.seconds = 0.0

    def unmet(self, plan: frozenset[int]) -> list[tuple[float, frozenset[int]]]:
        return [(weight, ranges) for weight, ranges in self.attacks if not ranges & plan]

    def attack(self, plan: frozenset[int]) -> None:
        count = len(self.ranges)
        upper = np.array([0.0 if column in plan else 1.0 for column in self.ranges])
        self.highs.changeColsBounds(count, self.ranges, np.zeros(count), upper)
        self.highs.setOptionValue("objective_target", -self.best)  # The model minimises the negative.
        if known := self.unmet(plan):
            chosen = max(known, key=lambda attack: attack[0])[1]
            self.highs.setSolution(count, self.ranges, np.array([float(i in chosen) for i in self.ranges]))
        start = time.perf_counter()
        self.highs.run()
        self.seconds += time.perf_counter() - start
        if self.highs.getModelStatus() not in (HighsModelStatus.kOptimal, HighsModelStatus.kObjectiveTarget):
            raise BenchError(f"HiGHS ended with: {self.highs.getModelStatus()}")
        values = self.highs.getSolution().col_value
        weight = -self.highs.getInfo().objective_function_value
        self.attacks.append((weight, frozenset(int(i) for i in self.ranges if values[i] > 0.5)))
        self.best = min(self.best, weight)

    def run(self, plan: frozenset[int], left_out: frozenset[int], left: int) -> None:
        def threats() -> list[frozenset[int]]:
            return [ranges - left_out for weight, ranges in self.unmet(plan) if weight >= self.best]

        if not threats():
            self.attack(plan)
        by_size = sorted(threats(), key=len)
        apart: list[frozenset[int]] = []
        for ranges in by_size:
            if not any(ranges & other for other in apart):
                apart.append(ranges)
        if len(apart) > left:
            return
        for column in sorted(by_size[0]):
            self.run(plan | {column}, left_out, left - 1)
            left_out |= {column}


def fortify_with_highs(model: Path, q: int) -> tuple[float, float]:
    """The worst case under the best plan, and the seconds spent inside HiGHS."""
    search = Search(model)
    search.run(frozenset(), frozenset(), q)
    return search.best, search.seconds
