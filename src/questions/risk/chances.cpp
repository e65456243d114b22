// In a plain network, a group's chance is the product of its ranges' odds. Else this finds all that can take
// each range of the group, and sorts that into the tangles of supplies.hpp.
#include "questions/risk/chances.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <optional>
#include <utility>

#include "model/fragile_roads.hpp"
#include "platform/parallel.hpp"
#include "questions/risk/supplies.hpp"
#include "questions/road_searches.hpp"
#include "support/disjoint_sets.hpp"

namespace maxexposure::solver {
namespace {

double product_of_odds(const Failures& failures, Index group) {
  if (failures.network.is_already_exposed(group)) return 0;
  double chance = 1;
  for (const Index range : failures.network.coverage().ranges_of(group)) {
    chance *= failures.odds[range];
    if (chance < kLeastChance) return 0;
  }
  return chance;
}

/// Counts one group after another, in one thread.
class GroupChances {
 public:
  GroupChances(const Failures& failures, Clock& clock)
      : failures_(failures), coverage_(failures.network.coverage()), walk_(failures.links), counter_(clock) {}

  /// For a group that is covered. Nothing if it takes more than its own work and `spare_work`.
  std::optional<double> chance_of(Index group, Work spare_work) {
    constexpr Work kWorkPerRange = 200;
    // Independent ranges with a need up to this are counted whatever that takes, as it is not exponential.
    constexpr Supply kSmallNeed = 10'000;
    const Work allowed = spare_work + kWorkPerRange * coverage_.ranges_of(group).size();
    if (!find_causes(group, allowed)) return std::nullopt;
    const std::vector<SharedCause> shared = shared_causes();
    const std::optional<std::vector<Tangle>> tangles = tangles_of(shared);
    if (!tangles) return std::nullopt;
    const Supply need = coverage_.need_of(group);
    const bool is_easy = shared.empty() && need <= kSmallNeed;
    return chance_of_shortfall(*tangles, need, is_easy ? std::numeric_limits<Work>::max() : allowed,
                               counter_);
  }

 private:
  struct SharedCause {
    std::vector<Index> suppliers;
    double odds;
  };

  /// Lists the group's suppliers, and what can take each, which may be itself. False if that is too much.
  bool find_causes(Index group, Work allowed) {
    suppliers_.clear();
    takes_.clear();
    Work work = 0;
    for (const Index range : coverage_.ranges_of(group)) {
      if (coverage_.supply_of(range) == 0) continue;
      const std::span causes = walk_.with_causes(range, allowed / kWorkPerCause);
      for (const Index cause : causes) {
        if (failures_.odds[cause] > 0) takes_.emplace_back(cause, static_cast<Index>(suppliers_.size()));
      }
      suppliers_.push_back({.supply = coverage_.supply_of(range)});
      const Work own = kWorkPerCause * causes.size();
      counter_.tick(own);
      work += own;
      if (work > allowed) return false;
    }
    std::ranges::sort(takes_);
    return true;
  }

  /// A cause that takes one supplier becomes a part of its odds. Those that take the same ones become one.
  std::vector<SharedCause> shared_causes() {
    std::vector<SharedCause> all;
    for (auto first = takes_.begin(); first != takes_.end();) {
      const Index cause = first->first;
      const auto last = std::find_if(first, takes_.end(), [&](auto each) { return each.first != cause; });
      if (last - first == 1) {
        double& odds = suppliers_[first->second].odds;
        odds = chance_of_either(odds, failures_.odds[cause]);
      } else {
        SharedCause& shared = all.emplace_back(SharedCause{.suppliers = {}, .odds = failures_.odds[cause]});
        for (auto each = first; each != last; ++each) shared.suppliers.push_back(each->second);
      }
      first = last;
    }
    std::ranges::stable_sort(all, {}, &SharedCause::suppliers);
    std::vector<SharedCause> distinct;
    for (SharedCause& each : all) {
      if (distinct.empty() || distinct.back().suppliers != each.suppliers) {
        distinct.push_back(std::move(each));
      } else {
        distinct.back().odds = chance_of_either(distinct.back().odds, each.odds);
      }
    }
    return distinct;
  }

  /// Nothing if one has too many causes.
  std::optional<std::vector<Tangle>> tangles_of(std::span<const SharedCause> shared) {
    DisjointSets sets(suppliers_.size());
    for (const SharedCause& cause : shared) {
      for (const Index supplier : cause.suppliers) sets.unite(cause.suppliers[0], supplier);
    }
    std::vector<Tangle> tangles(suppliers_.size());
    for (const SharedCause& cause : shared) {
      std::vector<double>& odds = tangles[sets.root_of(cause.suppliers[0])].cause_odds;
      if (odds.size() == Tangle::kMostCauses) return std::nullopt;
      for (const Index supplier : cause.suppliers)
        suppliers_[supplier].causes |= std::uint64_t{1} << odds.size();
      odds.push_back(cause.odds);
    }
    for (std::size_t i = 0; i < suppliers_.size(); ++i)
      tangles[sets.root_of(i)].suppliers.push_back(suppliers_[i]);
    std::erase_if(tangles, [](const Tangle& each) { return each.suppliers.empty(); });
    return tangles;
  }

