#include "questions/fortify/shares.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <utility>

#include "model/precision.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {

Shares::Shares(const Game& game, WorkCounter& counter)
    : game_(game), network_(game.groups()), counter_(counter) {
  if (game.is_plain()) return;
  for (Index range = 0; range < game.range_count(); ++range)
    dependants_.push_back(network_.dependants_of(range));
  falls_.resize(game.range_count());
  removals_over_.resize(game.range_count());
  is_below_.resize(game.range_count());
  parts_.resize(game.range_count());
}

Attack Shares::attack_by(std::span<const Index> removed, const std::vector<char>& is_chosen) {
  take_down(removed, is_chosen);
  Attack attack{.ranges = {removed.begin(), removed.end()}, .groups = game_.exposed(is_chosen, removed)};
  attack.weight = game_.weight_of(attack.groups);
  add_remedies(attack, is_chosen, game_.range_count());
  return attack;
}

Attack Shares::left_of(const Attack& attack, const std::vector<char>& is_chosen, std::size_t most,
                       double least) {
  Attack left = recount(attack, is_chosen);
  if (left.weight >= least) add_remedies(left, is_chosen, most);
  return left;
}

double Shares::weight_left(const Attack& attack, const std::vector<char>& is_chosen) {
  return recount(attack, is_chosen).weight;
}

Attack Shares::recount(const Attack& attack, const std::vector<char>& is_chosen) {
  constexpr Work kWorkOfCall = 100;
  constexpr Work kSearchWorkPerGroup = 20;
  counter_.tick(kWorkOfCall);
  Attack left;
  std::ranges::copy_if(attack.ranges, std::back_inserter(left.ranges),
                       [&](Index range) { return is_chosen[range] == 0; });
  take_down(left.ranges, is_chosen);
  if (network_.has_road(gone_)) {
    counter_.tick(kSearchWorkPerGroup * game_.groups().group_count());
    left.groups = game_.exposed(is_chosen, left.ranges);
  } else {
    const auto is_absent = [&](Index range) { return is_unbuilt(range, is_chosen); };
    const auto is_gone = [&](Index range) { return falls_[range] != Fall::none || is_absent(range); };
    left.groups.reserve(attack.groups.size());
    for (const Index group : attack.groups) {
      counter_.count(4 + game_.groups().ranges_of(group).size());
      if (network_.is_exposed(group, is_gone) &&
          !(game_.counts_only_newly() && network_.is_exposed(group, is_absent)))
        left.groups.push_back(group);
    }
  }
  left.weight = game_.weight_of(left.groups);
  return left;
}

void Shares::take_down(std::span<const Index> removed, const std::vector<char>& is_chosen) {
  for (const Index range : gone_) falls_[range] = Fall::none;
  gone_.assign(removed.begin(), removed.end());
  for (const Index range : gone_) falls_[range] = Fall::removed;
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t i = 0; i < gone_.size(); ++i) {
    for (const auto& [range, cause] : dependants_[gone_[i]]) {
      const bool is_spared = is_chosen[range] != 0 || game_.is_protected(range) || game_.is_candidate(range);
      if (is_spared || falls_[range] != Fall::none) continue;
      falls_[range] = Fall::failed;
      gone_.push_back(range);
    }
  }
  counter_.count(4 * gone_.size());
}

std::span<const Index> Shares::below(Index cause) {
  below_.assign(1, cause);
  is_below_[cause] = 1;
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t i = 0; i < below_.size(); ++i) {
    for (const Dependency& each : dependants_[below_[i]]) {
      if (falls_[each.range] == Fall::failed && std::exchange(is_below_[each.range], 1) == 0)
        below_.push_back(each.range);
    }
  }
  for (const Index range : below_) is_below_[range] = 0;
  counter_.count(4 * below_.size());
  return below_;
}

