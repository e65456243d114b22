// The one place through which every node of the branch and bound passes, whatever its bound.
//
// It follows the debug solution, if the tuning has one: a set, usually a known optimum, that no step may lose
// while it is still worth finding. The idea and the name are SCIP's. With one it also makes the costly checks
// of each subproblem, and without one it costs nothing. The cheap checks are assertions.
#pragma once

#include <algorithm>
#include <span>
#include <stdexcept>
#include <string>

#include "solve/core/bound.hpp"
#include "solve/core/tuning.hpp"

namespace maxexposure::solver {

/// The debug solution had `value` before a step, which leaves room for `left` at most. Throws
/// std::logic_error if that loses it.
inline void check_debug_solution(const char* step, Units value, Units cutoff, Units left) {
  if (value >= cutoff && left < value) throw std::logic_error(std::string(step) + " lost the debug solution");
}

class Observer {
 public:
  Observer(Bound& bound, const Tuning& tuning) : bound_(bound), set_(tuning.debug_solution) {}

  bool tighten(Subproblem& problem, Units& bound) {
    const Units value = value_in(problem);
    const bool is_open = bound_.tighten(problem, bound);
    check("the bound", value, is_open ? bound : -1);
    if (!is_open || set_.empty()) return is_open;
    check("fixing", value, value_in(problem));
    if (const char* const broken = problem.broken_invariant()) throw std::logic_error(broken);
    return is_open;
  }

  Index split(Subproblem& problem, Subproblem& child) {
    const Units value = value_in(problem);
    const Index range = bound_.split(problem, child);
    check("branching", value, std::max(value_in(problem), value_in(child)));
    return range;
  }

 private:
  [[nodiscard]] Units value_in(const Subproblem& problem) const {
    return set_.empty() ? -1 : bound_.value_of(problem, set_);
  }
  void check(const char* step, Units value, Units left) const {
    if (value >= 0) check_debug_solution(step, value, bound_.cutoff_for(set_), left);
  }

  Bound& bound_;
  std::span<const Index> set_;
};

}  // namespace maxexposure::solver
