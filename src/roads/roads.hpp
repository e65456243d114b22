// A network that is ready for use: with its graph, and an index of its segments.
#pragma once

#include <utility>

#include "roads/graph.hpp"
#include "roads/segment_index.hpp"

namespace maxexposure {

/// Immutable, so any number of threads may share it.
struct Roads {
  /// The network has a road.
  Roads(RoadNetwork lines, const Effort& effort)
      : network(std::move(lines)), graph(network, effort), index(network, effort) {}
  Roads(const Roads&) = delete;
  Roads& operator=(const Roads&) = delete;
  ~Roads() = default;

  RoadNetwork network;
  RoadGraph graph;
  SegmentIndex index;
};

}  // namespace maxexposure
