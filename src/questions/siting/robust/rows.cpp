#include "questions/siting/robust/rows.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "support/random.hpp"

namespace maxexposure::solver::robust {
namespace {

bool is_before(Pair a, Pair b) { return std::pair(a.point, a.range) < std::pair(b.point, b.range); }

}  // namespace

Rows::Rows(const Problem& problem, const Node& node, const Undecided& undecided, WorkCounter& counter)
    : problem_(problem),
      presence_(node.presence),
      amounts_(node.amounts),
      undecided_(undecided),
      counter_(counter),
      walk_(problem.graph()),
      groups_(problem.group_count()),
      is_gone_(problem.range_count()) {
  for (Index range = 0; range < problem.range_count(); ++range) {
    if (presence_[range] != Presence::present) continue;
    for (const Index group : problem.groups_of(range)) groups_[group].lack -= problem.supply_of(range);
    counter.tick(problem.groups_of(range).size());
  }
  for (Index group = 0; group < groups_.size(); ++group) {
    groups_[group].lack += problem.need_of(group);
    if (groups_[group].lack <= 0) continue;
    groups_[group].row = row_of(group, 0);
    rows_[groups_[group].row].weight += problem.weight_of(group);
  }
  counter.tick(4 * groups_.size());
}

std::vector<Index> Rows::strike(const Attack& attack) {
  std::vector<Index> touched;
  const auto take = [&](Index group, Index range) {
    if (presence_[range] == Presence::absent) return;
    Group& state = groups_[group];
    if (state.key == 0) touched.push_back(group);
    state.key = (state.key + mix(range + 1)) | 1U;
    if (presence_[range] == Presence::present) state.lost += problem_.supply_of(range);
    if (presence_[range] == Presence::free) state.has_lost_undecided = true;
  };
  std::ranges::fill(is_gone_, 0);
  std::vector<Index> gone;
  for (const Index target : attack) {
    for (const Index range : walk_.with_dependants(target)) {
      if (std::exchange(is_gone_[range], 1) == 0) gone.push_back(range);
    }
  }
  for (const Index range : gone) {
    for (const Index group : problem_.groups_of(range)) take(group, range);
    counter_.tick(2 * problem_.groups_of(range).size());
  }
  parted_ = problem_.parted_by(gone);
  std::ranges::sort(parted_, is_before);
  if (problem_.can_lose_roads()) counter_.tick(8 * problem_.pin_count());
  for (const Pair pair : parted_) take(pair.point, pair.range);
  return touched;
}

std::vector<Rows::Change> Rows::changes_by(const Attack& attack) {
  std::vector<Index> touched = strike(attack);
  const std::size_t draws = undecided_.draws_beside(attack.size(), problem_.k());
  if (draws > 0) {
    touched.resize(groups_.size());
    std::iota(touched.begin(), touched.end(), 0);
  }
  std::vector<double> weights(rows_.size() + touched.size());
  for (const Index group : touched) {
    Group& state = groups_[group];
    const Index row = state.lack + state.lost > 0 ? row_of(group, draws) : kUnknown;
    if (row != state.row) weights[row] += problem_.weight_of(group);
    if (row != state.row && state.row != kUnknown) weights[state.row] -= problem_.weight_of(group);
    state = {.lack = state.lack, .list = state.list, .row = state.row};
  }
  std::vector<Change> changes;
  for (Index row = 0; row < rows_.size(); ++row) {
    if (weights[row] != 0) changes.push_back({.row = row, .weight = weights[row]});
  }
  counter_.tick(touched.size() + rows_.size());
  return changes;
}

Index Rows::list_of(Index group) {
  Group& state = groups_[group];
  if (state.list != kUnknown && !state.has_lost_undecided) return state.list;
  const auto is_lost = [&](Index range) {
    return state.has_lost_undecided &&
           (is_gone_[range] != 0 ||
            std::ranges::binary_search(parted_, Pair{.point = group, .range = range}, is_before));
  };
  scratch_.clear();
  for (const Index range : problem_.ranges_of(group)) {
    if (presence_[range] == Presence::free && !is_lost(range)) scratch_.push_back(range);
  }
  counter_.tick(3 * problem_.ranges_of(group).size());
  const Index list = lists_.intern(scratch_);
  if (!state.has_lost_undecided) state.list = list;
  return list;
}

Index Rows::row_of(Index group, std::size_t draws) {
  const Index list = list_of(group);
  const Lack lack = groups_[group].lack + groups_[group].lost;
  const Index row = row_keys_.intern(std::array{list, static_cast<Index>(lack), static_cast<Index>(draws)});
  if (row == rows_.size()) {
    const auto first = static_cast<Index>(cuts_.size());
    add_cuts(lists_[list], lack, draws);
    rows_.push_back({.first_cut = first, .cut_count = static_cast<Index>(cuts_.size()) - first, .weight = 0});
  }
  aliases_.push_back({.key = mix(groups_[group].key + (std::uint64_t{draws} << 32U) + group), .row = row});
  counter_.tick(16);
  return row;
}

bool Rows::can_supply(std::span<const Index> ranges, Lack lack, std::size_t draws) const {
  Lack scarce = 0;
  Lack most = 0;
  for (const Index range : ranges) {
    const Lack supply = problem_.supply_of(range);
    if (undecided_.is_scarce[range] == 0) {
      lack -= supply;
    } else {
      scarce += supply;
      most = std::max(most, supply);
    }
  }
  return std::min(scarce, most * static_cast<Lack>(undecided_.slots - draws)) >= lack;
}

void Rows::add_cuts(std::span<const Index> ranges, Lack lack, std::size_t draws) {
  if (!can_supply(ranges, lack, draws)) return add_cut({}, lack, draws);
  add_cut(ranges, lack, draws);

  // Take the ranges with the largest amounts as selected, as long as something is still lacking.
  const auto is_short = [&](Index range) { return Lack{problem_.supply_of(range)} < lack; };
  if (lack == 1 || std::ranges::none_of(ranges, is_short)) return;
  std::vector<Index> order(ranges.begin(), ranges.end());
  std::ranges::stable_sort(order, std::greater(), [&](Index range) { return amounts_[range]; });
  counter_.tick(16 * order.size());
  std::vector<Index> rest(ranges.begin(), ranges.end());
  std::size_t taken = 0;
  for (; is_short(order[taken]); ++taken) {
    lack -= problem_.supply_of(order[taken]);
    std::erase(rest, order[taken]);
  }
  if (taken == 0) return;
  add_cut(rest, lack, draws);

  // The last of them and the next often have the same amount, so the two also change places.
  lack += Lack{problem_.supply_of(order[taken - 1])} - problem_.supply_of(order[taken]);
  if (lack <= 0) return;
  std::ranges::replace(rest, order[taken], order[taken - 1]);
  std::ranges::sort(rest);
  add_cut(rest, lack, draws);
}

void Rows::add_cut(std::span<const Index> ranges, Lack lack, std::size_t draws) {
  const double share = 1 / static_cast<double>(lack);
  cuts_.push_back({.sums = {sum_of(ranges, lack, true), sum_of(ranges, lack, false)},
                   .factors = {share * undecided_.survival(draws), share}});
  counter_.tick(6 * ranges.size());
}

Index Rows::sum_of(std::span<const Index> ranges, Lack lack, bool scarce) {
  const auto most = static_cast<Supply>(std::min<Lack>(lack, problem_.most_supply()));
  scratch_ = {most};
  for (const Index range : ranges) {
    if ((undecided_.is_scarce[range] != 0) == scarce) scratch_.push_back(range);
  }
  const Index sum = sums_.intern(scratch_);
  if (sum + 1 == pin_starts_.size()) {
    for (const Index range : std::span(scratch_).subspan(1))
      pins_.push_back(
          {.range = range, .supply = static_cast<double>(std::min(problem_.supply_of(range), most))});
    pin_starts_.push_back(pins_.size());
  }
  return sum;
}

}  // namespace maxexposure::solver::robust
