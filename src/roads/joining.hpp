// Joins places to the roads.
#pragma once

#include <span>
#include <vector>

#include "roads/roads.hpp"

namespace maxexposure {

inline constexpr std::string_view kJoiningStep = "joining places to the roads";

/// Where a place meets the roads.
struct Spot {
  double position = 0;
  double leg = 0;  // The metres from the place, in a straight line.
};

/// For each segment, whether a place may join it: it is of a joinable road, in a large piece of the network
/// within which each junction reaches each other. Where there is no such piece at all, any piece will do.
std::vector<char> joinable_segments(const Roads& roads, const OnStep& on_step);

/// The nearest spot for each. Some segment must be joinable.
std::vector<Spot> join_places(const Roads& roads, const std::vector<char>& is_joinable,
                              std::span<const Point> places, const Effort& effort);

}  // namespace maxexposure
