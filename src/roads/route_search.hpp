// A bounded search from one range, while some roads are closed, that notes the fragile roads on each route.
//
// A junction's label has its cost and the last crossing on the way to it. The two change together, so the
// crossings are always those of a true path of that cost. A search costs what it reaches.
#pragma once

#include <span>
#include <vector>

#include "model/fragile_roads.hpp"
#include "roads/bucket_queue.hpp"
#include "roads/closed_roads.hpp"
#include "roads/travel.hpp"

namespace maxexposure {

/// For one thread at a time.
class RouteSearch {
 public:
  /// `road_of_edge` has each edge's asset or Routes::kNone; or is empty, to note no crossings. It and the
  /// travel must outlive the search.
  RouteSearch(const Travel& travel, double limit, std::span<const Index> road_of_edge = {});

  /// In place of those that were closed before.
  void close(ClosedRoads closed);
  [[nodiscard]] const ClosedRoads& closed() const { return closed_; }

  Routes from(Index range);

 private:
  struct Label {
    double cost;
    Index crossing = Routes::kNone;
  };

  /// The last crossing of a route that goes on along this edge.
  Index after_edge(Index crossing, Index edge);
  /// Tries the way between a stop and another position on its edge, as the end of `route`. Returns whether
  /// that improves on `best`.
  bool try_way(const Travel::Stop& stop, double position, Label route, Label& best);
  void start_at(const Travel::Stop& facility);
  void spread();
  void arrive(Index point, double position, Label route);
  void arrive_from(Index junction);

  const Travel& travel_;
  std::span<const Index> road_of_edge_;
  double beyond_;  // The least cost past the limit, which all labels have between searches.
  ClosedRoads closed_;
  std::vector<Index> closed_edges_;
  std::vector<char> is_closed_;  // For each edge, in part or whole.

  BucketQueue queue_;
  std::vector<Label> junctions_;
  std::vector<Label> points_;
  std::vector<Index> reached_;  // The junctions, of which one may come twice.
  Routes routes_;
};

}  // namespace maxexposure
