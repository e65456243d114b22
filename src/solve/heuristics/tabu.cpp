#include "solve/heuristics/tabu.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>

namespace maxexposure::solver {
namespace {

constexpr std::size_t kVisitedSlots = 1U << 16U;
constexpr std::size_t kStallLimit = 2000;  // Steps without a better set, before a restart.

}  // namespace

bool Tabu::suits(const Subproblem& problem) {
  constexpr Index kMostGroups = 5000;
  constexpr std::size_t kLeastMeanSize = 4;
  const Index groups = problem.group_count();
  return groups > 0 && groups <= std::min(kMostGroups, 3 * problem.range_count()) &&
         problem.pins.size() >= kLeastMeanSize * groups;
}

Tabu::Tabu(const Subproblem& problem, const Costs& costs, Incumbent best, Clock& clock, std::uint64_t seed)
    : Worker(clock),
      incumbent(std::move(best)),
      problem_(problem),
      random_(seed),
      items_of_(problem.range_count()),
      users_(problem.range_count()),
      room_(costs.room_after(problem.removed)),
      value_(problem.gained),
      visited_(kVisitedSlots) {
  for (Index range = 0; range < problem.range_count(); ++range) {
    cost_.push_back(costs.of(problem.origin[range]));
    if (problem.own[range] > 0)
      items_.push_back({.weight = problem.own[range], .ranges = {range}, .key = random_.next()});
  }
  for (Index group = 0; group < problem.group_count(); ++group) {
    const auto ranges = problem.ranges_of(group);
    items_.push_back(
        {.weight = problem.weight[group], .ranges = {ranges.begin(), ranges.end()}, .key = random_.next()});
  }
  std::ranges::sort(items_, std::greater(),
                    [](const Item& item) { return std::pair(item.weight, item.key); });
  is_chosen_.resize(items_.size());
  extra_.resize(items_.size());
  for (Index item = 0; item < items_.size(); ++item) {
    for (const Index range : items_[item].ranges) {
      items_of_[range].push_back(item);
      extra_[item] += cost_[range];
    }
  }
}

void Tabu::flip(Index item) {
  const bool is_added = is_chosen_[item] == 0;
  is_chosen_[item] = is_added ? 1 : 0;
  if (is_added) chosen_.push_back(item);
  if (!is_added) std::erase(chosen_, item);
  value_ += is_added ? items_[item].weight : -items_[item].weight;
  hash_ ^= items_[item].key;
  for (const Index range : items_[item].ranges) {
    users_[range] = is_added ? users_[range] + 1 : users_[range] - 1;
    if (users_[range] != (is_added ? 1U : 0U)) continue;
    const Cost change = is_added ? -cost_[range] : cost_[range];
    room_ += change;
    for (const Index other : items_of_[range]) extra_[other] += change;
    counter.tick(items_of_[range].size() / 2);
  }
}

/// Keeps a few of the chosen groups or none, and fills up by weight for cost, with noise.
void Tabu::restart() {
  for (const std::size_t kept = random_.below(2) * random_.below(chosen_.size() + 1); chosen_.size() > kept;)
    flip(chosen_[random_.below(chosen_.size())]);
  while (true) {
    Index best = kNone;
    double best_score = 0;
    counter.tick(items_.size());
    for (Index item = 0; item < items_.size(); ++item) {
      if (is_chosen_[item] != 0 || extra_[item] > room_) continue;
      const double score = static_cast<double>(items_[item].weight) / static_cast<double>(extra_[item] + 1) *
                           (0.5 + random_.fraction());
      if (score <= best_score) continue;
      best = item;
      best_score = score;
    }
    if (best == kNone) break;
    flip(best);
  }
  best_since_start_ = 0;
  steps_left_ = kStallLimit;
}

void Tabu::try_dropping(Index dropped, Move& best) {
  const Units lost = dropped == kNone ? 0 : items_[dropped].weight;
  if (items_[0].weight - lost <= best.gain) return;
  const std::uint64_t hash = dropped == kNone ? hash_ : hash_ ^ items_[dropped].key;
  Cost room = room_;
  extra_after_ = extra_;
  for (const Index range : dropped == kNone ? std::span<const Index>() : items_[dropped].ranges) {
    if (users_[range] != 1) continue;
    room += cost_[range];
    for (const Index item : items_of_[range]) extra_after_[item] += cost_[range];
    counter.tick(items_of_[range].size() / 2);
  }
  counter.tick(items_.size() / 2);
  for (Index item = 0; item < items_.size(); ++item) {
    if (extra_after_[item] > room || is_chosen_[item] != 0) continue;
    const Units gain = items_[item].weight - lost;
    if (gain <= best.gain) return;
    if (!was_visited(hash ^ items_[item].key)) best = {.dropped = dropped, .added = item, .gain = gain};
  }
  if (-lost > best.gain && !was_visited(hash)) best = {.dropped = dropped, .gain = -lost};
}

void Tabu::step() {
  counter.tick(1);
  if (steps_left_ == 0) restart();
  --steps_left_;
  visited_[hash_ % visited_.size()] = hash_;
  if (value_ > best_since_start_) {
    best_since_start_ = value_;
    steps_left_ = kStallLimit;
    incumbent.offer(value_, [&] {
      std::vector<Index> ranges;
      for (Index range = 0; range < users_.size(); ++range) {
        if (users_[range] > 0) ranges.push_back(range);
      }
      return problem_.removed_with(ranges);
    });
  }
  Move best{.gain = std::numeric_limits<Units>::min()};
  try_dropping(kNone, best);
  for (const Index item : chosen_) try_dropping(item, best);
  if (best.dropped != kNone) flip(best.dropped);
  if (best.added != kNone) flip(best.added);
  if (best.dropped == best.added) steps_left_ = 0;
}

}  // namespace maxexposure::solver
