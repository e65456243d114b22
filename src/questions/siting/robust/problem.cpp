#include "questions/siting/robust/problem.hpp"

#include <algorithm>

#include "model/fragile_roads.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver::robust {
namespace {

constexpr Index kLeftOut = ~Index{0};

}  // namespace

Problem::Problem(const Selection& selection, const SolveOptions& options, WorkCounter& counter)
    : selection_(selection),
      k_(std::min(options.k, coverage().range_count())),
      graph_(coverage(), options.protected_ranges),
      is_target_(coverage().range_count()),
      supplies_(coverage().range_count()),
      groups_of_(coverage().range_count()) {
  const std::vector<char> is_protected = flags_of(coverage(), options.protected_ranges);
  for (Index range = 0; range < range_count(); ++range) {
    if (selection.presence[range] == Presence::absent) continue;
    if (selection.presence[range] == Presence::free) free_ranges_.push_back(range);
    if (!coverage().is_asset(range)) supplies_[range] = coverage().supply_of(range);
    most_supply_ = std::max(most_supply_, supplies_[range]);
    if (k_ == 0 || is_protected[range] != 0 || !selection.network.is_losable(range)) continue;
    is_target_[range] = 1;
    targets_.push_back(range);
  }
  add_groups();
  counter.count(range_count() + coverage().group_count() + 4 * pin_count_);
}

void Problem::add_groups() {
  if (can_lose_roads()) own_groups_.assign(coverage().group_count(), kLeftOut);
  Sum hopeless;
  std::vector<Sum> sums;
  std::vector<Index> list;
  for (Index group = 0; group < coverage().group_count(); ++group) {
    const double weight = coverage().weight_of(group);
    const Supply need = coverage().need_of(group);
    list = {need, can_lose_roads() ? group : 0};
    Lack lack = need;
    for (const Index range : coverage().ranges_of(group)) {
      if (supplies_[range] > 0) list.push_back(range);
      lack -= supplies_[range];
    }
    if (lack > 0) hopeless.add(weight);
    if (lack > 0 || weight == 0 || is_safe(std::span(list).subspan(kHead), need)) continue;
    const Index own = groups_.intern(list);
    sums.resize(groups_.size());
    sums[own].add(weight);
    if (can_lose_roads()) own_groups_[group] = own;
  }
  hopeless_weight_ = hopeless.value();
  for (Index group = 0; group < sums.size(); ++group) {
    weights_.push_back(sums[group].value());
    pin_count_ += ranges_of(group).size();
    for (const Index range : ranges_of(group)) groups_of_[range].push_back(group);
  }
}

/// Whether the present ranges surely cover it after any attack.
bool Problem::is_safe(std::span<const Index> ranges, Supply need) const {
  if (can_lose_roads()) return need == 0;
  Lack sure = 0;
  Lack losable = 0;
  Lack most = 0;
  for (const Index range : ranges) {
    const bool may_fail_with_others = k_ > 0 && !graph_.causes_of(range).empty();
    if (selection_.presence[range] != Presence::present || may_fail_with_others) continue;
    (is_target(range) ? losable : sure) += supplies_[range];
    if (is_target(range)) most = std::max<Lack>(most, supplies_[range]);
  }
  return sure + std::max<Lack>(0, losable - static_cast<Lack>(k_) * most) >= need;
}

std::vector<Pair> Problem::parted_by(std::span<const Index> gone) const {
  if (!selection_.network.has_road(gone)) return {};
  std::vector<Pair> pairs = selection_.network.fragile_roads()->parted_pairs(sorted_set(gone));
  for (Pair& pair : pairs) pair.point = own_groups_[coverage().group_of(pair.point)];
  std::erase_if(pairs, [&](Pair pair) { return pair.point == kLeftOut || supplies_[pair.range] == 0; });
  return pairs;
}

Room::Room(const Problem& problem) : limits_(problem.selection().limits) {
  for (const Limit& limit : limits_) left_.push_back(limit.budget);
}

bool Room::fits(Index range) const {
  for (std::size_t i = 0; i < left_.size(); ++i) {
    if (limits_[i].costs[range] > left_[i]) return false;
  }
  return true;
}

void Room::take(Index range) {
  for (std::size_t i = 0; i < left_.size(); ++i) left_[i] -= limits_[i].costs[range];
}

void Room::give_back(Index range) {
  for (std::size_t i = 0; i < left_.size(); ++i) left_[i] += limits_[i].costs[range];
}

}  // namespace maxexposure::solver::robust
