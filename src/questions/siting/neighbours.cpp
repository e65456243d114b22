#include "questions/siting/neighbours.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <set>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "model/exposure.hpp"
#include "questions/siting/trimming.hpp"

namespace maxexposure::solver {
namespace {

struct RangeSwap {
  double exposed;
  double lost_backup;  // As if the two did not meet.
  Index out;
  Index in;  // The same as `out` for none.

  auto operator<=>(const RangeSwap&) const = default;
};

/// The swaps of one choice that expose `cutoff` or less.
class SwapFinder {
 public:
  SwapFinder(Weigher& weigher, const WeighedChoice& choice, double cutoff)
      : rules_(weigher.rules()),
        counts_(weigher.counts()),
        cutoff_(rules_.about(cutoff)),
        is_built_(rules_.present_after(choice.changes)),
        is_lost_(flags_of(rules_.coverage(), weigher.lost_in(choice))),
        can_open_more_(rules_.opened_by(choice.changes).size() < rules_.q()),
        room_(rules_.room_after(choice.changes)),
        effects_(is_built_.size()),
        takeovers_(is_built_.size()),
        met_by_(is_built_.size(), kNoRange) {
    counts_.move_to(choice.changes, weigher.lost_in(choice));
    std::vector<Index> outs;
    const std::vector<Index> unopened = weigh_ranges(rules_.candidates(), outs);
    const std::vector<Index> closed = weigh_ranges(rules_.closable(), outs);
    for (const Index out : outs) {
      add_near(out);
      add_far(out, unopened);
      add_far(out, closed);
      if (rules_.form() == SitingForm::add)
        keep(out, out, counts_.exposed() + effects_[out].cover, effects_[out].backup);
    }
    weigher.clock().counter().count(4 * (swaps.size() + is_built_.size()));
  }

  std::vector<RangeSwap> swaps;

 private:
  static constexpr Index kNoRange = ~Index{0};
  // So many of the best absent ranges are tried in the place of every other.
  static constexpr std::size_t kFarRanges = 8;

  /// Adds the built ones to `outs`, and gives the best of the others.
  std::vector<Index> weigh_ranges(std::span<const Index> ranges, std::vector<Index>& outs) {
    std::vector<Index> ins;
    for (const Index range : ranges) {
      if (is_lost_[range] == 0) effects_[range] = counts_.effect_of(range);
      (is_built_[range] != 0 ? outs : ins).push_back(range);
    }
    const auto end = ins.begin() + static_cast<std::ptrdiff_t>(std::min(ins.size(), kFarRanges));
    std::ranges::partial_sort(
        ins, end, [&](Index a, Index b) { return std::tie(effects_[b], a) < std::tie(effects_[a], b); });
    ins.erase(end, ins.end());
    return ins;
  }

  /// With the ranges that share a group with it.
  void add_near(Index out) {
    if (is_lost_[out] != 0) return;
    met_.clear();
    counts_.for_each_takeover(out, [&](Index in, double weight) {
      if (std::exchange(met_by_[in], out) != out) {
        met_.push_back(in);
        takeovers_[in] = 0;
      }
      takeovers_[in] += weight;
    });
    for (const Index in : met_) {
      if (rules_.can_change(in) && is_built_[in] == 0) offer(out, in, is_lost_[in] != 0 ? 0 : takeovers_[in]);
    }
  }

  void add_far(Index out, std::span<const Index> ins) {
    for (const Index in : ins) {
      if (met_by_[in] != out) offer(out, in, 0);
    }
  }

  void offer(Index out, Index in, double takeover) {
    const bool opens_more = rules_.is_candidate(in) && !rules_.is_candidate(out);
    if ((opens_more && !can_open_more_) || rules_.price_of(in) - rules_.price_of(out) > room_) return;
    keep(out, in, counts_.exposed() + (effects_[out].cover - takeover - effects_[in].cover),
         effects_[out].backup - effects_[in].backup);
  }

  void keep(Index out, Index in, double exposed, double lost_backup) {
    if (exposed <= cutoff_)
      swaps.push_back({.exposed = exposed, .lost_backup = lost_backup, .out = out, .in = in});
  }

  const SitingRules& rules_;
  CoverCounts& counts_;
  double cutoff_;
  std::vector<char> is_built_;
  std::vector<char> is_lost_;
  bool can_open_more_;
  Cost room_;
  std::vector<RangeEffect> effects_;
  std::vector<double> takeovers_;  // For each of `met_`.
  std::vector<Index> met_by_;
  std::vector<Index> met_;
};

class NeighbourSearch {
 public:
  NeighbourSearch(Weigher& weigher, Shortlist& list, Work work)
      : weigher_(weigher), list_(list), work_(work) {}

  void run() {
    do {
      const std::optional<WeighedChoice> centre = next_centre();
      if (!centre || weigher_.clock().is_stopped()) return;
      if (try_swaps(*centre)) finished_.insert(centre->changes);
    } while (has_work(weigher_.counts().size()));
  }

 private:
  [[nodiscard]] bool has_work(Work needed = 0) const {
    return weigher_.clock().work() + needed < end_ && !list_.is_full();
  }
  [[nodiscard]] double cutoff_for(const WeighedChoice& choice) const {
    return list_.cutoff(list_.tier_of(choice.changes.size()), true);
  }

  [[nodiscard]] std::optional<WeighedChoice> next_centre() const {
    for (const Shortlist::Entry& entry : list_.entries()) {
      if (entry.choice.value() > cutoff_for(entry.choice)) break;
      if (!finished_.contains(entry.choice.changes)) return entry.choice;
    }
    return std::nullopt;
  }

  /// False if it leaves off because another choice is first now.
  bool try_swaps(const WeighedChoice& centre) {
    std::vector<RangeSwap> swaps = SwapFinder(weigher_, centre, cutoff_for(centre)).swaps;
    // The first pass is made in any case, and is not counted.
    if (end_ == 0) end_ = weigher_.clock().work() + work_;
    std::ranges::make_heap(swaps, std::greater());
    const Changes first = list_.entries()[0].choice.changes;
    for (; !swaps.empty() && !weigher_.clock().is_stopped(); swaps.pop_back()) {
      std::ranges::pop_heap(swaps, std::greater());
      const RangeSwap& swap = swaps.back();
      if (swap.exposed > weigher_.rules().about(cutoff_for(centre))) break;
      const bool is_owed = added_ + 1 < list_.wanted() && tried_.size() < 2 * list_.wanted();
      if (!is_owed && !has_work()) break;
      if (!is_owed && list_.entries()[0].choice.changes != first) return false;
      try_choice(toggled(centre.changes, std::array{swap.out, swap.in}));
    }
    return true;
  }

  void try_choice(const Changes& changes) {
    weigher_.clock().counter().count(changes.size());
    if (list_.has(changes) || !tried_.insert(changes).second) return;
    WeighedChoice choice = weigher_.weigh(changes);
    if (!choice.is_proved || choice.value() > cutoff_for(choice)) return;
    if (trim(weigher_, choice, work_) && list_.add(choice)) ++added_;
  }

  Weigher& weigher_;
  Shortlist& list_;
  Work work_;
  Work end_ = 0;
  std::set<Changes> finished_;
  std::set<Changes> tried_;
  std::size_t added_ = 0;
};

}  // namespace

void list_neighbours(Weigher& weigher, Shortlist& list, Work work) {
  NeighbourSearch(weigher, list, work).run();
}

}  // namespace maxexposure::solver
