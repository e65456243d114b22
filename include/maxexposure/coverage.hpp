// Which ranges hold which points.
//
// Points that the same ranges hold are exposed together or not at all, so they form one weighted group.
// A coverage stores each group's ranges once, and one index for each point.
#pragma once

#include <cstddef>
#include <cstdint>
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
  /// points, so its size does not grow with them. Throws InputError unless the ranges are as many, and
  /// LimitError as above.
  static Coverage merge(const Coverage& a, const Coverage& b);

  /// The same points and ranges, where these ranges have failed and hold nothing. Throws InputError for an
  /// index out of range.
  [[nodiscard]] Coverage without(std::span<const Index> failed) const;

  [[nodiscard]] std::size_t point_count() const { return point_count_; }
  [[nodiscard]] std::size_t range_count() const { return range_count_; }
  [[nodiscard]] std::size_t group_count() const { return weights_.size(); }

  /// The ranges that hold a group, ascending. Groups are in lexicographic order of these lists, so the
  /// points that no range holds, if there are any, are group 0.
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
  /// The weight of the points that no range holds.
  [[nodiscard]] double already_exposed_weight() const {
    return group_count() > 0 && ranges_of(0).empty() ? weights_[0] : 0.0;
  }
  /// Whether every point's weight is a whole number. All sums are then exact.
  [[nodiscard]] bool has_whole_weights() const { return whole_weights_; }

 private:
  friend class CoverageBuilder;

  std::size_t point_count_ = 0;
  std::size_t range_count_ = 0;
  std::vector<std::size_t> starts_;
  std::vector<Index> ranges_;
  std::vector<double> weights_;
  std::vector<std::size_t> point_counts_;
  std::vector<Index> group_of_point_;
  double total_weight_ = 0;
  bool whole_weights_ = true;
};

}  // namespace maxexposure
