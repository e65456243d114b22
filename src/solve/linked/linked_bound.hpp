// The bound for linked groups, with a count or with costs. At a node it descends, fixes and compacts while
// that pays, as for a plain network.
#pragma once

#include <vector>

#include "solve/core/bound.hpp"
#include "solve/core/tuning.hpp"
#include "solve/linked/linked_fixing.hpp"
#include "solve/linked/linked_reduction.hpp"
#include "solve/linked/share_descent.hpp"

namespace maxexposure::solver {

class LinkedBound final : public Bound {
 public:
  /// At the root it descends for longer, and each bound also goes to the incumbent.
  LinkedBound(Incumbent& incumbent, WorkCounter& counter, const Tuning& tuning, bool is_root = false)
      : Bound(incumbent),
        counter_(counter),
        rules_(tuning.rules),
        is_root_(is_root),
        descent_(counter),
        fixer_(descent_.knapsack(), counter),
        reducer_(counter) {}

  /// If it returns true, the problem has a cause, and each fits by itself.
  bool tighten(Subproblem& problem, Units& bound) override;
  Index split(Subproblem& problem, Subproblem& child) override;
  void apply(const Subproblem& parent, const Fixings& fixings, Subproblem& child,
             WorkCounter& counter) override;

 private:
  /// Offers the best set, if the problem is so small that this is plain. Returns whether it was.
  bool solve_outright(Subproblem& problem);
  /// Returns whether a set worth finding may be left.
  bool descend(Subproblem& problem, Units& bound);
  bool lower(const Subproblem& problem, Units& bound);
  [[nodiscard]] Units slack_of(const Subproblem& problem) const;
  void offer_rounded(const Subproblem& problem);
  void offer_best_cause(const Subproblem& problem);

  WorkCounter& counter_;
  Rules rules_;
  bool is_root_;
  ShareDescent descent_;
  LinkedFixer fixer_;
  LinkedReducer reducer_;
  Fixings fixings_;
  Subproblem spare_;
  std::vector<Index> order_;
  std::vector<char> is_taken_;
};

}  // namespace maxexposure::solver
