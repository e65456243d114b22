// The bound that the search runs with while a proof is written. It prunes and fixes as the usual one does,
// and the log states each step. The optimum is known before, so the search only shows that nothing beats it.
#pragma once

#include <exception>
#include <vector>

#include "proof/log.hpp"
#include "solve/core/bound.hpp"

namespace maxexposure::proof {

/// Where weights were rounded, another set may be better in the model. The proof must then start again.
struct BetterSet : std::exception {
  explicit BetterSet(std::vector<Index> found) : set(std::move(found)) {}
  std::vector<Index> set;
};

class LoggedBound final : public solver::Bound {
 public:
  LoggedBound(const Model& model, Log& log, solver::Incumbent& incumbent, solver::WorkCounter& counter)
      : Bound(incumbent),
        model_(model),
        log_(log),
        relaxation_(model, counter),
        needed_(kFineness * (log.value() + 1)) {}

  bool tighten(Subproblem& problem, Units& bound) override;
  Index split(Subproblem& problem, Subproblem& child) override;

 private:
  [[nodiscard]] Wide slack() const { return pricing_.bound - Wide{pricing_.denominator} * needed_; }
  void descend(Subproblem& problem);
  /// Returns whether that is worth a narrowing of its own.
  bool fix(const Subproblem& problem, Narrowing& how) const;
  [[nodiscard]] Index branching_range(const Subproblem& problem) const;

  const Model& model_;
  Log& log_;
  Relaxation relaxation_;
  Units needed_;
  Pricing pricing_;
};

}  // namespace maxexposure::proof
