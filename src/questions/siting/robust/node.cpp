#include "questions/siting/robust/node.hpp"

#include <algorithm>
#include <functional>
#include <span>
#include <utility>

namespace maxexposure::solver::robust {
namespace {

/// With more slots than this for each loss, draws add little to a bound, and many rows.
constexpr std::size_t kMostSlotsPerLoss = 8;

/// How many of the ranges that cost something fit together, if not all do.
std::optional<std::size_t> slots_in(const Limit& limit, Cost room, std::span<const Index> ranges) {
  std::vector<Cost> costs;
  for (const Index range : ranges) {
    if (limit.costs[range] > 0) costs.push_back(limit.costs[range]);
  }
  std::ranges::sort(costs);
  for (std::size_t count = 0; count < costs.size(); ++count) {
    room -= costs[count];
    if (room < 0) return count;
  }
  return std::nullopt;
}

void add_limits(const Problem& problem, const Room& room, Undecided& undecided) {
  const std::vector<Limit>& limits = problem.selection().limits;
  for (std::size_t i = 0; i < limits.size(); ++i) {
    const std::optional<std::size_t> slots = slots_in(limits[i], room.in(i), undecided.ranges);
    if (!slots) continue;
    std::vector<double>& loads = undecided.loads.emplace_back(problem.range_count());
    for (const Index range : undecided.ranges)
      loads[range] = static_cast<double>(limits[i].costs[range]) / static_cast<double>(room.in(i));
    if (undecided.slots > 0 && undecided.slots <= *slots) continue;
    undecided.slots = *slots;
    for (const Index range : undecided.ranges)
      undecided.is_scarce[range] = static_cast<char>(loads[range] > 0);
  }
}

/// A range that cannot be removed does not count as scarce then.
void allow_draws(const Problem& problem, Undecided& undecided) {
  const auto can_be_drawn = [&](Index range) {
    return undecided.is_scarce[range] != 0 && problem.is_target(range);
  };
  undecided.has_draws = undecided.slots <= kMostSlotsPerLoss * problem.k() &&
                        std::ranges::any_of(undecided.ranges, can_be_drawn);
  if (!undecided.has_draws) return;
  for (const Index range : undecided.ranges)
    undecided.is_scarce[range] = static_cast<char>(can_be_drawn(range));
}

/// Whether it costs no more, supplies the other's groups no less, and is lost no more easily.
bool dominates(const Problem& problem, Index range, Index other) {
  const auto costs_more = [&](const Limit& limit) { return limit.costs[range] > limit.costs[other]; };
  const auto fails_other = [&](Index cause) {
    return std::ranges::count(problem.graph().causes_of(other), cause) > 0;
  };
  return problem.supply_of(range) >= problem.supply_of(other) &&
         (problem.is_target(other) || !problem.is_target(range)) &&
         std::ranges::none_of(problem.selection().limits, costs_more) &&
         std::ranges::all_of(problem.graph().causes_of(range), fails_other) &&
         std::ranges::includes(problem.groups_of(range), problem.groups_of(other));
}

}  // namespace

std::size_t Undecided::draws_beside(std::size_t removals, std::size_t k) const {
  return has_draws ? std::min(k - removals, slots) : 0;
}

double Undecided::survival(std::size_t draws) const {
  return static_cast<double>(slots - draws) / static_cast<double>(slots);
}

std::optional<Undecided> propagate(const Problem& problem, Node& node) {
  Room room(problem);
  for (const Index range : problem.free_ranges()) {
    if (node.presence[range] != Presence::present) continue;
    if (!room.fits(range)) return std::nullopt;
    room.take(range);
  }
  Undecided undecided;
  undecided.is_scarce.resize(problem.range_count());
  for (const Index range : problem.free_ranges()) {
    if (node.presence[range] != Presence::free) continue;
    if (room.fits(range) && !problem.groups_of(range).empty()) {
      undecided.ranges.push_back(range);
    } else {
      node.presence[range] = Presence::absent;
    }
  }
  add_limits(problem, room, undecided);
  for (const Index range : undecided.ranges) {
    const auto is_loaded = [&](const std::vector<double>& loads) { return loads[range] > 0; };
    if (std::ranges::none_of(undecided.loads, is_loaded)) node.presence[range] = Presence::present;
  }
  std::erase_if(undecided.ranges, [&](Index range) { return node.presence[range] != Presence::free; });
  allow_draws(problem, undecided);
  for (const Index range : problem.free_ranges()) {
    if (node.presence[range] != Presence::free)
      node.amounts[range] = node.presence[range] == Presence::present ? 1 : 0;
  }
  return undecided;
}

void prune_scenarios(Node& node) {
  constexpr std::ptrdiff_t kMostIdle = 2;
  std::ptrdiff_t idle = std::ranges::count(node.scenarios, 0, &Scenario::probability);
  std::vector<Scenario> kept;
  for (Scenario& scenario : node.scenarios) {
    if (scenario.probability == 0 && idle-- > kMostIdle) continue;
    std::erase_if(scenario.attack, [&](Index range) { return node.presence[range] == Presence::absent; });
    const auto same = std::ranges::find(kept, scenario.attack, &Scenario::attack);
    if (same != kept.end()) {
      same->probability += scenario.probability;
    } else {
      kept.push_back(std::move(scenario));
    }
  }
  node.scenarios = std::move(kept);
}

void leave_out_dominated(const Problem& problem, Index range, Node& node) {
  if (problem.can_lose_roads()) return;
  for (const Index other : problem.free_ranges()) {
    if (node.presence[other] == Presence::free && dominates(problem, range, other))
      node.presence[other] = Presence::absent;
  }
}

std::vector<Index> rounded(const Problem& problem, const Node& node) {
  std::vector<Index> order;
  for (const Index range : problem.free_ranges()) {
    if (node.presence[range] != Presence::absent) order.push_back(range);
  }
  std::ranges::stable_sort(order, std::greater(), [&](Index range) {
    return std::pair(node.presence[range] == Presence::present, node.amounts[range]);
  });
  Room room(problem);
  std::vector<Index> ranges;
  for (const Index range : order) {
    if (!room.fits(range)) continue;
    room.take(range);
    ranges.push_back(range);
  }
  std::ranges::sort(ranges);
  return ranges;
}

}  // namespace maxexposure::solver::robust
