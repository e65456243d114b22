#include "questions/siting/covering/primal_dual.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace maxexposure::solver {
namespace {

double share_of(Units stored) { return static_cast<double>(stored) / kWholeShare; }
double clipped(double share) { return std::min(std::max(share, 0.0), 1.0); }

void pull(std::vector<double>& current, const std::vector<double>& next, const std::vector<double>& anchor,
          double part) {
  for (std::size_t i = 0; i < current.size(); ++i)
    current[i] = (1 - part) * (2 * next[i] - current[i]) + part * anchor[i];
}

}  // namespace

PrimalDual::PrimalDual(Subproblem& problem, std::span<const Cost> costs, Cost room, WorkCounter& counter)
    : problem_(problem),
      counter_(counter),
      room_(static_cast<double>(room)),
      costs_(costs.begin(), costs.end()),
      own_(problem.own.begin(), problem.own.end()),
      weights_(problem.weight.begin(), problem.weight.end()),
      range_steps_(problem.range_count()),
      reflected_(problem.range_count()) {
  constexpr double kBalance = 1.5;  // Of the primal steps against the dual ones.
  next_.profits = own_;
  for (Index group = 0; group < problem.group_count(); ++group) {
    next_.shares.push_back(share_of(problem.multipliers[group]));
    group_steps_.push_back(1 / (kBalance * static_cast<double>(problem.ranges_of(group).size())));
    for (const Index range : problem.ranges_of(group)) {
      range_steps_[range] += weights_[group];
      next_.profits[range] += weights_[group] * next_.shares[group];
    }
  }
  for (Index range = 0; range < problem.range_count(); ++range) {
    next_.choices.push_back(share_of(problem.profit[range]));
    range_steps_[range] = kBalance / std::max(range_steps_[range], own_[range] / 16 + 1);
  }
}

void PrimalDual::project() {
  constexpr int kMostRounds = 40;
  // The choices only steer the multipliers, and no bound rests on them, so they need not fill the room
  // exactly.
  constexpr double kRoomTolerance = 1e-7;
  double low = 0;
  double high = std::numeric_limits<double>::infinity();
  for (int i = 0; i < kMostRounds; ++i) {
    double excess = -room_;
    double slope = 0;
    for (std::size_t range = 0; range < costs_.size(); ++range) {
      const double wanted =
          current_.choices[range] + range_steps_[range] * (current_.profits[range] - price_ * costs_[range]);
      const double choice = next_.choices[range] = clipped(wanted);
      excess += costs_[range] * choice;
      slope += choice == wanted ? range_steps_[range] * costs_[range] * costs_[range] : 0;
    }
    counter_.tick(2 * costs_.size());
    if (std::abs(excess) <= kRoomTolerance * room_ || (excess < 0 && price_ == 0)) return;
    if (excess > 0) {
      low = price_;
    } else {
      high = price_;
    }
    const double newton = slope > 0 ? std::max(0.0, price_ + excess / slope) : -1;
    const bool is_inside = (newton > low || (newton == 0 && i < 2)) && newton < high;
    if (is_inside) {
      price_ = newton;
    } else if (std::isinf(high)) {
      price_ = std::max(2 * price_, 1 / (range_steps_[0] * costs_[0]));
    } else {
      price_ = (low + high) / 2;
    }
  }
}

void PrimalDual::step() {
  project();
  for (std::size_t range = 0; range < costs_.size(); ++range)
    reflected_[range] = 2 * next_.choices[range] - current_.choices[range];
  next_.profits = own_;
  double* const profits = next_.profits.data();
  for (Index group = 0; group < weights_.size(); ++group) {
    const auto ranges = problem_.ranges_of(group);
    double excess = -1;
    for (const Index range : ranges) excess += reflected_[range];
    const double share = next_.shares[group] = clipped(current_.shares[group] - group_steps_[group] * excess);
    if (share == 0) continue;
    const double multiplier = share * weights_[group];
    for (const Index range : ranges) profits[range] += multiplier;
  }
  counter_.tick(problem_.size() + 2 * weights_.size());
}

double PrimalDual::run_block(int iterations) {
  anchor_ = current_ = next_;
  for (int i = 0; i < iterations; ++i) {
    step();
    const double part = 1.0 / (i + 2);
    pull(current_.choices, next_.choices, anchor_.choices, part);
    pull(current_.shares, next_.shares, anchor_.shares, part);
    pull(current_.profits, next_.profits, anchor_.profits, part);
  }
  auto covered = static_cast<double>(problem_.gained);
  for (std::size_t range = 0; range < costs_.size(); ++range) {
    problem_.profit[range] = static_cast<Units>(next_.choices[range] * kWholeShare);
    covered += own_[range] * next_.choices[range];
  }
  for (Index group = 0; group < weights_.size(); ++group) {
    problem_.multipliers[group] = static_cast<Units>(next_.shares[group] * kWholeShare);
    double depth = 0;
    for (const Index range : problem_.ranges_of(group)) depth += next_.choices[range];
    covered += weights_[group] * clipped(depth);
  }
  return covered;
}

}  // namespace maxexposure::solver
