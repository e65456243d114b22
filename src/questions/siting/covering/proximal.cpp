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

/// Whether a small move of its lead changes its value.
float responds(float wish) {
  constexpr float kNear = 0.6F;  // To the middle.
  return static_cast<float>(std::abs(wish - 0.5F) < kNear);
}

}  // namespace

ProximalDescent::ProximalDescent(Subproblem& problem, const CoverLimits& limits, WorkCounter& counter)
    : problem_(problem),
      limits_(limits),
      counter_(counter),
      state_(cover_state_of(problem)),
      moving_(problem.range_count()),
      wishes_(problem.range_count() + problem.group_count()),
      centres_(state_.values.begin(), state_.values.end()),
      weights_(problem.weight.begin(), problem.weight.end()),
      multipliers_(problem.multipliers.begin(), problem.multipliers.end()) {
  constexpr double kStep = 3;           // For a lead as large as the weight that the range holds.
  constexpr double kLeastHeld = 0.125;  // Of the mean.
  std::vector<double> held(problem.range_count());
  std::vector<double> leads(problem.own.begin(), problem.own.end());
  for (Index group = 0; group < problem.group_count(); ++group) {
    counter.tick(2 * problem.ranges_of(group).size());
    for (const Index range : problem.ranges_of(group)) {
      held[range] += weights_[group];
      leads[range] += multipliers_[group];
    }
  }
  const double all = std::accumulate(held.begin(), held.end(), 0.0) +
                     static_cast<double>(std::accumulate(problem.own.begin(), problem.own.end(), Units{0}));
  for (Index range = 0; range < problem.range_count(); ++range) {
    for (std::size_t limit = 0; limit < limits.count; ++limit) {
      costs_[limit].push_back(static_cast<float>(limits.costs[range][limit]));
      leads[range] -= state_.prices[limit] * costs_[limit].back();
    }
    moving_[range] = range;
    wishes_[range].step =
        static_cast<float>(kStep / std::max(held[range], kLeastHeld * all / problem.range_count()));
  }
  if (!state_.cuts.empty()) add_cuts(leads);
  for (const Index variable : moving_)
    wishes_[variable].value =
        centres_[variable] + static_cast<float>(wishes_[variable].step * leads[variable]);
}

void ProximalDescent::add_cuts(std::vector<double>& leads) {
  constexpr float kGroupStep = 2;  // Times the geometric mean of what suits its ranges and its own weight.
  leads.resize(wishes_.size());
  centres_.resize(wishes_.size());
  for (const CoverCut& cut : state_.cuts) {
    cut_multipliers_.push_back(static_cast<float>(cut.multiplier));
    for (const auto [variable, factor] : cut.terms) {
      leads[variable] += static_cast<double>(cut.multiplier) * factor;
      if (wishes_[variable].step > 0) continue;
      const Index group = variable - problem_.range_count();
      const auto ranges = problem_.ranges_of(group);
      moving_.push_back(variable);
      leads[variable] += multipliers_[group] - weights_[group];
      wishes_[variable].step = kGroupStep * std::sqrt(wishes_[ranges[0]].step) / std::sqrt(weights_[group]);
      centres_[variable] = 1;
      for (const Index range : ranges)
        centres_[variable] = std::max(0.0F, centres_[variable] - centres_[range]);
    }
  }
}

/// To where the values just fit, by Newton's method within a bracket.
void ProximalDescent::set_price(std::size_t limit) {
  constexpr int kMostRounds = 30;
  constexpr double kRoomTolerance = 1e-3;
  const std::span<const float> costs = costs_[limit];
  const auto room = static_cast<double>(limits_.room[limit]);
  const double lowest = -state_.prices[limit];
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
  state_.prices[limit] += change;
  for (std::size_t range = 0; range < costs.size(); ++range)
    wishes_[range].value -= wishes_[range].step * costs[range] * static_cast<float>(change);
}

/// Returns the price of what the values fall short of the cuts.
double ProximalDescent::descend_on_cuts() {
  double shortfalls = 0;
  for (std::size_t i = 0; i < state_.cuts.size(); ++i) {
    const CoverCut& cut = state_.cuts[i];
    counter_.tick(2 * cut.terms.size());
    auto shortfall = static_cast<float>(cut.least);
    float slope = 0;
    for (const auto [variable, factor] : cut.terms) {
      shortfall -= static_cast<float>(factor) * clipped(wishes_[variable].value);
      slope +=
          static_cast<float>(factor * factor) * wishes_[variable].step * responds(wishes_[variable].value);
    }
    float& multiplier = cut_multipliers_[i];
    shortfalls += multiplier * std::max(shortfall, 0.0F);
    const float change =
        std::max(-multiplier, shortfall / std::max(slope, wishes_[cut.terms[0].variable].step));
    if (change == 0) continue;
    multiplier += change;
    for (const auto [variable, factor] : cut.terms)
      wishes_[variable].value += static_cast<float>(factor) * wishes_[variable].step * change;
  }
  return shortfalls;
}

/// Returns the weight of the groups that the values cover, each as it was met.
double ProximalDescent::descend_on_groups() {
  Wish* const wishes = wishes_.data();
  double covered = 0;
  for (Index group = 0; group < weights_.size(); ++group) {
    const auto ranges = problem_.ranges_of(group);
    counter_.tick(ranges.size() + 4);
    Wish& uncovered = wishes[problem_.range_count() + group];
    float shortfall = 1;
    for (const Index range : ranges) shortfall -= clipped(wishes[range].value);
    covered += weights_[group] * (1 - clipped(std::max(shortfall, uncovered.value)));
    shortfall -= clipped(uncovered.value);
    // Where the group is a variable, that pays for its shortfall.
    const float cap = uncovered.step > 0 ? std::numeric_limits<float>::max() : weights_[group];
    float& multiplier = multipliers_[group];
    if (multiplier == (shortfall > 0 ? cap : 0)) continue;
    float slope = uncovered.step * responds(uncovered.value);
    for (const Index range : ranges) slope += wishes[range].step * responds(wishes[range].value);
    const float wanted = multiplier + shortfall / std::max(slope, wishes[ranges[0]].step);
    const float next = std::min(std::max(wanted, 0.0F), cap);
    for (const Index range : ranges) wishes[range].value += wishes[range].step * (next - multiplier);
    uncovered.value += uncovered.step * (next - multiplier);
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
    covered = -descend_on_cuts();
    covered += descend_on_groups();
    set_prices();
    for (Index range = 0; range < problem_.range_count(); ++range)
      state_.values[range] = std::clamp(wishes_[range].value, 0.0F, 1.0F);
    for (const Index variable : moving_) {
      const float move = kOverRelaxation * (clipped(wishes_[variable].value) - centres_[variable]);
      centres_[variable] += move;
      wishes_[variable].value += move;
    }
  }
  store();
  for (Index range = 0; range < problem_.range_count(); ++range)
    covered += static_cast<double>(problem_.own[range]) * state_.values[range];
  return covered + static_cast<double>(problem_.gained);
}

void ProximalDescent::store() {
  for (Index group = 0; group < weights_.size(); ++group) {
    const Units weight = problem_.weight[group];
    problem_.multipliers[group] =
        multipliers_[group] >= weights_[group] ? weight : std::min(weight, units_near(multipliers_[group]));
  }
  for (std::size_t i = 0; i < state_.cuts.size(); ++i)
    state_.cuts[i].multiplier = units_near(cut_multipliers_[i]);
  problem_.state = std::make_shared<CoverState>(state_);
}

}  // namespace maxexposure::solver
