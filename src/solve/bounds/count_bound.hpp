// The bound where only the number of ranges is limited. At a node it descends, fixes and compacts while that
// pays.
#pragma once

#include "solve/bounds/fixing.hpp"
#include "solve/bounds/lagrangian.hpp"
#include "solve/core/debug_solution.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/reduction.hpp"
#include "solve/core/subproblem.hpp"
#include "solve/core/tuning.hpp"

namespace maxexposure {

class CountBound {
 public:
  /// At the root, each bound also goes to the incumbent.
  CountBound(Incumbent& incumbent, WorkCounter& counter, const Tuning& tuning, bool is_root = false)
      : incumbent_(incumbent),
        counter_(counter),
        uses_fixing_(tuning.rules.fixing),
        is_root_(is_root),
        debug_(tuning.debug_solution),
        descent_(counter),
        fixer_(counter),
        reducer_(counter) {}

  /// Whether a set worth finding may be left. If so, `problem` has had a dual descent and has more ranges
  /// than budget.
  bool tighten(Subproblem& problem, Units& bound);

  /// For the problem that was last tightened: keeps one range in it, and removes that range in `child`.
  /// Returns the range as the coverage numbers it.
  Index split(Subproblem& problem, Subproblem& child);

 private:
  ProfitBound descend(Subproblem& problem, Units& bound);

  Incumbent& incumbent_;
  WorkCounter& counter_;
  bool uses_fixing_;
  bool is_root_;
  DebugSolution debug_;
  DualDescent descent_;
  Fixer fixer_;
  Reducer reducer_;
  Fixings fixings_;
  Subproblem spare_;
};

}  // namespace maxexposure
