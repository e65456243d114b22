// What the refiners for costs and for linked groups share. Each time their work has doubled, a copy of the
// root is tightened against the best set.
#pragma once

#include "solve/bounds/choice.hpp"
#include "solve/heuristics/refiner.hpp"

namespace maxexposure::solver {

class TighteningRefiner : public Refiner {
 public:
  TighteningRefiner(const Subproblem& root, const Incumbent& incumbent, WorkCounter& counter,
                    const Tuning& tuning)
      : counter_(counter),
        make_bound_(lagrangian_bound(root, tuning, true)),
        tighter_(root),
        bound_(incumbent.bound()) {}

  void plan(Round& round, Work work, const Incumbent& incumbent) final {
    plan_workers(round, work, incumbent);
    done_ += work;
  }

  void gather(Incumbent& incumbent) final {
    gather_sets(incumbent);
    counter_.clock().end_grace();
    if (incumbent.is_settled() || done_ < next_try_) return;
    next_try_ = 2 * done_;
    if (!make_bound_(incumbent, counter_)->tighten(tighter_, bound_)) bound_ = 0;
    incumbent.bound_rest(bound_);
  }

  [[nodiscard]] const Subproblem& root() const final { return tighter_; }
  [[nodiscard]] Units bound() const final { return bound_; }
  [[nodiscard]] bool is_promising() const final { return false; }

 private:
  virtual void plan_workers(Round& round, Work work, const Incumbent& incumbent) = 0;
  virtual void gather_sets(Incumbent& incumbent) = 0;

  WorkCounter& counter_;
  MakeBound make_bound_;
  Subproblem tighter_;
  Units bound_;
  Work done_ = 0;
  Work next_try_ = 0;
};

}  // namespace maxexposure::solver
