// The rule of exposure: a point is exposed when the ranges that are left to it supply less than it needs.
// A range is gone when it is removed, or when something that it depends on is gone.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "maxexposure/result.hpp"

namespace maxexposure {

/// All that decides what a loss exposes. It is a view, which is cheap to copy: the coverage must outlive it.
class Network {
 public:
  // NOLINTNEXTLINE(*-explicit-constructor): a coverage alone is a network.
  Network(const Coverage& coverage) : coverage_(&coverage) {}

  [[nodiscard]] const Coverage& coverage() const { return *coverage_; }

  /// Whether a loss can take more than itself, or not every range can be chosen.
  [[nodiscard]] bool has_causes() const {
    return coverage_->asset_count() > 0 || !coverage_->dependencies().empty() ||
           coverage_->losable() == Losable::assets;
  }
  /// Whether any one range of a group covers it, and ranges fail one by one.
  [[nodiscard]] bool is_plain() const { return !coverage_->has_needs() && !has_causes(); }
  /// Null without any. With them, the members below that take a group hold only while no road is gone.
  [[nodiscard]] const FragileRoads* fragile_roads() const { return coverage_->roads_.get(); }

  /// Whether one of these is a fragile road.
  [[nodiscard]] bool has_road(std::span<const Index> ranges) const;

  /// Whether a loss may choose this range or asset, if it is not protected.
  [[nodiscard]] bool is_losable(Index range) const {
    return coverage_->losable() != (coverage_->is_asset(range) ? Losable::ranges : Losable::assets);
  }
  /// The dependencies on this range or asset, without chains.
  [[nodiscard]] std::span<const Dependency> dependants_of(Index cause) const {
    return std::ranges::equal_range(coverage_->dependencies(), cause, {}, &Dependency::cause);
  }
  /// These, and all that fail with them, ascending. A protected range does not, and so passes nothing on.
  /// Throws InputError for an index out of range.
  [[nodiscard]] std::vector<Index> with_consequences(std::span<const Index> removed,
                                                     std::span<const Index> protected_ranges = {}) const;
  /// These, and all whose loss would take one of them along, ascending.
  [[nodiscard]] std::vector<Index> with_causes(std::span<const Index> ranges,
                                               std::span<const Index> protected_ranges = {}) const;

  /// What a group's ranges supply, but for those that are gone.
  template <std::predicate<Index> IsGone>
  [[nodiscard]] std::uint64_t supply_left(Index group, const IsGone& is_gone) const {
    std::uint64_t supply = 0;
    for (const Index range : coverage_->ranges_of(group))
      supply += is_gone(range) ? 0 : coverage_->supply_of(range);
    return supply;
  }

  /// The rule itself, for several losses at once. They have levels from 0 to `highest`: that of level 0 takes
  /// every range, and each takes a part of the one before. `level_of` gives the highest that takes a range,
  /// by itself or with a cause, and this gives the highest that exposes the group.
  template <class Level, std::invocable<Index> LevelOf>
  [[nodiscard]] Level exposure_level(Index group, Level highest, const LevelOf& level_of) const {
    if (coverage_->has_needs()) return level_by_supply(group, highest, level_of);
    Level level = highest;
    for (const Index range : coverage_->ranges_of(group)) {
      const Level own = level_of(range);
      if (own == Level{}) return own;
      level = std::min(level, own);
    }
    return level;
  }

  /// For one loss. `is_gone` says of a range whether it is removed, absent, or has failed with another.
  template <std::predicate<Index> IsGone>
  [[nodiscard]] bool is_exposed(Index group, const IsGone& is_gone) const {
    return exposure_level(group, true, is_gone);
  }
  [[nodiscard]] bool is_already_exposed(Index group) const {
    return is_exposed(group, [](Index /*range*/) { return false; });
  }
  /// Whether the flagged ranges keep the group covered, whatever else is lost.
  [[nodiscard]] bool is_saved(Index group, const std::vector<char>& flags) const {
    return !is_exposed(group, [&](Index range) { return flags[range] == 0; });
  }

 private:
  /// The least level past which enough supply is left.
  template <class Level, class LevelOf>
  [[nodiscard]] Level level_by_supply(Index group, Level highest, const LevelOf& level_of) const {
    for (Level level{}; level < highest;) {
      Level next = highest;
      const std::uint64_t left = supply_left(group, [&](Index range) {
        const Level own = level_of(range);
        if (own > level) next = std::min(next, own);
        return own > level;
      });
      if (left >= coverage_->need_of(group)) return level;
      level = next;
    }
    return highest;
  }

  const Coverage* coverage_;
};

/// A network in which any one range of a group covers it, and ranges fail one by one. A method that builds on
/// that, and does not ask the rule, takes this type.
class PlainNetwork : public Network {
 public:
  /// Throws InputError for a network that is not plain. The message starts with `method`.
  explicit PlainNetwork(const Network& network, std::string_view method = "this method");

  /// Whether the removal of k ranges can newly expose some weight in this group.
  [[nodiscard]] bool can_expose(Index group, std::size_t k) const {
    const std::size_t depth = coverage().ranges_of(group).size();
    return depth > 0 && depth <= k && coverage().weight_of(group) > 0;
  }
};

/// Ranges come in any order, and may repeat.
struct Loss {
  std::span<const Index> removed = {};
  /// The ranges that hold nothing even before the loss, such as candidates that are not built.
  std::span<const Index> absent = {};
  /// They do not fail with another.
  std::span<const Index> protected_ranges = {};
  /// What fails with the removed ranges, where that is known.
  std::optional<std::span<const Index>> failed_with = std::nullopt;
};

/// The loss that a result tells of. It points into the result.
inline Loss loss_of(const Result& result, std::span<const Index> absent = {}) {
  return {.removed = result.removed,
          .absent = absent,
          .protected_ranges = result.protected_ranges,
          .failed_with = result.failed_with};
}

/// What is gone, with all consequences, ascending.
struct GoneRanges {
  std::vector<Index> before;
  std::vector<Index> after;
};
GoneRanges gone_in(const Network& network, const Loss& loss);

/// Groups, ascending.
struct Exposure {
  /// Exposed before the loss: their ranges supply too little, without the absent ones.
  std::vector<Index> already;
  std::vector<Index> newly;
};

/// Without needs, it looks only at the groups whose first range is gone. Throws InputError for an index out
/// of range.
Exposure exposure_of(const Network& network, const Loss& loss);

enum class Fate : std::uint8_t { covered, already_exposed, newly_exposed };

/// The same, for each group.
std::vector<Fate> fates_of(const Network& network, const Loss& loss);

/// The groups that are exposed once these ranges are removed, already or newly, ascending.
std::vector<Index> exposed_groups(const Network& network, std::span<const Index> gone);

/// For each range, whether it is one of these. Throws InputError for an index out of range.
std::vector<char> flags_of(const Coverage& coverage, std::span<const Index> ranges);

/// Ascending, with each range once.
std::vector<Index> sorted_set(std::span<const Index> ranges);

}  // namespace maxexposure
