// The lengths by which flows are routed. They only steer, so no proof rests on them.
//
// They are a solution of the linear relaxation, up to its scale. Each range is removed to some degree, its
// price, and each group is exposed to a lower degree, its rebate. A step from a range into a group costs the
// one less the other. A price rises while the range's tolled profit is high, and a rebate falls while the
// group is overfull. Each has a part that follows the flow at once and a part that adds up over the passes,
// as in the exponential method of multipliers (Kort and Bertsekas, 1972).
#pragma once

#include <vector>

#include "solve/tolls/flow.hpp"

namespace maxexposure::solver {

/// A pass routes each source anew, and its flow takes the place of a part of the last pass's.
struct FlowPass {
  Flow last;
  Flow fresh;
  Units parts = Flow::kWhole;  // That are replaced. The first pass replaces all, as there is nothing yet.
  Index routed = 0;            // Of the sources.

  [[nodiscard]] bool is_first() const { return parts == Flow::kWhole; }
};

class FlowPrices {
 public:
  explicit FlowPrices(const Subproblem& problem);

  /// For the flow that the pass looks likely to end with.
  void follow(const FlowPass& pass, WorkCounter& counter);
  /// After a pass. `level` is the mean of the largest tolled profits.
  void learn(const Flow& flow, const Subproblem& tolled, Units level);

  [[nodiscard]] const std::vector<float>& prices() const { return prices_; }
  [[nodiscard]] const std::vector<float>& rebates() const { return rebates_; }

 private:
  /// As a part of the group's weight.
  [[nodiscard]] float excess(Index group, float load) const {
    return (load - weights_[group]) * stiffnesses_[group];
  }

  const Subproblem& problem_;
  float usual_length_;  // Of a step, as a part of the price.
  float per_level_ = 0;

  // For each range. The logarithms are to base 2.
  std::vector<float> prices_;
  std::vector<float> log_prices_;  // When the pass began.
  std::vector<float> learnt_log_prices_;

  // For each group.
  std::vector<float> weights_;
  std::vector<float> stiffnesses_;
  std::vector<float> least_prices_;  // Of its ranges, when the pass began.
  std::vector<float> learnt_log_lengths_;
  std::vector<float> rebates_;
};

}  // namespace maxexposure::solver
