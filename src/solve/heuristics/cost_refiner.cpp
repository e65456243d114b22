// The refiner where ranges have costs. Annealing looks for sets, and on dense instances tabu search does too.
#include <optional>

#include "solve/heuristics/annealing.hpp"
#include "solve/heuristics/refiner.hpp"
#include "solve/heuristics/tabu.hpp"
#include "solve/heuristics/tightening_refiner.hpp"

namespace maxexposure::solver {
namespace {

class CostRefiner final : public TighteningRefiner {
 public:
  CostRefiner(const Subproblem& root, const Incumbent& incumbent, WorkCounter& counter, const Tuning& tuning,
              std::uint64_t seed)
      : TighteningRefiner(root, incumbent, counter, tuning),
        incidence_(root, counter),
        annealing_(root, incidence_, *root.costs, incumbent, counter.clock(), seed) {
    if (Tabu::suits(root) || tuning.eager) tabu_.emplace(root, *root.costs, incumbent, counter.clock(), seed);
  }

 private:
  void plan_workers(Round& round, Work work, const Incumbent& incumbent) override {
    const auto add = [&](auto& worker, Work own) {
      worker.incumbent = incumbent;
      round.add(worker, own, [&worker] {
        while (worker.has_time() && !worker.incumbent.is_settled()) worker.step();
      });
    };
    add(annealing_, (tabu_ ? work / 5 : work) + 1);
    if (tabu_) add(*tabu_, work - work / 5);
  }

  void gather_sets(Incumbent& incumbent) override {
    incumbent.take_from(annealing_.incumbent);
    if (tabu_) incumbent.take_from(tabu_->incumbent);
  }

  Incidence incidence_;
  Annealing annealing_;
  std::optional<Tabu> tabu_;
};

}  // namespace

std::unique_ptr<Refiner> cost_refiner(const Subproblem& root, const Incumbent& incumbent,
                                      WorkCounter& counter, const Tuning& tuning, std::uint64_t seed) {
  return std::make_unique<CostRefiner>(root, incumbent, counter, tuning, seed);
}

}  // namespace maxexposure::solver
