// Lines that were meant to join, and share no vertex.
#pragma once

#include <cstddef>

#include "roads/roads.hpp"

namespace maxexposure {

/// The same network, in which the end of a road also joins each other road within this many metres. The link
/// is a short road of its own, with the row and the pace of the one that it continues.
RoadNetwork with_ends_joined(const RoadNetwork& network, double metres, const Effort& effort);

/// What a sample of the roads shows.
struct Looseness {
  std::size_t roads = 0;      // In the sample.
  std::size_t crossing = 0;   // Those that cross another where neither has a vertex.
  std::size_t near_ends = 0;  // Dead ends that just miss another road.
  double widest_gap = 0;      // Of those, in metres.
  Point crossing_place;       // One of each.
  Point near_place;
};

/// An end just misses within this many metres.
Looseness looseness_of(const Roads& roads, double metres);

}  // namespace maxexposure