void Shares::add_remedies(Attack& attack, const std::vector<char>& is_chosen, std::size_t most) {
  if (attack.groups.empty() || most == 0) return;
  const Work start = counter_.work();
  list_parts(attack, is_chosen, most);
  const auto add_remedy = [&](Index choice) {
    Sum worth;
    for (const auto& [place, part] : shares_) {
      const double weight = game_.groups().weight_of(attack.groups[place]);
      // A product that is too small for a double would be rounded down by more than any margin.
      worth.add(std::max(part * weight, std::min(weight, std::numeric_limits<double>::min())));
    }
    attack.remedies.push_back({.choice = choice, .worth = worth.value()});
  };

  if (game_.has_candidates()) {
    for (const Index candidate : with_parts_) {
      if (gather_shares(candidate, {&candidate, 1})) add_remedy(candidate);
      parts_[candidate] = shares_;
    }
    return sort_remedies(game_, attack);
  }
  for (const Index range : gone_) removals_over_[range] = 0;
  for (const Index removal : attack.ranges) {
    for (const Index range : below(removal)) ++removals_over_[range];
  }
  const Work work_of_pass = counter_.work() - start;
  // Down a long chain the work would grow as its square, so past this much each choice gets all.
  constexpr Work kMostPasses = 100;
  const Work until = counter_.work() + kMostPasses * work_of_pass;
  for (const Index choice : gone_) {
    if (!game_.is_choice(choice)) continue;
    const bool has_time = counter_.work() < until;
    const std::span ranges = has_time ? below(choice) : std::span<const Index>();
    if (!has_time || network_.has_road(ranges)) {
      attack.remedies.push_back({.choice = choice, .worth = attack.weight});
    } else if (gather_shares(choice, ranges)) {
      add_remedy(choice);
    }
  }
  sort_remedies(game_, attack);
}

void Shares::list_parts(const Attack& attack, const std::vector<char>& is_chosen, std::size_t most) {
  const Coverage& all = game_.groups();
  for (const Index range : with_parts_) parts_[range].clear();
  with_parts_.clear();
  least_shares_.resize(attack.groups.size());
  sums_.resize(attack.groups.size());
  const bool do_choices_reach_further = !game_.has_candidates() && gone_.size() > attack.ranges.size();
  const auto is_gone = [&](Index range) {
    return falls_[range] != Fall::none || is_unbuilt(range, is_chosen);
  };
  const auto can_come_back = [&](Index range) {
    if (!game_.has_candidates()) return falls_[range] != Fall::none;
    return game_.is_choice(range) && is_chosen[range] == 0;
  };
  for (Index place = 0; place < attack.groups.size(); ++place) {
    const Index group = attack.groups[place];
    // Past a closed road it may lack more than this, which only makes the parts too large.
    const double lack =
        std::max(1.0, all.need_of(group) - static_cast<double>(network_.supply_left(group, is_gone)));
    double largest = 0;
    double total = 0;
    for (const Index range : all.ranges_of(group)) {
      if (!can_come_back(range) || all.supply_of(range) == 0) continue;
      const double part = all.supply_of(range) / lack;
      if (parts_[range].empty()) with_parts_.push_back(range);
      parts_[range].push_back({.place = place, .part = part});
      largest = std::max(largest, part);
      total += part;
    }
    constexpr double kWhole = 1 - kRoundingMargin;
    const double from_others = static_cast<double>(most - 1) * (do_choices_reach_further ? 1 : largest);
    least_shares_[place] = total < kWhole ? 1 : kWhole - from_others;
    counter_.count(8 + 3 * all.ranges_of(group).size());
  }
}

bool Shares::gather_shares(Index choice, std::span<const Index> ranges) {
  shares_.clear();
  for (const Index range : ranges) {
    const double cut_off =
        range == choice ? 1 : static_cast<double>(removals_over_[choice]) / removals_over_[range];
    for (const auto& [place, part] : parts_[range]) {
      if (sums_[place] == 0) shares_.push_back({.place = place, .part = 0});
      sums_[place] += cut_off * part;
    }
    counter_.count(4 + 6 * parts_[range].size());
  }
  for (Share& share : shares_) share.part = std::min(1.0, std::exchange(sums_[share.place], 0));
  std::erase_if(shares_, [&](const Share& share) { return share.part < least_shares_[share.place]; });
  return !shares_.empty();
}

}  // namespace maxexposure::solver
