// The one way to make a Coverage. Every source (shapes, pairs, hypergraphs) says which ranges hold each
// point; the builder validates the weights, merges the points into groups and puts those in order.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "model/set_table.hpp"

namespace maxexposure {

/// The most points, and the most ranges.
inline constexpr std::size_t kMostItems = 2'000'000'000;

class CoverageBuilder {
 public:
  /// One thread's share of the points.
  class Part {
   public:
    /// `ranges` are ascending, and hold all of `points`. Each point is added once, to one part.
    void add(std::span<const Index> ranges, std::span<const Index> points);

   private:
    friend class CoverageBuilder;
    SetTable groups_;
    std::vector<Index> points_;
    std::vector<Index> group_of_;
  };

  /// `weights` must outlive the builder.
  CoverageBuilder(std::size_t point_count, std::size_t range_count, std::span<const double> weights);

  /// The result does not depend on how the points were shared out.
  [[nodiscard]] Coverage build(std::span<const Part> parts) const;

 private:
  void merge_groups(std::span<const Part> parts, Coverage& coverage) const;
  void add_weights(Coverage& coverage) const;

  std::size_t point_count_;
  std::size_t range_count_;
  std::span<const double> weights_;
};

}  // namespace maxexposure
