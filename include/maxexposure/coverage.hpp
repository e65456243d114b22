// Which ranges hold which points.
//
// Points that the same ranges hold are exposed together or not at all, so they form one weighted group.
// A coverage stores each group's ranges once, and one index for each point.
//
// A coverage may also say that points need several ranges, and that ranges fail together. Every function
// that takes a coverage heeds that, or refuses it. docs/needs.md and docs/causes.md have the rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace maxexposure {

/// The position of a point, a range or a group, from 0.
using Index = std::uint32_t;

/// `range` holds `point`.
struct Pair {
  Index point = 0;
  Index range = 0;
};

/// What a range supplies, or what a point needs.
using Supply = std::uint32_t;

/// `range` fails when `cause` does. Each may be a range or an asset.
struct Dependency {
  Index range = 0;
  Index cause = 0;

  bool operator==(const Dependency&) const = default;
};

/// What losses are chosen from. The rest can still fail with them.
enum class Losable : std::uint8_t { all, assets, ranges };

class FragileRoads;

/// Immutable and valid once built, so any number of threads may share it.
class Coverage {
 public:
  /// No points and no ranges.
  Coverage() = default;

  /// Pairs come in any order and may repeat. `weights` has one finite value of zero or more for each
  /// point, or is empty for weights of 1. Throws InputError, or LimitError for whole weights that add up
  /// to 2^53 or more.
  static Coverage from_pairs(std::size_t point_count, std::size_t range_count, std::span<const Pair> pairs,
                             std::span<const double> weights = {});

  /// The coverage of two separate sets of points by the same ranges. It keeps their groups, and not their
  /// points, so its size does not grow with them. Throws InputError unless the ranges are as many, with
  /// the same supplies and causes and no fragile roads; and LimitError as above.
  static Coverage merge(const Coverage& a, const Coverage& b);

  /// The same points and ranges, where these ranges, and all that depend on them, have failed and hold
  /// nothing. Throws InputError for an index out of range.
  [[nodiscard]] Coverage without(std::span<const Index> failed) const;

  /// The same, where a point is exposed once the ranges that are left to it supply less than this.
  [[nodiscard]] Coverage with_need(Supply need) const;
  /// The same, with a need for each point. `weights` are those that the coverage was made with. Throws
  /// InputError for a list of another length, and after a merge.
  [[nodiscard]] Coverage with_needs(std::span<const Supply> needs,
                                    std::span<const double> weights = {}) const;
  /// The same, with a supply for each range that is no asset. Throws InputError for another number of them.
  [[nodiscard]] Coverage with_supplies(std::span<const Supply> supplies) const;
  /// The same, with these causes of failure in place of any others. An **asset**, such as a substation, holds
  /// no point. The assets are numbered after the ranges, and count as ranges wherever an index or a list of
  /// them is taken. Dependencies may form chains and circles. Throws InputError for an index out of range.
  [[nodiscard]] Coverage with_causes(std::size_t asset_count, std::span<const Dependency> dependencies,
                                     Losable losable = Losable::all) const;

  [[nodiscard]] std::size_t point_count() const { return point_count_; }
  /// With the assets.
  [[nodiscard]] std::size_t range_count() const { return range_count_; }
  [[nodiscard]] std::size_t group_count() const { return weights_.size(); }

  /// The ranges that hold a group, ascending. Groups are in lexicographic order of these lists, so the
  /// points that no range holds, if there are any, come first. Groups with the same ranges differ in their
  /// need; or, with fragile roads, each is one point.
  [[nodiscard]] std::span<const Index> ranges_of(Index group) const {
    return std::span(ranges_).subspan(starts_[group], starts_[group + 1] - starts_[group]);
  }
  [[nodiscard]] double weight_of(Index group) const { return weights_[group]; }
  [[nodiscard]] std::size_t point_count_of(Index group) const { return point_counts_[group]; }
  /// False after a merge.
  [[nodiscard]] bool has_points() const { return group_of_point_.size() == point_count_; }
  /// Needs `has_points`.
  [[nodiscard]] Index group_of(Index point) const { return group_of_point_[point]; }

  [[nodiscard]] double total_weight() const { return total_weight_; }
  /// The weight of the points that no range holds, or whose ranges supply less than they need.
  [[nodiscard]] double already_exposed_weight() const { return already_exposed_weight_; }
  /// Whether every point's weight is a whole number. All sums are then exact.
  [[nodiscard]] bool has_whole_weights() const { return whole_weights_; }

  [[nodiscard]] Supply need_of(Index group) const { return needs_.empty() ? 1 : needs_[group]; }
  /// Of a range that is no asset.
  [[nodiscard]] Supply supply_of(Index range) const { return supplies_.empty() ? 1 : supplies_[range]; }
  /// Whether some need is not 1, or some supply is 0. If not, any one range of a group covers it.
  [[nodiscard]] bool has_needs() const { return has_needs_; }

  /// The number of the ranges that are no assets.
  [[nodiscard]] std::size_t first_asset() const { return range_count_ - asset_count_; }
  [[nodiscard]] std::size_t asset_count() const { return asset_count_; }
  [[nodiscard]] bool is_asset(Index range) const { return range >= first_asset(); }
  /// In the order of their causes, and then of their ranges, each once.
  [[nodiscard]] std::span<const Dependency> dependencies() const { return dependencies_; }
  [[nodiscard]] Losable losable() const { return losable_; }

 private:
  friend class CoverageBuilder;
  friend class Network;

  std::size_t point_count_ = 0;
  std::size_t range_count_ = 0;
  std::vector<std::size_t> starts_;
  std::vector<Index> ranges_;
  std::vector<double> weights_;
  std::vector<std::size_t> point_counts_;
  std::vector<Index> group_of_point_;
  double total_weight_ = 0;
  double already_exposed_weight_ = 0;
  bool whole_weights_ = true;

  std::vector<Supply> needs_;     // For each group, or empty for 1 each.
  std::vector<Supply> supplies_;  // For each range that is no asset, or empty for 1 each.
  bool has_needs_ = false;

  std::size_t asset_count_ = 0;
  std::vector<Dependency> dependencies_;
  Losable losable_ = Losable::all;
  std::shared_ptr<const FragileRoads> roads_;
};

}  // namespace maxexposure
