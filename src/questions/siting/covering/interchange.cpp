#include "questions/siting/covering/interchange.hpp"

#include <algorithm>

namespace maxexposure::solver {

Interchange::Interchange(const Subproblem& problem, const CoverLimits& limits, WorkCounter& counter)
    : problem_(problem),
      limits_(limits),
      counter_(counter),
      incidence_(problem, counter),
      cheapest_(limits.costs.empty() ? LimitAmounts{} : limits.costs.front()),
      room_(limits.room),
      value_(problem.gained),
      depths_(problem.group_count()),
      gains_(problem.own) {
  constexpr double kLeastCost = 0x1p-60;  // Puts a free range far ahead, without a division by zero.
  for (Index range = 0; range < problem.range_count(); ++range) {
    double share_of_room = 0;
    for (std::size_t limit = 0; limit < limits.count; ++limit) {
      const Cost cost = limits.costs[range][limit];
      share_of_room += static_cast<double>(cost) / static_cast<double>(room_[limit] + 1);
      cheapest_[limit] = std::min(cheapest_[limit], cost);
    }
    per_cost_.push_back(1 / std::max(share_of_room, kLeastCost));
    for (const Index group : incidence_.groups_of(range)) gains_[range] += problem.weight[group];
  }
}

template <int Sign>
void Interchange::count(Index range) {
  for (std::size_t limit = 0; limit < kMostLimits; ++limit)
    room_[limit] -= Sign * limits_.costs[range][limit];
  value_ += Sign * problem_.own[range];
  gains_[range] -= Sign * problem_.own[range];
  Work work = 1;
  for (const Index group : incidence_.groups_of(range)) {
    ++work;
    depths_[group] += Sign;
    if (depths_[group] != (Sign > 0 ? 1U : 0U)) continue;
    const Units weight = Sign * problem_.weight[group];
    value_ += weight;
    for (const Index other : problem_.ranges_of(group)) gains_[other] -= weight;
    work += problem_.ranges_of(group).size();
  }
  counter_.tick(work);
}

void Interchange::try_add(Index range) {
  if (!CoverLimits::fits(limits_.costs[range], room_) || gains_[range] == 0) return;
  selected_.push_back(range);
  count<1>(range);
}

void Interchange::round(std::span<const float> values) {
  constexpr double kHigh = 0.501;  // Two ranges at a half are often each other's alternative.
  std::vector<Index> order;
  for (Index range = 0; range < values.size(); ++range) {
    if (values[range] > kHigh) order.push_back(range);
  }
  std::ranges::stable_sort(order, {}, [&](Index range) { return -values[range]; });
  for (const Index range : order) try_add(range);
}

void Interchange::fill() {
  while (CoverLimits::fits(cheapest_, room_)) {
    Index best = 0;
    double best_ratio = 0;
    for (Index range = 0; range < gains_.size(); ++range) {
      const double ratio = static_cast<double>(gains_[range]) * per_cost_[range];
      if (ratio <= best_ratio || !CoverLimits::fits(limits_.costs[range], room_)) continue;
      best = range;
      best_ratio = ratio;
    }
    counter_.tick(gains_.size());
    if (best_ratio == 0) return;
    try_add(best);
  }
}

void Interchange::improve() {
  for (std::size_t failures = 0; failures < selected_.size(); ++failures) {
    const Units before = value_;
    const Index dropped = selected_.front();
    selected_.erase(selected_.begin());
    count<-1>(dropped);
    const std::size_t kept = selected_.size();
    fill();
    if (value_ > before) {
      failures = 0;
    } else if (value_ < before) {
      for (; selected_.size() > kept; selected_.pop_back()) count<-1>(selected_.back());
      try_add(dropped);
    }
  }
}

}  // namespace maxexposure::solver
