#include "questions/fortify/regions/split.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <map>
#include <numeric>
#include <utility>

#include "model/exposure.hpp"
#include "questions/fortify/regions/cut.hpp"

namespace maxexposure::solver {
namespace {

constexpr Index kNone = std::numeric_limits<Index>::max();
constexpr Cost kMostBudgetSteps = 250;

/// The ranges that attacks have reached, with twins as one member, and all the groups among them.
struct Reached {
  std::vector<std::vector<Index>> ranges_of_member;
  std::vector<Index> groups;
  std::vector<CutEdge> edges;  // For each of those groups.
};

Reached reached_by(const Coverage& all, const Plan& chosen, std::span<const double> priorities,
                   WorkCounter& counter) {
  const std::vector<char> is_chosen = flags_of(all, chosen);
  std::vector<char> is_reached(all.range_count());
  for (Index group = 0; group < all.group_count(); ++group) {
    if (priorities[group] == 0 || Network(all).is_saved(group, is_chosen)) continue;
    for (const Index range : all.ranges_of(group)) is_reached[range] = 1;
  }
  std::vector<Index> ranges;
  for (Index range = 0; range < all.range_count(); ++range) {
    if (is_reached[range] != 0) ranges.push_back(range);
  }
  Reached reached{.ranges_of_member = {}, .groups = exposed_groups(all, ranges), .edges = {}};
  std::vector<std::vector<Index>> groups_of(all.range_count());
  for (const Index group : reached.groups) {
    for (const Index range : all.ranges_of(group)) groups_of[range].push_back(group);
  }
  counter.tick(all.group_count() + all.range_count() + 50 * reached.groups.size());

  std::map<std::vector<Index>, Index> members;
  for (const Index range : ranges) {
    const auto [found, is_new] = members.try_emplace(std::move(groups_of[range]), members.size());
    if (is_new) reached.ranges_of_member.emplace_back();
    reached.ranges_of_member[found->second].push_back(range);
  }
  for (const Index group : reached.groups)
    reached.edges.push_back({.vertices = {}, .score = all.weight_of(group) * priorities[group]});
  for (const auto& [groups, member] : members) {
    for (const Index group : groups)
      reached.edges[std::ranges::lower_bound(reached.groups, group) - reached.groups.begin()]
          .vertices.push_back(member);
  }
  return reached;
}

int steps_of(Cost cost, Cost budget, const Split& split) {
  return static_cast<int>(budget == 0 ? 0 : cost * split.budget / budget);
}

/// A member that was in no region starts in one of its own.
std::vector<Index> parts_in(const Partition& partition, const Reached& reached, std::size_t range_count) {
  std::vector<Index> parts;
  for (const std::vector<Index>& ranges : reached.ranges_of_member) {
    const auto found = std::ranges::lower_bound(partition, ranges[0], {}, &Partition::value_type::first);
    parts.push_back(found != partition.end() && found->first == ranges[0]
                        ? found->second
                        : static_cast<Index>(range_count + parts.size()));
  }
  return parts;
}

void add_member(const Game& game, std::span<const Index> ranges, const PlanBranch& branch, Cost budget,
                Split& split) {
  Region::Member member{.size = 0, .cost = std::numeric_limits<int>::max()};
  Index choice = kNone;
  for (const Index range : ranges) {
    split.partition.emplace_back(range, split.regions.size() - 1);
    member.size += game.is_candidate(range) ? 0 : 1;
    if (!game.is_choice(range) || std::ranges::binary_search(branch.left_out, range)) continue;
    if (choice == kNone || game.cost_of(range) < game.cost_of(choice)) choice = range;
  }
  if (choice != kNone) member.cost = steps_of(game.cost_of(choice), budget, split);
  split.regions.back().members.push_back(member);
  split.choices.back().push_back(choice);
}

}  // namespace

Split split_game(const Game& game, std::size_t step, const PlanBranch& branch, const Partition& start,
                 std::span<const double> priorities, std::size_t most_members, Random& random,
                 WorkCounter& counter) {
  const Coverage& all = game.groups();
  const Reached reached = reached_by(all, branch.chosen, priorities, counter);
  const std::size_t count = reached.ranges_of_member.size();
  std::vector<CutEdge> scored;
  std::ranges::copy_if(reached.edges, std::back_inserter(scored),
                       [](const CutEdge& edge) { return edge.score > 0; });
  const std::vector<Index> part_of =
      cut(parts_in(start, reached, all.range_count()), scored, most_members, random, counter);

  std::vector<std::vector<std::size_t>> edges_in(count);
  std::vector<Index> cut_groups;
  std::vector<double> part_weights(count);
  std::vector<double> member_weights(count);
  for (std::size_t i = 0; i < reached.edges.size(); ++i) {
    const std::vector<Index>& members = reached.edges[i].vertices;
    const Index part = part_of[members[0]];
    if (std::ranges::any_of(members, [&](Index member) { return part_of[member] != part; })) {
      cut_groups.push_back(reached.groups[i]);
      continue;
    }
    edges_in[part].push_back(i);
    part_weights[part] += all.weight_of(reached.groups[i]);
    for (const Index member : members) member_weights[member] += all.weight_of(reached.groups[i]);
  }
  // The last member is decided first, and a heavy one prunes most.
  std::vector<Index> order(count);
  std::iota(order.begin(), order.end(), Index{0});
  std::erase_if(order, [&](Index member) { return member_weights[member] == 0; });
  std::ranges::sort(order, {}, [&](Index member) {
    return std::tuple(-part_weights[part_of[member]], part_of[member], member_weights[member], member);
  });

  const Cost budget = game.budget(step);
  Split split{.regions = {},
              .choices = {},
              .partition = {},
              .cut_groups = std::move(cut_groups),
              .budget = static_cast<int>(game.has_costs() ? std::min(budget, kMostBudgetSteps) : budget)};
  split.room = steps_of(budget - game.cost_of(branch.chosen), budget, split);
  std::vector<Members> bit_of(count);
  for (std::span rest = order; !rest.empty();) {
    const Index part = part_of[rest[0]];
    Region& region = split.regions.emplace_back();
    split.choices.emplace_back();
    for (; !rest.empty() && part_of[rest[0]] == part; rest = rest.subspan(1)) {
      bit_of[rest[0]] = Members{1} << region.members.size();
      add_member(game, reached.ranges_of_member[rest[0]], branch, budget, split);
    }
    for (const std::size_t i : edges_in[part]) {
      region.groups.push_back({.members = 0, .weight = all.weight_of(reached.groups[i])});
      for (const Index member : reached.edges[i].vertices) region.groups.back().members |= bit_of[member];
    }
  }
  std::ranges::sort(split.partition);
  return split;
}

}  // namespace maxexposure::solver
