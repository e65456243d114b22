// What a load bound decides about single ranges and groups.
//
// Let L be the b-th largest load, and the slack be the bound less the least value that is worth finding.
// The loads of any set of at most b ranges add up to the bound or less, less max(0, L - load) for each of
// its ranges: call that the range's cost. So a set worth finding has no range, and no whole group, whose
// cost is over the slack. Leaving out one of the b largest loads lets in the (b+1)-th at best, so a range
// whose load is over that by more than the slack is in every such set. One pass over the pins.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "solve/loads.hpp"
#include "solve/subproblem.hpp"

namespace maxexposure {

enum class Fate : std::uint8_t { open, removed, kept };

/// Decisions about one subproblem.
struct Verdict {
  std::vector<Fate> fates;
  std::vector<Index> live_groups;  // Ascending. The others are given up.
};

/// Decides nothing.
Verdict open_verdict(const Subproblem& problem);

class Fixer {
 public:
  explicit Fixer(Watch& watch) : watch_(watch) {}

  /// `bound` is from the last sweep, and reaches `needed`.
  void judge(const Subproblem& problem, const LoadBound& bound, Units needed, Verdict& verdict);

  /// Whether the last verdict settles so much that it pays to compact and level again before branching.
  [[nodiscard]] bool is_decisive() const { return decisive_; }
  /// The range with the most weight in cheap, large groups. Only where the verdict is not decisive.
  [[nodiscard]] Index branching_range() const;

 private:
  Watch& watch_;
  std::vector<Units> costs_;
  std::vector<double> scores_;
  bool decisive_ = false;
};

}  // namespace maxexposure
