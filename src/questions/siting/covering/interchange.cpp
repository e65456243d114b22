#include "questions/siting/covering/interchange.hpp"

#include <algorithm>

namespace maxexposure::solver {

Interchange::Interchange(const Subproblem& problem, WorkCounter& counter)
    : problem_(problem),
      counter_(counter),
      incidence_(problem, counter),
      room_(problem.costs->room_after(problem.removed)),
      value_(problem.gained),
      depths_(problem.group_count()),
      gains_(problem.own) {
  constexpr double kLeastCost = 0x1p-30;  // Puts a free range far ahead, without a division by zero.
  for (Index range = 0; range < problem.range_count(); ++range) {
    costs_.push_back(problem.costs->of(problem.origin[range]));
    per_cost_.push_back(1 / std::max(static_cast<double>(costs_.back()), kLeastCost));
    for (const Index group : incidence_.groups_of(range)) gains_[range] += problem.weight[group];
  }
}

template <int Sign>
void Interchange::count(Index range) {
  room_ -= Sign * costs_[range];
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
  if (costs_[range] > room_ || gains_[range] == 0) return;
  chosen_.push_back(range);
  count<1>(range);
}

void Interchange::fill() {
  const Cost cheapest = costs_.empty() ? 0 : std::ranges::min(costs_);
  while (room_ >= cheapest) {
    Index best = 0;
    double best_ratio = 0;
    for (Index range = 0; range < gains_.size(); ++range) {
      const double ratio = static_cast<double>(gains_[range]) * per_cost_[range];
      if (ratio <= best_ratio || costs_[range] > room_) continue;
      best = range;
      best_ratio = ratio;
    }
    counter_.tick(gains_.size());
    if (best_ratio == 0) return;
    try_add(best);
  }
}

void Interchange::improve() {
  for (std::size_t failures = 0; failures < chosen_.size(); ++failures) {
    const Units before = value_;
    const Index dropped = chosen_.front();
    chosen_.erase(chosen_.begin());
    count<-1>(dropped);
    const std::size_t kept = chosen_.size();
    fill();
    if (value_ > before) {
      failures = 0;
    } else if (value_ < before) {
      for (; chosen_.size() > kept; chosen_.pop_back()) count<-1>(chosen_.back());
      try_add(dropped);
    }
  }
}

}  // namespace maxexposure::solver
