// The work that a run of neighbouring budgets can share.
//
// The same profits bound every budget, and peeling one set passes through a set for each. What fixing
// (solve/bounds/fixing.hpp) rules out for each of the budgets is ruled out for all, and likewise for what it
// rules in. So one tree can serve them all: a node keeps the budgets whose bounds it has not closed.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solve/bounds/fixing.hpp"
#include "solve/bounds/lagrangian.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/subproblem.hpp"

namespace maxexposure {

class Band {
 public:
  /// `ks` is ascending, and `incumbents` has one for each k from 0. For each of `ks`, `problem` holds every
  /// set that is worth finding, and its budget is that of the last.
  Band(Subproblem problem, std::vector<std::size_t> ks, std::span<Incumbent> incumbents);

  /// Gives each incumbent a bound and, if asked, sets. Forgets those that are then settled.
  void improve(int sweeps, bool seeks_sets, WorkCounter& counter);
  /// After `improve`: the band of `count` of the budgets, from the one at `first`.
  [[nodiscard]] Band part(std::size_t first, std::size_t count, bool uses_fixing, WorkCounter& counter) const;
  /// Branches and bounds for all its budgets at once. Returns whether that settled them within the work.
  [[nodiscard]] bool explore(Work work, bool uses_fixing, WorkCounter& counter) const;

  [[nodiscard]] const std::vector<std::size_t>& ks() const { return ks_; }
  [[nodiscard]] Subproblem& problem() { return problem_; }

 private:
  [[nodiscard]] std::size_t budget_for(std::size_t k) const { return k - problem_.removed.size(); }
  [[nodiscard]] ProfitBound bound_for(std::size_t k) const;
  void descend(WorkCounter& counter);
  /// Closes, shrinks or splits a node of `explore`, whose bounds hold only for its own sets.
  void branch(bool uses_fixing, std::vector<Band>& waiting, WorkCounter& counter);
  void seek_sets(WorkCounter& counter);
  void offer_most_profitable(WorkCounter& counter);
  [[nodiscard]] Fixings fix(std::span<const std::size_t> ks, bool uses_fixing, WorkCounter& counter) const;
  [[nodiscard]] Band reduce(std::span<const std::size_t> ks, Fixings fixings, WorkCounter& counter) const;

  Subproblem problem_;
  std::vector<std::size_t> ks_;
  std::span<Incumbent> incumbents_;
  std::vector<Index> by_profit_;  // The first few.
  std::vector<Units> sums_;       // Of their profits, from none.
};

}  // namespace maxexposure
