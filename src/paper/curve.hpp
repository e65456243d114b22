// The best that each budget does in a part of the plane, and the best split of a budget among such parts.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "paper/run.hpp"

namespace maxexposure::paper {

/// The paper's local(P, R, budget).
struct Step {
  std::size_t budget = 0;
  double weight = 0;
  std::vector<Index> removed = {};
};

/// Budgets ascend from 0, and weights never fall. A budget that is left out does as well as the one before.
using Curve = std::vector<Step>;

/// The paper's global(1, budget).
struct Split {
  double weight = 0;
  std::vector<std::size_t> steps;  ///< The position of the chosen step in each curve.
};

/// Step 2 of Algorithm 2. Takes O(budget) time for each step, and O(budget) memory in all.
Split best_split(Run& run, std::span<const Curve> curves, std::size_t budget);

/// The ranges of the chosen steps. One that several parts remove is repeated.
std::vector<Index> removed_by(const Split& split, std::span<const Curve> curves);

}  // namespace maxexposure::paper
