// The semidefinite bound, for dense graphs: every group has two ranges, and most ranges share one with many
// others.
//
// There the Lagrangian bound is far too high, as every range can claim its heaviest edges. Give each range a
// sign, + for removed, beside one more sign that stands for +. The exposed weight is then a quadratic form in
// the signs, and the number removed is a linear equation. Its semidefinite relaxation with triangle
// inequalities is the bound of BiqCrunch (Krislock, Malick and Roupin, 2017), and hypermetric.hpp adds longer
// ones. low_rank.hpp solves that roughly, and certificate.hpp makes the result exact. A node takes
// milliseconds, where the Lagrangian bound takes microseconds.
#pragma once

#include "model/exposure.hpp"
#include "solve/bounds/count_bound.hpp"

namespace maxexposure::solver {

class SemidefiniteBound final : public Bound {
 public:
  /// Whether it applies, and its matrices are small.
  static bool suits(const Subproblem& problem);

  SemidefiniteBound(Incumbent& incumbent, WorkCounter& counter, const Tuning& tuning)
      : Bound(incumbent), counter_(counter), count_bound_(incumbent, counter, tuning) {}

  bool tighten(Subproblem& problem, Units& bound) override;
  Index split(Subproblem& problem, Subproblem& child) override;

 private:
  WorkCounter& counter_;
  CountBound count_bound_;
};

}  // namespace maxexposure::solver
