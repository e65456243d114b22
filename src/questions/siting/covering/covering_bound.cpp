#include "questions/siting/covering/covering_bound.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "questions/siting/covering/interchange.hpp"

namespace maxexposure::solver {
namespace {

using Wide = __int128_t;

/// Adds the group whose pins are at the end of the child's, or merges it with its twin.
void add_group(Subproblem& child, Units weight, Units share, std::vector<Index>& slots) {
  constexpr Index kFree = std::numeric_limits<Index>::max();
  const auto ranges = std::span(child.pins).subspan(child.start.back());
  std::uint64_t hash = 0;
  for (const Index range : ranges) hash = (hash + range + 1) * 0x9e3779b97f4a7c15U;
  std::size_t slot = (hash >> 32U) & (slots.size() - 1);
  for (; slots[slot] != kFree; slot = (slot + 1) & (slots.size() - 1)) {
    const Index twin = slots[slot];
    if (!std::ranges::equal(child.ranges_of(twin), ranges)) continue;
    child.weight[twin] += weight;
    const double part = static_cast<double>(weight) / static_cast<double>(child.weight[twin]);
    child.multipliers[twin] +=
        static_cast<Units>(static_cast<double>(share - child.multipliers[twin]) * part);
    return child.pins.resize(child.start.back());
  }
  slots[slot] = child.group_count();
  child.weight.push_back(weight);
  child.multipliers.push_back(share);
  child.start.push_back(static_cast<Index>(child.pins.size()));
}

}  // namespace

void CoveringBound::apply(const Subproblem& parent, const Fixings& fixings, Subproblem& child,
                          WorkCounter& counter) {
  counter.tick(3 * parent.size());
  child = {};
  child.costs = parent.costs;
  child.gained = parent.gained;
  child.removed = parent.removed;
  child.pins.reserve(parent.pins.size());
  std::vector<Index> local(parent.range_count());
  for (Index range = 0; range < parent.range_count(); ++range) {
    local[range] = child.range_count();
    if (fixings.assignments[range] == Assignment::open) {
      child.origin.push_back(parent.origin[range]);
      child.own.push_back(parent.own[range]);
      child.profit.push_back(parent.profit[range]);
    } else if (fixings.assignments[range] == Assignment::removed) {
      child.gained += parent.own[range];
      child.removed.push_back(parent.origin[range]);
    }
  }
  std::vector<Index> slots(std::bit_ceil(2 * parent.group_count() + 1), std::numeric_limits<Index>::max());
  for (Index group = 0; group < parent.group_count(); ++group) {
    bool is_covered = false;
    for (const Index range : parent.ranges_of(group)) {
      is_covered |= fixings.assignments[range] == Assignment::removed;
      if (fixings.assignments[range] == Assignment::open) child.pins.push_back(local[range]);
    }
    const std::size_t count = child.pins.size() - child.start.back();
    if (!is_covered && count > 1) {
      add_group(child, parent.weight[group], parent.multipliers[group], slots);
      continue;
    }
    if (is_covered || count == 1)
      (is_covered ? child.gained : child.own[child.pins.back()]) += parent.weight[group];
    child.pins.resize(child.start.back());
  }
}

void CoveringBound::apply_fixings(Subproblem& problem) {
  apply(problem, fixings_, spare_, counter_);
  std::swap(problem, spare_);
}

bool CoveringBound::simplify(Subproblem& problem) {
  for (bool is_first = is_root_;; is_first = false) {
    room_ = problem.costs->room_after(problem.removed);
    if (room_ < 0) return false;
    std::vector<char> has_group(problem.range_count());
    for (const Index range : problem.pins) has_group[range] = 1;
    costs_.clear();
    fixings_.assignments.clear();
    for (Index range = 0; range < problem.range_count(); ++range) {
      const Cost cost = costs_.emplace_back(problem.costs->of(problem.origin[range]));
      const bool is_useless = cost > room_ || (has_group[range] == 0 && problem.own[range] == 0);
      fixings_.assignments.push_back(assignment_of(is_useless, cost == 0));
    }
    if (!is_first && std::ranges::count(fixings_.assignments, Assignment::open) == std::ssize(costs_))
      return true;
    apply_fixings(problem);
  }
}

bool CoveringBound::tighten(Subproblem& problem, Units& bound) {
  while (simplify(problem)) {
    if (problem.range_count() == 0) {
      incumbent().offer(problem.gained, [&] { return problem.removed; });
      break;
    }
    const NodeState state = descend(problem, bound);
    if (state != NodeState::fixed) return state == NodeState::open;
    apply_fixings(problem);
  }
  return false;
}

/// It iterates until the bound closes the node, or the relaxation's own value shows that it never will.
CoveringBound::NodeState CoveringBound::descend(Subproblem& problem, Units& bound) {
  constexpr int kBlock = 20;
  const double doubt = is_root_ ? 0.3 : 2.5;  // Of the relaxation, as a part of the slack.
  const int blocks = is_root_ ? 60 : 4;
  PrimalDual relaxation(problem, costs_, room_, counter_);
  for (int block = 1;; ++block) {
    const double relaxed = relaxation.run_block(kBlock * (1 + block / 4));
    const Units priced = price(problem);
    bound = std::min(bound, priced);
    const auto is_last = [&] {
      return block == blocks || static_cast<double>(priced) - relaxed <=
                                    doubt * static_cast<double>(priced - incumbent().needed());
    };
    if (bound >= incumbent().needed() && (is_root_ || is_last())) round(problem);
    if (is_root_) incumbent().bound_rest(bound);
    if (bound < incumbent().needed()) return NodeState::closed;
    const std::size_t fixed =
        fix(rules_.fixing ? priced - incumbent().needed() : std::numeric_limits<Units>::max());
    if (fixed > costs_.size() / 5) return NodeState::fixed;
    if (is_last()) return NodeState::open;
  }
}

Units CoveringBound::price(const Subproblem& problem) {
  counter_.tick(problem.size() + 10 * costs_.size());
  Wide bound = problem.gained;
  leads_ = problem.own;
  for (Index group = 0; group < problem.group_count(); ++group) {
    const Units share = std::clamp<Units>(problem.multipliers[group], 0, kWholeShare);
    const auto multiplier = static_cast<Units>(Wide{problem.weight[group]} * share / kWholeShare);
    bound += problem.weight[group] - multiplier;
    for (const Index range : problem.ranges_of(group)) leads_[range] += multiplier;
  }
  std::vector<std::pair<double, Index>> order;
  order.reserve(costs_.size());
  for (Index range = 0; range < costs_.size(); ++range)
    order.emplace_back(-static_cast<double>(leads_[range]) / static_cast<double>(costs_[range]), range);
  std::ranges::sort(order);
  const auto misfit = std::ranges::find_if(
      order, [&, room = room_](const auto& entry) mutable { return (room -= costs_[entry.second]) < 0; });

  // The rate is the misfit's profit for its cost. Prices round down, and the room's rounds up.
  const Wide profit = misfit == order.end() ? 0 : leads_[misfit->second];
  const Cost cost = misfit == order.end() ? 1 : costs_[misfit->second];
  const auto price_of = [&](Cost amount) { return amount == cost ? profit : profit * amount / cost; };
  constexpr Wide kAll = Wide{1} << 62U;
  bound += (profit * room_ + cost - 1) / cost;
  for (Index range = 0; range < costs_.size(); ++range) {
    leads_[range] = static_cast<Units>(std::max(-kAll, leads_[range] - price_of(costs_[range])));
    bound += std::max<Units>(0, leads_[range]);
  }
  if (bound < kAll) return static_cast<Units>(bound);
  std::ranges::fill(leads_, 0);
  return static_cast<Units>(kAll);
}

std::size_t CoveringBound::fix(Units slack) {
  std::size_t count = 0;
  for (std::size_t range = 0; range < leads_.size(); ++range) {
    const bool is_fixed = std::abs(leads_[range]) > slack;
    fixings_.assignments[range] = assignment_of(is_fixed && leads_[range] <= 0, is_fixed);
    count += is_fixed ? 1 : 0;
  }
  return count;
}

void CoveringBound::round(const Subproblem& problem) {
  if (!rules_.local_search) return;
  std::vector<Index> order;
  for (Index range = 0; range < problem.range_count(); ++range) {
    if (problem.profit[range] > kWholeShare / 2) order.push_back(range);
  }
  std::ranges::stable_sort(order, {}, [&](Index range) { return -problem.profit[range]; });
  Interchange search(problem, counter_);
  for (const Index range : order) search.try_add(range);
  search.fill();
  search.improve();
  incumbent().offer(search.value(), [&] { return problem.removed_with(search.chosen()); });
}

/// On the range that the relaxation leaves most in doubt, by the weight that it holds.
Index CoveringBound::split(Subproblem& problem, Subproblem& child) {
  constexpr double kTieBreak = 1e-6;  // Where no range is in doubt, it takes a chosen one.
  std::vector<double> held(problem.own.begin(), problem.own.end());
  for (Index group = 0; group < problem.group_count(); ++group) {
    for (const Index range : problem.ranges_of(group))
      held[range] += static_cast<double>(problem.weight[group]);
  }
  Index best = 0;
  double best_score = -1;
  for (Index range = 0; range < problem.range_count(); ++range) {
    const double choice = static_cast<double>(problem.profit[range]) / kWholeShare;
    const double score = held[range] * (choice * (1 - choice) + kTieBreak * choice);
    if (fixings_.assignments[range] != Assignment::open || score <= best_score) continue;
    best = range;
    best_score = score;
  }
  const Index origin = problem.origin[best];
  fixings_.assignments[best] = Assignment::removed;
  apply(problem, fixings_, child, counter_);
  fixings_.assignments[best] = Assignment::kept;
  apply_fixings(problem);
  return origin;
}

}  // namespace maxexposure::solver
