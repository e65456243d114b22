#include "questions/siting/cover_counts.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <tuple>

namespace maxexposure::solver {

CoverCounts::CoverCounts(const SitingRules& rules, bool has_losses, WorkCounter& counter)
    : rules_(rules),
      coverage_(rules.coverage()),
      counter_(counter),
      is_present_(rules.present_after({})),
      supplies_(coverage_.range_count(), 1),
      groups_(coverage_.group_count()),
      starts_(coverage_.range_count() + 1) {
  std::vector<char> can_go(coverage_.range_count());
  for (Index range = 0; range < coverage_.first_asset(); ++range) {
    can_go[range] = rules.can_change(range) || (has_losses && is_present(range)) ? 1 : 0;
    if (coverage_.has_needs()) supplies_[range] = coverage_.supply_of(range);
    greatest_supply_ = std::max(greatest_supply_, supplies_[range]);
  }
  const std::vector<Index> open = count_groups(can_go);
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  members_.resize(starts_.back());
  for (const Index group : open) {
    for (const Index range : coverage_.ranges_of(group)) {
      if (can_go[range] != 0) members_[--starts_[range]] = group;
    }
  }
  counter_.count(2 * size_);
}

/// Gives the groups whose cover or backup can change, and counts them for each range that can go.
std::vector<Index> CoverCounts::count_groups(std::span<const char> can_go) {
  std::vector<Index> open;
  open.reserve(groups_.size());
  for (Index group = 0; group < groups_.size(); ++group) {
    const std::span ranges = coverage_.ranges_of(group);
    const double weight = coverage_.weight_of(group);
    const std::int64_t need = coverage_.need_of(group);
    size_ += ranges.size();
    if (weight == 0) continue;
    std::int64_t spare = -need;
    std::int64_t sure = -need;
    for (const Index range : ranges) {
      const std::int64_t supply = is_present_[range] * supplies_[range];
      spare += supply;
      sure += (1 - can_go[range]) * supply;
    }
    groups_[group] = {.weight = weight, .spare = spare};
    if (spare < 0) {
      exposed_.add(weight);
      ++exposed_groups_;
    } else if (need == 0 || has_backup(group, spare, ranges[0], is_present(ranges[0]))) {
      backup_.add(weight);
    }
    if (need == 0 || sure >= greatest_supply_) continue;
    open.push_back(group);
    for (const Index range : ranges) starts_[range] += can_go[range];
  }
  return open;
}

/// For a group that needs something, and has so much to spare with or without this range.
bool CoverCounts::has_backup(Index group, std::int64_t spare, Index range, bool is_there) const {
  if (spare >= greatest_supply_) return true;
  return spare > 0 && std::ranges::none_of(coverage_.ranges_of(group), [&](Index other) {
           return supplies_[other] > spare && (other == range ? is_there : is_present(other));
         });
}

/// Calls each with the weights of the groups that have that only with the range.
template <class Cover, class Backup>
void CoverCounts::for_each_effect(Index range, const Cover& cover, const Backup& backup) const {
  const std::int64_t supply = supplies_[range];
  const std::int64_t own = is_present(range) ? supply : 0;
  for (const Index group : groups_of(range)) {
    const std::int64_t without = groups_[group].spare - own;
    if (without >= greatest_supply_ || without + supply < 0) continue;
    if (without < 0) {
      cover(groups_[group].weight);
    } else if (has_backup(group, without + supply, range, true) &&
               !has_backup(group, without, range, false)) {
      backup(groups_[group].weight);
    }
  }
}

RangeEffect CoverCounts::effect_of(Index range) const {
  RangeEffect effect;
  for_each_effect(
      range, [&](double weight) { effect.cover += weight; }, [&](double weight) { effect.backup += weight; });
  return effect;
}

void CoverCounts::flip(Index range) {
  const int sign = is_present(range) ? -1 : 1;
  const auto cover = [&](double weight) {
    exposed_.add(-sign * weight);
    exposed_groups_ -= sign;
  };
  for_each_effect(range, cover, [&](double weight) { backup_.add(sign * weight); });
  const std::int64_t step = sign * supplies_[range];
  for (const Index group : groups_of(range)) groups_[group].spare += step;
  is_present_[range] = is_present(range) ? 0 : 1;
}

void CoverCounts::move_to(std::span<const Index> changes, std::span<const Index> lost) {
  std::vector<char> wanted = rules_.present_after(changes);
  for (const Index range : lost) wanted[range] = 0;
  counter_.count(wanted.size());
  for (Index range = 0; range < wanted.size(); ++range) {
    if (wanted[range] != is_present_[range]) flip(range);
  }
}

double CoverCounts::exposed() const { return exposed_groups_ == 0 ? 0 : exposed_.value(); }

/// An effect mostly shrinks as others come, so only that of the leader is counted again.
std::vector<Index> CoverCounts::put_in_greedily(std::span<const Index> ranges,
                                                const std::function<bool(std::size_t)>& is_done) {
  std::vector<Index> order;
  if (is_done(0)) return order;
  // Of equals, the choice is to have the first changes in the file's order.
  const auto entry_of = [&](Index range) {
    const std::int64_t place = range;
    return std::tuple(effect_of(range), rules_.is_candidate(range) ? -place : place, range);
  };
  std::priority_queue<decltype(entry_of(0))> waiting;
  for (const Index range : ranges) waiting.push(entry_of(range));
  while (!waiting.empty()) {
    const Index range = std::get<2>(waiting.top());
    waiting.pop();
    if (const auto entry = entry_of(range); !waiting.empty() && entry < waiting.top()) {
      waiting.push(entry);
      continue;
    }
    flip(range);
    order.push_back(range);
    if (is_done(order.size())) break;
  }
  return order;
}

}  // namespace maxexposure::solver
