// A debug mode. It follows one set, usually a known optimum, and throws std::logic_error with the name of the
// first rule that loses the set while it is still worth finding.
#pragma once

#include <span>
#include <stdexcept>
#include <string>

#include "solve/core/subproblem.hpp"

namespace maxexposure {

class DebugSolution {
 public:
  /// `watched` is ascending, as the coverage numbers ranges. If it is empty the sentinel costs nothing.
  explicit DebugSolution(std::span<const Index> watched) : set_(watched) {}

  /// What the subproblem gives if its watched ranges are removed; -1 if they are more than its budget.
  [[nodiscard]] Units value_in(const Subproblem& problem) const { return problem.value_of(set_); }

  /// The set had `value` before the rule, which leaves room for `left` at most.
  static void check(const char* rule, Units value, Units needed, Units left) {
    if (value >= needed && left < value) throw std::logic_error(std::string(rule) + " lost the watched set");
  }

 private:
  std::span<const Index> set_;
};

}  // namespace maxexposure
