// The refiner where ranges have costs. Annealing looks for sets, and on dense instances tabu search does too.
// Each time the work has doubled, the root is tightened against the best set.
#include <optional>

#include "solve/bounds/knapsack_bound.hpp"
#include "solve/heuristics/annealing.hpp"
#include "solve/heuristics/refiner.hpp"
#include "solve/heuristics/tabu.hpp"

namespace maxexposure::solver {
namespace {

class CostRefiner final : public Refiner {
 public:
  CostRefiner(const Subproblem& root, const Incumbent& incumbent, WorkCounter& counter, const Tuning& tuning,
              std::uint64_t seed)
      : incidence_(root, counter),
        annealing_(root, incidence_, *root.costs, incumbent, counter.clock(), seed),
        counter_(counter),
        tuning_(tuning),
        tighter_(root),
        bound_(incumbent.bound()) {
    if (Tabu::suits(root) || tuning.eager) tabu_.emplace(root, *root.costs, incumbent, counter.clock(), seed);
  }

  void plan(Round& round, Work work, const Incumbent& incumbent) override {
    const auto add = [&](auto& worker, Work own) {
      worker.incumbent = incumbent;
      round.add(worker, own, [&worker] {
        while (worker.has_time() && !worker.incumbent.is_settled()) worker.step();
      });
    };
    add(annealing_, (tabu_ ? work / 5 : work) + 1);
    if (tabu_) add(*tabu_, work - work / 5);
    done_ += work;
  }

  void gather(Incumbent& incumbent) override {
    incumbent.take_from(annealing_.incumbent);
    if (tabu_) incumbent.take_from(tabu_->incumbent);
    counter_.clock().end_grace();
    if (incumbent.is_settled() || done_ < next_try_) return;
    next_try_ = 2 * done_;
    if (!KnapsackBound(*tighter_.costs, incumbent, counter_, tuning_, true).tighten(tighter_, bound_))
      bound_ = 0;
    incumbent.bound_rest(bound_);
  }

  [[nodiscard]] const Subproblem& root() const override { return tighter_; }
  [[nodiscard]] Units bound() const override { return bound_; }

 private:
  Incidence incidence_;
  Annealing annealing_;
  std::optional<Tabu> tabu_;
  WorkCounter& counter_;
  const Tuning& tuning_;
  Subproblem tighter_;
  Units bound_;
  Work done_ = 0;
  Work next_try_ = 0;
};

}  // namespace

std::unique_ptr<Refiner> cost_refiner(const Subproblem& root, const Incumbent& incumbent,
                                      WorkCounter& counter, const Tuning& tuning, std::uint64_t seed) {
  return std::make_unique<CostRefiner>(root, incumbent, counter, tuning, seed);
}

}  // namespace maxexposure::solver
