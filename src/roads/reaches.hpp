// The points that each range reaches, as one set of closed roads follows another.
//
// A road that closes or opens can only change the reach of a range that gets to it within the limit. One
// search backwards from all such roads, through the open network, finds those ranges. Only they are searched
// again, and only when they are asked for.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "roads/route_search.hpp"

namespace maxexposure {

/// For one thread at a time.
class Reaches {
 public:
  /// The travel must outlive it.
  Reaches(const Travel& travel, double limit);

  /// In place of those that were closed before.
  void close(ClosedRoads closed);
  /// In any order, and valid until the next `close`.
  std::span<const Index> points_of(Index range);

 private:
  void forget_ranges_near(std::span<const Index> edges);
  /// Gives each junction its cost to the nearest of the edges, and returns those within the limit.
  std::vector<Index> search_back_from(std::span<const Index> edges);

  const Travel& travel_;
  double beyond_;
  RouteSearch search_;
  std::vector<std::optional<std::vector<Index>>> points_;  // Of each range, where they are known.
  BucketQueue queue_;
  std::vector<double> costs_;
};

}  // namespace maxexposure
