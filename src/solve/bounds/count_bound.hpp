// The bound where only the number of ranges is limited. At a node it descends, fixes and compacts while that
// pays.
#pragma once

#include "solve/bounds/fixing.hpp"
#include "solve/bounds/lagrangian.hpp"
#include "solve/core/bound.hpp"
#include "solve/core/reduction.hpp"
#include "solve/core/subproblem.hpp"
#include "solve/core/tuning.hpp"

namespace maxexposure::solver {

class CountBound final : public Bound {
 public:
  /// At the root, each bound also goes to the incumbent.
  CountBound(Incumbent& incumbent, WorkCounter& counter, const Tuning& tuning, bool is_root = false)
      : Bound(incumbent),
        counter_(counter),
        uses_fixing_(tuning.rules.fixing),
        is_root_(is_root),
        descent_(counter),
        fixer_(counter),
        reducer_(counter) {}

  /// If it returns true, `problem` has had a dual descent and has more ranges than budget.
  bool tighten(Subproblem& problem, Units& bound) override;
  Index split(Subproblem& problem, Subproblem& child) override;
  /// The same, on the open range with the highest score.
  Index split_by(Subproblem& problem, Subproblem& child, const std::function<float(Index)>& score);

 private:
  ProfitBound descend(Subproblem& problem, Units& bound);
  Index split_on(Index range, Subproblem& problem, Subproblem& child);

  WorkCounter& counter_;
  bool uses_fixing_;
  bool is_root_;
  DualDescent descent_;
  Fixer fixer_;
  Reducer reducer_;
  Fixings fixings_;
  Subproblem spare_;
};

}  // namespace maxexposure::solver
