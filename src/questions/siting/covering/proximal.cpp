#include "questions/siting/covering/proximal.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <numeric>

namespace maxexposure::solver {
namespace {

/// Without a branch, as no processor could predict one here.
float clipped(float value) { return (std::abs(value) - std::abs(value - 1) + 1) / 2; }

}  // namespace

ProximalDescent::ProximalDescent(Subproblem& problem, const CoverLimits& limits,
                                 std::span<const double> values, WorkCounter& counter)
    : problem_(problem),
      limits_(limits),
      counter_(counter),
      prices_(cover_state_of(problem).prices),
      values_(values.begin(), values.end()),
      centres_(values.begin(), values.end()),
      weights_(problem.weight.begin(), problem.weight.end()),
      multipliers_(problem.multipliers.begin(), problem.multipliers.end()) {
  constexpr double kStep = 3;           // For a lead as large as the weight that the range holds.
  constexpr double kLeastHeld = 0.125;  // Of the mean.
  std::vector<double> held(problem.range_count());
  std::vector<double> leads(problem.own.begin(), problem.own.end());
  for (Index group = 0; group < problem.group_count(); ++group) {
    for (const Index range : problem.ranges_of(group)) {
      held[range] += weights_[group];
      leads[range] += multipliers_[group];
    }
  }
  counter.tick(2 * problem.size());
  const double all = std::accumulate(held.begin(), held.end(), 0.0) +
                     static_cast<double>(std::accumulate(problem.own.begin(), problem.own.end(), Units{0}));
  const double mean = all / problem.range_count();
  for (Index range = 0; range < problem.range_count(); ++range) {
    for (std::size_t limit = 0; limit < limits.count; ++limit) {
      costs_[limit].push_back(static_cast<float>(limits.costs[range][limit]));
      leads[range] -= prices_[limit] * costs_[limit].back();
    }
    const double step = kStep / std::max(held[range], mean * kLeastHeld);
    wishes_.push_back({static_cast<float>(values[range] + step * leads[range]), static_cast<float>(step)});
  }
}

/// To where the values just fit, by Newton's method within a bracket.
void ProximalDescent::set_price(std::size_t limit) {
  constexpr int kMostRounds = 30;
  constexpr double kRoomTolerance = 1e-3;
  const std::span<const float> costs = costs_[limit];
  const auto room = static_cast<double>(limits_.room[limit]);
  const double lowest = -prices_[limit];
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();
  double change = 0;
  for (int round = 0; round < kMostRounds; ++round) {
    double excess = -room;
    double slope = 0;
    float steepest = 0;
    for (std::size_t range = 0; range < costs.size(); ++range) {
      const float rate = wishes_[range].step * costs[range];
      const float wish = wishes_[range].value - rate * static_cast<float>(change);
      if (wish <= -1) continue;
      excess += costs[range] * clipped(wish);
      slope += rate * costs[range] * static_cast<float>(std::abs(wish - 0.5F) < 0.5F);
      steepest = std::max(steepest, rate * costs[range]);
    }
    counter_.tick(2 * costs.size());
    if (std::abs(excess) <= kRoomTolerance * room || (excess < 0 && change <= lowest)) break;
    (excess > 0 ? low : high) = change;
    const double newton =
        steepest > 0 ? std::max(lowest, change + excess / std::max<double>(slope, steepest)) : lowest;
    change = newton > low && newton < high ? newton : (std::max(low, lowest) + high) / 2;
  }
  prices_[limit] += change;
  for (std::size_t range = 0; range < costs.size(); ++range)
    wishes_[range].value -= wishes_[range].step * costs[range] * static_cast<float>(change);
}

/// Returns the weight of the groups that the values cover, each as it was met.
double ProximalDescent::descend() {
  constexpr float kNear =
      0.6F;  // To the middle. A range that is further out does not respond to a small move.
  Wish* const wishes = wishes_.data();
  double covered = 0;
  for (Index group = 0; group < weights_.size(); ++group) {
    const auto ranges = problem_.ranges_of(group);
    counter_.tick(ranges.size() + 4);
    float depth = 0;
    for (const Index range : ranges) depth += clipped(wishes[range].value);
    covered += weights_[group] * clipped(depth);
    float& multiplier = multipliers_[group];
    if (multiplier == (depth < 1 ? weights_[group] : 0)) continue;
    float slope = 0;
    for (const Index range : ranges)
      slope += wishes[range].step * static_cast<float>(std::abs(wishes[range].value - 0.5F) < kNear);
    const float wanted = multiplier + (1 - depth) / std::max(slope, wishes[ranges[0]].step);
    const float next = std::min(std::max(wanted, 0.0F), weights_[group]);
    for (const Index range : ranges) wishes[range].value += wishes[range].step * (next - multiplier);
    multiplier = next;
  }
  return covered;
}

double ProximalDescent::run(int passes) {
  constexpr float kOverRelaxation = 1.5;
  const auto set_prices = [&] {
    for (std::size_t limit = 0; limit < limits_.count; ++limit) set_price(limit);
  };
  double covered = 0;
  for (int pass = 0; pass < passes; ++pass) {
    set_prices();
    covered = descend();
    set_prices();
    for (std::size_t range = 0; range < wishes_.size(); ++range) {
      const float value = std::clamp(wishes_[range].value, 0.0F, 1.0F);
      const float move = kOverRelaxation * (value - centres_[range]);
      values_[range] = value;
      centres_[range] += move;
      wishes_[range].value += move;
    }
  }
  store();
  for (Index range = 0; range < values_.size(); ++range)
    covered += static_cast<double>(problem_.own[range]) * values_[range];
  return covered + static_cast<double>(problem_.gained);
}

void ProximalDescent::store() {
  for (Index group = 0; group < weights_.size(); ++group) {
    const Units weight = problem_.weight[group];
    problem_.multipliers[group] = multipliers_[group] == weights_[group]
                                      ? weight
                                      : std::min(weight, static_cast<Units>(multipliers_[group]));
  }
  problem_.state = std::make_shared<CoverState>(prices_, true);
}

}  // namespace maxexposure::solver
