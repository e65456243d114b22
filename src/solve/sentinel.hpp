// A debug mode. It follows one set, usually a known optimum, and throws std::logic_error with the name of the
// first rule that loses the set while it is still worth finding.
#pragma once

#include <algorithm>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "solve/subproblem.hpp"

namespace maxexposure {

class Sentinel {
 public:
  /// `watched` is ascending, as the coverage numbers ranges. If it is empty the sentinel costs nothing.
  explicit Sentinel(std::span<const Index> watched) : watched_(watched) {}

  /// What the subproblem gives if its watched ranges are removed; -1 if they are more than its budget.
  [[nodiscard]] Units value_in(const Subproblem& problem) const {
    if (watched_.empty()) return -1;
    const auto is_watched = [&](Index range) {
      return std::ranges::binary_search(watched_, problem.origin[range]);
    };
    Units value = problem.gained;
    std::size_t count = 0;
    for (Index range = 0; range < problem.range_count(); ++range) {
      if (!is_watched(range)) continue;
      value += problem.own[range];
      ++count;
    }
    for (Index group = 0; group < problem.group_count(); ++group) {
      if (std::ranges::all_of(problem.ranges_of(group), is_watched)) value += problem.weight[group];
    }
    return count <= problem.budget ? value : -1;
  }

  /// The set had `value` before the rule, which leaves room for `left` at most.
  static void check(const char* rule, Units value, Units needed, Units left) {
    if (value >= needed && left < value) throw std::logic_error(std::string(rule) + " lost the watched set");
  }

 private:
  std::span<const Index> watched_;
};

}  // namespace maxexposure
