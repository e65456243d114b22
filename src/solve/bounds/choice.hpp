// Which bound serves which subproblem.
#pragma once

#include <memory>

#include "solve/bounds/count_bound.hpp"
#include "solve/bounds/knapsack_bound.hpp"
#include "solve/linked/linked_bound.hpp"

namespace maxexposure::solver {

/// The Lagrangian bound for the problem's groups and its constraint: a count, or costs. `tuning` must outlive
/// it.
inline MakeBound lagrangian_bound(const Subproblem& problem, const Tuning& tuning, bool is_root = false) {
  return [is_linked = problem.is_linked, costs = problem.costs, &tuning, is_root](
             Incumbent& incumbent, WorkCounter& counter) -> std::unique_ptr<Bound> {
    if (is_linked) return std::make_unique<LinkedBound>(incumbent, counter, tuning, is_root);
    if (costs != nullptr) return std::make_unique<KnapsackBound>(*costs, incumbent, counter, tuning, is_root);
    return std::make_unique<CountBound>(incumbent, counter, tuning, is_root);
  };
}

}  // namespace maxexposure::solver
