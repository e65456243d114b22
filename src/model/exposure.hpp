// The rule of exposure: a point is exposed when all of its ranges are gone.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"

namespace maxexposure {

/// All that decides what a loss exposes. It is a view, which is cheap to copy: the coverage must outlive it.
class Network {
 public:
  // NOLINTNEXTLINE(*-explicit-constructor): a coverage alone is a network.
  Network(const Coverage& coverage) : coverage_(&coverage) {}

  [[nodiscard]] const Coverage& coverage() const { return *coverage_; }

  /// The rule itself, for several losses at once. They have levels from 0 to `highest`: that of level 0 takes
  /// every range, and each takes a part of the one before. `level_of` gives the highest that takes a range,
  /// and this gives the highest that exposes the group.
  template <class Level, std::invocable<Index> LevelOf>
  [[nodiscard]] Level exposure_level(Index group, Level highest, const LevelOf& level_of) const {
    Level level = highest;
    for (const Index range : coverage_->ranges_of(group)) {
      const Level own = level_of(range);
      if (own == Level{}) return own;
      level = std::min(level, own);
    }
    return level;
  }

  /// For one loss. `is_gone` says of a range whether it is removed or absent.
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
  const Coverage* coverage_;
};

/// A network in which any one range of a group covers it, and ranges fail one by one. A method that builds on
/// that, and does not ask the rule, takes this type.
class PlainNetwork : public Network {
 public:
  explicit PlainNetwork(const Network& network) : Network(network) {
    static_assert(sizeof(Network) == sizeof(void*),
                  "a network is now more than its coverage: refuse here those that are not plain");
  }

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
};

/// Groups, ascending.
struct Exposure {
  /// Exposed before the loss: no range holds them, or only absent ones.
  std::vector<Index> already;
  std::vector<Index> newly;
};

/// It looks only at the groups whose first range is gone. Throws InputError for an index out of range.
Exposure exposure_of(const Network& network, const Loss& loss);

enum class Fate : std::uint8_t { covered, already_exposed, newly_exposed };

/// The same, for each group.
std::vector<Fate> fates_of(const Network& network, const Loss& loss);

/// The groups that are exposed once these ranges are gone, already or newly, ascending.
std::vector<Index> exposed_groups(const Network& network, std::span<const Index> gone);

/// For each range, whether it is one of these. Throws InputError for an index out of range.
std::vector<char> flags_of(const Coverage& coverage, std::span<const Index> ranges);

/// Ascending, with each range once.
std::vector<Index> sorted_set(std::span<const Index> ranges);

}  // namespace maxexposure
