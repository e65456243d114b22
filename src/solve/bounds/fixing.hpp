// Reduced-cost fixing, for single ranges and whole groups.
//
// Let L be the b-th largest profit, and the slack be the bound less the least value that is worth finding. A
// range's reduced cost is max(0, L - profit). The profits of any set of at most b ranges add up to the bound
// at most, less the reduced cost of each of its ranges. So a set worth finding has no range, and no whole
// group, whose reduced cost is over the slack. Leaving out one of the b largest profits lets in the (b+1)-th
// at best, so a range whose profit is over that by more than the slack is in every such set. It costs one
// pass over the pins.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "solve/bounds/lagrangian.hpp"
#include "solve/core/subproblem.hpp"

namespace maxexposure::solver {

enum class Assignment : std::uint8_t { open, removed, kept };

/// Where both hold, the range is kept.
constexpr Assignment assignment_of(bool is_kept, bool is_removed) {
  if (is_kept) return Assignment::kept;
  return is_removed ? Assignment::removed : Assignment::open;
}

/// Decisions about one subproblem.
struct Fixings {
  std::vector<Assignment> assignments;
  std::vector<Index> live_groups;  // Ascending. The others are given up.
};

/// Decides nothing.
Fixings no_fixings(const Subproblem& problem);

class Fixer {
 public:
  explicit Fixer(WorkCounter& counter) : counter_(counter) {}

  /// `bound` is from the last sweep, and reaches `needed`.
  void fix(const Subproblem& problem, const ProfitBound& bound, Units needed, Fixings& fixings);

  /// Whether the last fixings settle so much that it pays to compact and descend again before branching.
  [[nodiscard]] bool is_decisive() const { return decisive_; }
  /// The range with the most weight in cheap, large groups. Only where the fixings are not decisive.
  [[nodiscard]] Index branching_range() const;

 private:
  WorkCounter& counter_;
  std::vector<Units> costs_;
  std::vector<double> scores_;
  bool decisive_ = false;
};

}  // namespace maxexposure::solver
