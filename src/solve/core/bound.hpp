// What the branch and bound asks of a bound. Each worker has one of its own.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "solve/core/incumbent.hpp"
#include "solve/core/reduction.hpp"
#include "solve/core/subproblem.hpp"

namespace maxexposure::solver {

class Bound {
 public:
  explicit Bound(Incumbent& incumbent) : incumbent_(incumbent) {}
  Bound(const Bound&) = delete;
  Bound& operator=(const Bound&) = delete;
  virtual ~Bound() = default;

  /// Lowers `bound`, and may drop from `problem` what no set worth finding has. Offers the sets that it comes
  /// across. Returns whether a set worth finding may be left.
  virtual bool tighten(Subproblem& problem, Units& bound) = 0;
  /// For the problem that was last tightened: keeps one range in it, and removes that range in `child`.
  /// Returns the range as the coverage numbers it.
  virtual Index split(Subproblem& problem, Subproblem& child) = 0;

  /// Makes the subproblem that is left after the fixings.
  virtual void apply(const Subproblem& parent, const Fixings& fixings, Subproblem& child,
                     WorkCounter& counter) {
    Reducer(counter).apply(parent, fixings, child);
  }

  // For the observer. A set is ascending, as the coverage numbers ranges.
  /// What removing the set's ranges gives in the problem, or -1 if they do not fit there.
  [[nodiscard]] virtual Units value_of(const Subproblem& problem, std::span<const Index> set) const {
    return problem.value_of(set);
  }
  /// The least value with which the set is worth finding.
  [[nodiscard]] virtual Units cutoff_for(std::span<const Index> /*set*/) const { return incumbent_.needed(); }

 protected:
  [[nodiscard]] Incumbent& incumbent() const { return incumbent_; }

 private:
  Incumbent& incumbent_;
};

using MakeBound = std::function<std::unique_ptr<Bound>(Incumbent&, WorkCounter&)>;

}  // namespace maxexposure::solver
