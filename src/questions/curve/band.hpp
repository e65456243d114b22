// The bound for a band: a run of neighbouring budgets that share one tree.
//
// The same profits bound every budget, and peeling one set passes through a set for each. What fixing rules
// out for each of the budgets is ruled out for all, and likewise for what it rules in. So one tree can serve
// them all: a node keeps the budgets whose bounds it has not closed.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solve/bounds/fixing.hpp"
#include "solve/bounds/lagrangian.hpp"
#include "solve/core/bound.hpp"
#include "solve/core/tuning.hpp"

namespace maxexposure::solver {

/// The budgets that are open in a band's subproblem, ascending. For each, the subproblem holds every set that
/// is worth finding, and its own budget is that of the last.
const std::vector<std::size_t>& budgets_of(const Subproblem& band);
void set_budgets(Subproblem& band, std::vector<std::size_t> ks);

class BandBound final : public Bound {
 public:
  /// `incumbents` has one for each k from 0.
  BandBound(std::span<Incumbent> incumbents, WorkCounter& counter, const Tuning& tuning);

  bool tighten(Subproblem& band, Units& bound) override;
  Index split(Subproblem& band, Subproblem& child) override;
  [[nodiscard]] Units value_of(const Subproblem& band, std::span<const Index> set) const override;
  [[nodiscard]] Units cutoff_for(std::span<const Index> set) const override;

  /// For a root: gives each incumbent a bound and, if asked, sets. Forgets the budgets that are then settled.
  void improve(Subproblem& band, int sweeps, bool seeks_sets);
  /// For the band that was last improved: the band of these of its budgets.
  [[nodiscard]] Subproblem part(const Subproblem& band, std::span<const std::size_t> ks,
                                WorkCounter& counter) const;

 private:
  [[nodiscard]] ProfitBound bound_for(const Subproblem& band, std::size_t k) const;
  void descend(Subproblem& band);
  void seek_sets(const Subproblem& band);
  void offer_most_profitable(const Subproblem& band, std::span<const std::size_t> ks);
  [[nodiscard]] Fixings fix(const Subproblem& band, std::span<const std::size_t> ks,
                            WorkCounter& counter) const;

  std::span<Incumbent> incumbents_;
  WorkCounter& counter_;
  bool uses_fixing_;
  DualDescent descent_;
  Fixings fixings_;
  std::vector<Index> by_profit_;  // The first few.
  std::vector<Units> sums_;       // Of their profits, from none.
};

/// Branches and bounds for all the band's budgets at once. Returns whether that settled them within the work.
bool explore(const Subproblem& band, std::span<Incumbent> incumbents, Work work, Clock& clock,
             const Tuning& tuning);

}  // namespace maxexposure::solver
