// Lines that were meant to join, and share no vertex.
#pragma once

#include <cstddef>

#include "roads/roads.hpp"

namespace maxexposure {

inline constexpr Index kNoBarriers = ~Index{0};

/// The same network, in which the end of a road also joins the other roads within this many metres, unless it
/// meets them close by. The link is a short road of its own, with the row and the pace of the one that it
/// continues. The vertices from `first_barrier_side` on are where a way was cut at a barrier, and stay apart.
RoadNetwork with_ends_joined(const RoadNetwork& network, double metres, Index first_barrier_side,
                             const Effort& effort);

/// What a sample of the roads shows.
struct Looseness {
  std::size_t roads = 0;      // In the sample.
  std::size_t crossing = 0;   // Those that cross another where neither has a vertex.
  std::size_t near_ends = 0;  // Dead ends that just miss another road.
  Point crossing_place;       // One of each.
  Point near_place;
};

/// An end just misses within this many metres.
Looseness looseness_of(const Roads& roads, double metres);

}  // namespace maxexposure
