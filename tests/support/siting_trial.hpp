// A seeded siting, answered by trying every choice and every loss. It shares no code with the library.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "maxexposure/siting.hpp"
#include "support/linked.hpp"

namespace maxexposure::test {

enum class Asked : std::uint8_t { add, budget, close, move, cover };

class SitingTrial {
 public:
  SitingTrial(std::uint64_t seed, Asked asked) : town_(linked_instance(seed, 5 + seed % 5)) {
    Dice dice(seed + 1);
    if (dice.one_in(2)) make_plain(dice);
    mark_ranges(asked, dice);
    coverage = coverage_of(town_);
    if (!coverage.has_whole_weights()) slack = 1e-9L;
    options = {
        .k = dice.one_in(2) ? 0 : dice.below(3), .protected_ranges = list_of(protected_), .threads = 1};
    ask(asked, dice);
    for (RangeSet down = 0; down < only(town_.size()); ++down) exposed_.push_back(weight_where(down));
    for (RangeSet changes = 0; changes < only(town_.size()); ++changes) {
      if (is_allowed(changes)) values[changes] = worst_after(changes);
    }
  }

  [[nodiscard]] RangeSet absent_after(RangeSet changes) const { return candidates_ ^ changes; }
  [[nodiscard]] Weight exposed_after(RangeSet changes, RangeSet loss = 0) const {
    return exposed_[town_.gone(loss, protected_) | absent_after(changes)];
  }
  [[nodiscard]] Weight worst_after(RangeSet changes) const {
    const RangeSet open = losable() & ~absent_after(changes);
    Weight worst = exposed_after(changes);
    for (RangeSet loss = open; loss != 0; loss = (loss - 1) & open) {
      if (size_of(loss) <= options.k) worst = std::max(worst, exposed_after(changes, loss));
    }
    return worst;
  }
  [[nodiscard]] RangeSet losable() const { return town_.choices() & ~protected_; }

  /// What is exposed without `down`, and is not without `unless`, if that is given.
  [[nodiscard]] Weight weight_where(RangeSet down, std::optional<RangeSet> unless = std::nullopt) const {
    Weight weight = 0;
    for (std::size_t point = 0; point < town_.needs.size(); ++point) {
      if (town_.is_exposed(point, down) && (!unless || !town_.is_exposed(point, *unless)))
        weight += town_.plain.points[point].weight;
    }
    return weight;
  }
  [[nodiscard]] Weight backup_after(RangeSet changes) const {
    Weight weight = 0;
    for (std::size_t point = 0; point < town_.needs.size(); ++point) {
      bool is_safe = true;
      for (std::size_t range = 0; range < town_.size(); ++range)
        is_safe = is_safe && !town_.is_exposed(point, absent_after(changes) | only(range));
      weight += is_safe ? town_.plain.points[point].weight : 0;
    }
    return weight;
  }
  [[nodiscard]] Weight cost_of(RangeSet changes) const {
    Weight cost = 0;
    for (const Index range : list_of(changes & candidates_))
      cost += siting.costs.empty() ? 0 : siting.costs[range];
    return cost;
  }

  [[nodiscard]] bool meets_target(Weight exposed) const {
    if (!siting.cover) return true;
    if (*siting.cover == coverage.total_weight()) return exposed == 0;
    return coverage.total_weight() * (1 + slack / 1e6) - exposed >= *siting.cover * (1 - slack / 1000);
  }
  /// Whether no part of it does as well, or comes within this share of that.
  [[nodiscard]] bool is_listable(RangeSet changes, Weight margin) const {
    const Weight value = values.at(changes);
    return meets_target(value) && std::ranges::none_of(values, [&](const auto& other) {
             const auto [part, own] = other;
             if (part == changes || (part & ~changes) != 0) return false;
             return siting.cover ? meets_target(own) : own <= value * (1 + margin);
           });
  }

  static std::size_t size_of(RangeSet set) { return static_cast<std::size_t>(std::popcount(set)); }

  Coverage coverage;
  SitingOptions siting;
  SolveOptions options;
  std::map<RangeSet, Weight> values;  // By the changes.
  Weight slack = 0;

 private:
  void make_plain(Dice& dice) {
    const std::size_t ranges = town_.size();
    const Instance plain = scattered(
        {.ranges = ranges, .points = 4 + dice.below(30), .least_draws = dice.below(3), .most_draws = 4},
        dice);
    town_ = {.plain = with_weights(plain, dice.one_in(2) ? Weights::small_whole : weights_for(dice.below(99)),
                                   dice),
             .needs = std::vector<std::uint32_t>(plain.points.size(), 1),
             .supplies = std::vector<std::uint32_t>(ranges, 1),
             .depends_on = std::vector<RangeSet>(ranges)};
  }

  void mark_ranges(Asked asked, Dice& dice) {
    // The first range can always be a candidate.
    RangeSet free = only(town_.plain.range_count) - 1;
    for (std::size_t each = 0; each < town_.size(); ++each) {
      town_.depends_on[each] &= ~only(0);
      free &= ~(town_.depends_on[each] & ~only(each));
    }
    protected_ = dice.one_in(2) ? 0 : random_set(town_.size(), 5, dice);
    candidates_ = free & (random_set(town_.size(), asked == Asked::close ? 8 : 2, dice) | only(0));
    if (asked != Asked::close && asked != Asked::move)
      candidates_ |= free & random_set(town_.size(), 2, dice);
    closable_ = (only(town_.plain.range_count) - 1) & ~candidates_ & ~protected_;
    for (std::size_t each = 0; each < town_.size(); ++each) {
      const bool is_unbuilt = asked == Asked::close && (candidates_ & only(each)) != 0;
      if (!is_unbuilt) closable_ &= ~(town_.depends_on[each] & ~only(each));
    }
    siting.candidates = list_of(candidates_);
  }

  void ask(Asked asked, Dice& dice) {
    if (asked == Asked::add) siting.add = dice.below(5);
    if (asked == Asked::move) siting.move = dice.below(5);
    if (asked == Asked::close) siting.close = dice.below(size_of(closable_) + 1);
    if (asked == Asked::cover) {
      const double share = dice.pick(std::vector{0.0, 0.25, 0.5, 0.625, 0.75, 0.875, 1.0});
      siting.cover = coverage.total_weight() * share;
      if (slack == 0) siting.cover = std::floor(*siting.cover);
    }
    const bool has_budget = asked == Asked::budget || ((siting.add || siting.move) && dice.one_in(2));
    const double unit = dice.one_in(2) ? 1 : 0.1;
    if (has_budget) siting.budget = dice.whole(0, 8) * unit;
    if (!has_budget && dice.one_in(2)) return;
    for (std::size_t each = 0; each < town_.size(); ++each) siting.costs.push_back(dice.whole(0, 4) * unit);
  }

  [[nodiscard]] bool is_allowed(RangeSet changes) const {
    const std::size_t opened = size_of(changes & candidates_);
    const std::size_t closed = size_of(changes & closable_);
    if (opened + closed != size_of(changes)) return false;
    if (siting.budget && cost_of(changes) > *siting.budget * (1 + 1e-13L)) return false;
    if (siting.close) return opened == 0 && closed == *siting.close;
    if (siting.move) return opened == closed && opened <= *siting.move;
    return closed == 0 && opened <= siting.add.value_or(opened);
  }

  Linked town_;
  RangeSet candidates_ = 0;
  RangeSet closable_ = 0;
  RangeSet protected_ = 0;
  std::vector<Weight> exposed_;  // By all that is down.
};

}  // namespace maxexposure::test
