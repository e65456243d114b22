#include "solve/tolls/flow_prices.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>

namespace maxexposure::solver {
namespace {

// The doublings of a step's length for a group that is overfull by its whole weight: at once, and learnt in a
// pass. What was learnt fades, so that nothing swings.
constexpr float kLengthAtOnce = 5.3F;
constexpr float kLengthLearnt = 1.6F;
constexpr float kLengthMemory = 0.8F;
// The same for a price, and a profit that is over the level by all of it.
constexpr float kPriceAtOnce = 2.6F;
constexpr float kPriceLearnt = 2.6F;
constexpr float kPriceMemory = 0.7F;
constexpr float kPriceWithinPass = 1.8F;

/// Within 7% of 2^x, and the same on every machine.
float rough_exp2(float x) {
  constexpr float kWidest = 30;
  return std::bit_cast<float>(static_cast<std::int32_t>((std::clamp(x, -kWidest, kWidest) + 127) * 0x1p23F));
}

}  // namespace

FlowPrices::FlowPrices(const Subproblem& problem)
    : problem_(problem),
      // A source's farthest targets are about the root of the budget steps away.
      usual_length_(3 / std::sqrt(static_cast<float>(problem.budget))),
      prices_(problem.range_count()),
      log_prices_(problem.range_count()),
      learnt_log_prices_(problem.range_count()),
      least_prices_(problem.group_count(), 1),
      learnt_log_lengths_(problem.group_count()),
      rebates_(problem.group_count()) {
  // One path overfills a very light group many times over, and does little harm by that.
  constexpr float kLightPart = 0.06F;
  const Units total = std::reduce(problem.weight.begin(), problem.weight.end());
  const float light = kLightPart * static_cast<float>(total) / static_cast<float>(problem.group_count());
  for (const Units weight : problem.weight) {
    weights_.push_back(static_cast<float>(weight));
    stiffnesses_.push_back(1 / (weights_.back() + light));
  }
}

void FlowPrices::follow(const FlowPass& pass, WorkCounter& counter) {
  constexpr float kFirstFill = 0.6F;  // What the first pass is taken to fill of each group.
  counter.tick(prices_.size() + rebates_.size());
  const float routed = static_cast<float>(pass.routed) / static_cast<float>(prices_.size());
  const float replaced = routed * static_cast<float>(pass.parts) / Flow::kWhole;
  for (Index range = 0; range < prices_.size(); ++range) {
    const float rise = static_cast<float>(pass.fresh.surpluses[range]) -
                       replaced * static_cast<float>(pass.last.surpluses[range]);
    prices_[range] = rough_exp2(log_prices_[range] + kPriceWithinPass * rise * per_level_);
  }
  const float to_come = pass.is_first() ? (1 - routed) * kFirstFill : 0;
  for (Index group = 0; group < rebates_.size(); ++group) {
    const float load = static_cast<float>(pass.fresh.loads[group]) + to_come * weights_[group] +
                       (1 - replaced) * static_cast<float>(pass.last.loads[group]);
    const float length =
        usual_length_ * rough_exp2(learnt_log_lengths_[group] + kLengthAtOnce * excess(group, load));
    rebates_[group] = least_prices_[group] * std::max(0.F, 1 - length);
  }
}

void FlowPrices::learn(const Flow& flow, const Subproblem& tolled, Units level) {
  // All ranges that are far under the level count alike, or they would draw every path to them.
  const float lowest = -usual_length_ / 4;
  per_level_ = 1 / static_cast<float>(level + 1);
  for (Index range = 0; range < prices_.size(); ++range) {
    const float over = std::max(lowest, static_cast<float>(tolled.profit[range] - level) * per_level_);
    learnt_log_prices_[range] = kPriceMemory * learnt_log_prices_[range] + kPriceLearnt * over;
    log_prices_[range] = learnt_log_prices_[range] + kPriceAtOnce * over;
  }
  for (Index group = 0; group < rebates_.size(); ++group) {
    learnt_log_lengths_[group] = kLengthMemory * learnt_log_lengths_[group] +
                                 kLengthLearnt * excess(group, static_cast<float>(flow.loads[group]));
    float least = std::numeric_limits<float>::max();
    for (const Index range : problem_.ranges_of(group)) least = std::min(least, log_prices_[range]);
    least_prices_[group] = rough_exp2(least);
  }
}

}  // namespace maxexposure::solver
