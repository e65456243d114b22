// A method that improves the plans or their lower bounds. Each is a worker, with its own copy of the plans.
#pragma once

#include <cstddef>
#include <utility>

#include "questions/fortify/adversary.hpp"
#include "questions/fortify/plans.hpp"
#include "solve/core/round.hpp"

namespace maxexposure::solver {

struct PlanSetting {
  const Game& game;
  const SolveOptions& options;
  const Tuning& tuning;
  Clock& clock;
  bool skip_smaller = false;  // As in PlanOptions.
};

class PlanMethod : public Worker {
 public:
  explicit PlanMethod(const PlanSetting& from)
      : Worker(from.clock),
        plans(from.game, from.options.gap),
        adversary_(from.game, from.options, 1, from.tuning, counter) {}
  PlanMethod(const PlanMethod&) = delete;
  PlanMethod& operator=(const PlanMethod&) = delete;
  virtual ~PlanMethod() = default;

  /// Does a little work on this step, which is above 0. Returns false if it has none to do.
  virtual bool advance(std::size_t step) = 0;

  /// Its share of a round, in 32nds of the round's work. The shares of a team may add up to more.
  [[nodiscard]] virtual Work parts(bool are_plans_improving) const = 0;

  Plans plans;

 protected:
  Adversary& adversary() { return adversary_; }
  /// Attacks the plan, and offers it.
  Outcome try_plan(Plan plan, const SubsolveOptions& how = {}) {
    Outcome found = adversary_.attack(std::move(plan), how);
    plans.take(found);
    return found;
  }

 private:
  Adversary adversary_;
};

}  // namespace maxexposure::solver
