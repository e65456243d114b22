// The Lagrangian bound for maximal covering (Galvao and ReVelle, 1996).
//
// A covering subproblem is a `Subproblem` in which to remove a range is to choose it, and a group is gained
// as soon as one of its ranges is. `multipliers` has a share for each group, and `profit` one for each range:
// where primal_dual.hpp left off.
//
// Give each group a multiplier from 0 to its weight, and let a range's profit be its own weight plus the
// multipliers of its groups. A plan covers at most the profits of its choices, plus what each group weighs
// over its multiplier. Dantzig's bound on that knapsack of profits is worked out in whole numbers, so it
// holds whatever the multipliers are. It also fixes each range whose profit is too far from its price.
#pragma once

#include <vector>

#include "questions/siting/covering/primal_dual.hpp"
#include "solve/bounds/fixing.hpp"
#include "solve/core/bound.hpp"
#include "solve/core/tuning.hpp"

namespace maxexposure::solver {

class CoveringBound final : public Bound {
 public:
  /// At the root it iterates for longer, and each bound also goes to the incumbent.
  CoveringBound(Incumbent& incumbent, WorkCounter& counter, const Tuning& tuning, bool is_root = false)
      : Bound(incumbent), counter_(counter), rules_(tuning.rules), is_root_(is_root) {}

  bool tighten(Subproblem& problem, Units& bound) override;
  Index split(Subproblem& problem, Subproblem& child) override;
  void apply(const Subproblem& parent, const Fixings& fixings, Subproblem& child,
             WorkCounter& counter) override;

 private:
  enum class NodeState : std::uint8_t { closed, fixed, open };

  /// Chooses what is free, and gives up what does not fit or adds nothing. Returns false if the choices so
  /// far do not fit.
  bool simplify(Subproblem& problem);
  NodeState descend(Subproblem& problem, Units& bound);
  /// Sets each range's lead over its price, and returns the bound.
  Units price(const Subproblem& problem);
  /// Returns how many ranges are fixed.
  std::size_t fix(Units slack);
  void round(const Subproblem& problem);
  void apply_fixings(Subproblem& problem);

  WorkCounter& counter_;
  const Rules& rules_;
  bool is_root_;
  Cost room_ = 0;
  std::vector<Cost> costs_;
  std::vector<Units> leads_;
  Fixings fixings_;
  Subproblem spare_;
};

}  // namespace maxexposure::solver