  static constexpr Work kWorkPerCause = 10;

  const Failures& failures_;
  const Coverage& coverage_;
  DependencyWalk walk_;
  WorkCounter counter_;
  std::vector<Supplier> suppliers_;
  std::vector<std::pair<Index, Index>> takes_;  // A cause, and the position of a supplier.
};

/// All that can fail, by itself or with a cause, ascending.
std::vector<Index> all_that_can_fail(const Failures& failures) {
  std::vector<char> is_found(failures.odds.size());
  std::vector<Index> found;
  const auto add = [&](Index range) {
    if (std::exchange(is_found[range], 1) == 0) found.push_back(range);
  };
  for (Index range = 0; range < failures.odds.size(); ++range) {
    if (failures.odds[range] > 0) add(range);
  }
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t i = 0; i < found.size(); ++i)
    std::ranges::for_each(failures.links.dependants_of(found[i]), add);
  return sorted_set(found);
}

/// The groups that lose a range when all these roads close, ascending. Closing fewer parts no other pair.
std::vector<Index> groups_behind_roads(const Network& network, std::span<const Index> can_fail) {
  std::vector<Index> roads;
  std::ranges::set_intersection(road_assets_in(network), can_fail, std::back_inserter(roads));
  if (roads.empty()) return {};
  std::vector<Index> groups;
  for (const Pair pair : network.fragile_roads()->parted_pairs(roads))
    groups.push_back(network.coverage().group_of(pair.point));
  return sorted_set(groups);
}

/// Counts these groups, and leaves those that it could not.
void count_groups(const Failures& failures, std::vector<Index>& open, Work spare_work, unsigned threads,
                  Clock& clock, Chances& chances) {
  constexpr std::size_t kMostTasks = 256;
  const std::size_t tasks = std::min(kMostTasks, open.size() / 16 + 1);
  std::vector<char> is_counted(chances.of_groups.size());
  try {
    parallel_for(tasks, threads, [&](std::size_t task) {
      GroupChances counter(failures, clock);
      for (std::size_t i = open.size() * task / tasks; i < open.size() * (task + 1) / tasks; ++i) {
        const std::optional chance = counter.chance_of(open[i], spare_work);
        chances.of_groups[open[i]] = chance.value_or(0);
        is_counted[open[i]] = chance ? 1 : 0;
      }
    });
  } catch (const Stopped& stopped) {
    chances.status = stopped.status;
  }
  std::erase_if(open, [&](Index group) { return is_counted[group] != 0; });
}

}  // namespace

Chances exact_chances(const Failures& failures, unsigned threads, Clock& clock, Work spare_work) {
  constexpr Work kMostWorkPerGroup = Work{1} << 24U;  // It bounds the memory of the lists too.
  const Network& network = failures.network;
  Chances chances{.of_groups = std::vector<double>(network.coverage().group_count())};
  if (!network.coverage().has_needs() && failures.links.is_empty() && network.fragile_roads() == nullptr) {
    for (Index group = 0; group < chances.of_groups.size(); ++group)
      chances.of_groups[group] = product_of_odds(failures, group);
    return chances;
  }

  // A group that is covered even when everything fails has no chance.
  const std::vector<Index> can_fail = all_that_can_fail(failures);
  const std::vector<Index> at_risk =
      exposure_of(network, {.removed = can_fail, .failed_with = std::span<const Index>()}).newly;
  const std::vector<Index> behind_roads = groups_behind_roads(network, can_fail);
  std::vector<Index> open;
  for (const Index group : at_risk)
    (std::ranges::binary_search(behind_roads, group) ? chances.drawn : open).push_back(group);

  // Another round is worth its work if each group that is left gets twice as much.
  for (Work least = 0; !open.empty() && chances.status == Status::evaluated;) {
    const Work share = std::min<Work>(spare_work / open.size(), kMostWorkPerGroup);
    if (share < least) break;
    count_groups(failures, open, share, threads, clock, chances);
    least = 2 * share + 1;
  }
  chances.drawn.insert(chances.drawn.end(), open.begin(), open.end());
  std::ranges::sort(chances.drawn);
  return chances;
}

}  // namespace maxexposure::solver
