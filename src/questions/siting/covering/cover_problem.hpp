// What is left of a covering problem after some decisions.
//
// It is a `Subproblem` in which to remove a range is to select it, and a group is gained as soon as one of
// its ranges is. Each group has two ranges or more, and one multiplier, from 0 to its weight. Its state is a
// `CoverState`, and it has no profits.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "questions/siting/selection.hpp"
#include "solve/bounds/fixing.hpp"
#include "solve/core/subproblem.hpp"

namespace maxexposure::solver {

inline constexpr std::size_t kMostLimits = 3;

/// An amount for each limit. Those that the selection does not have are 0.
using LimitAmounts = std::array<Cost, kMostLimits>;

/// The limits, as one subproblem has them.
struct CoverLimits {
  CoverLimits() = default;
  CoverLimits(std::span<const Limit> limits, const Subproblem& problem);

  [[nodiscard]] static bool fits(const LimitAmounts& cost, const LimitAmounts& room) {
    return cost[0] <= room[0] && cost[1] <= room[1] && cost[2] <= room[2];
  }

  std::size_t count = 0;
  LimitAmounts room = {};           // Negative if what is selected does not fit.
  std::vector<LimitAmounts> costs;  // For each range.
};

/// An inequality that every selection meets: the terms add up to `least` or more. A variable is a range,
/// which is 1 if it is selected; or, numbered after those, a group, which is 1 if it is left uncovered.
struct CoverCut {
  struct Term {
    Index variable;
    std::int32_t factor;
  };

  std::vector<Term> terms = {};
  std::int32_t least = 0;
  Units multiplier = 0;
};

/// Where the relaxation left off.
struct CoverState final : BoundState {
  std::array<double, kMostLimits> prices = {};  // For each limit: in units, for a cost of 1.
  std::vector<float> values;                    // For each range, from 0 to 1.
  std::vector<CoverCut> cuts;
};

/// For a multiplier. Anything will do, so what is negative or no number is 0.
inline Units units_near(double amount) {
  return amount > 0 ? static_cast<Units>(std::min(amount, 0x1p62)) : 0;
}

inline const CoverState& cover_state_of(const Subproblem& problem) {
  return static_cast<const CoverState&>(*problem.state);  // NOLINT(*-static-cast-downcast): it has no other.
}

/// The subproblem that is left after the fixings, in which groups with the same ranges are one. It keeps the
/// cuts that have a multiplier.
void reduce_cover(const Subproblem& parent, std::span<const Assignment> assignments, Subproblem& child,
                  WorkCounter& counter);

/// Gives up each open range that another open one can replace: one that costs no more, and covers all that it
/// does.
void give_up_dominated(const Subproblem& problem, const CoverLimits& limits,
                       std::span<Assignment> assignments, WorkCounter& counter);

}  // namespace maxexposure::solver
