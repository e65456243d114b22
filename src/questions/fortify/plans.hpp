// The best plan so far for each step, and a lower bound: a loss that no plan of that step gets under. Both
// are valid at every moment. A copy is cheap, so each worker has its own.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "questions/fortify/adversary.hpp"

namespace maxexposure::solver {

class Plans {
 public:
  /// It has step 0 alone.
  Plans(const Game& game, double gap, std::optional<double> target = std::nullopt);

  /// Adds steps up to this one, or drops those after it.
  void end_at(std::size_t step);
  void offer(const Outcome& outcome);
  /// Offers it, or throws Stopped if it was stopped. An attack that was cut short would flatter its plan.
  void take(const Outcome& outcome);
  /// Every plan of this step suffers this much.
  void bound_below(std::size_t step, double loss);
  void take_from(const Plans& other);

  [[nodiscard]] std::size_t last() const { return best_.size() - 1; }
  [[nodiscard]] const Outcome& best(std::size_t step) const { return *best_[step]; }
  [[nodiscard]] double lower_bound(std::size_t step) const { return lower_bounds_[step]; }
  /// The loss that a plan must stay under to be worth finding, beside this one.
  [[nodiscard]] double cutoff_beside(const Outcome& outcome) const;
  /// Beside the best of this step. Where one choice fewer may meet the target, only a plan that does.
  [[nodiscard]] double cutoff(std::size_t step) const;
  [[nodiscard]] bool is_settled(std::size_t step) const {
    return best(step).is_within(gap_) && lower_bound(step) >= cutoff(step);
  }
  [[nodiscard]] bool is_proved(std::size_t step) const;

  [[nodiscard]] std::optional<double> target() const { return target_; }
  [[nodiscard]] bool meets_target(const Outcome& outcome) const {
    return target_ && (outcome.is_proved() ? outcome.attack.weight : outcome.bound) <= *target_;
  }
  /// Drops the steps after the first that meets the target.
  void shorten();
  /// No step before this one can meet the target.
  [[nodiscard]] std::size_t fewest() const;

 private:
  void offer(std::shared_ptr<const Outcome> outcome);

  const Game* game_;
  double gap_;
  std::optional<double> target_;
  std::vector<std::shared_ptr<const Outcome>> best_;
  std::vector<double> lower_bounds_;
};

}  // namespace maxexposure::solver
