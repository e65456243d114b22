// Puts what is near on the ground near in memory. A large network is several times as quick for it.
#pragma once

#include <span>
#include <vector>

#include "maxexposure/solve.hpp"
#include "roads/network.hpp"

namespace maxexposure {

inline constexpr std::string_view kSortingStep = "sorting the roads";

/// The numbers of some items, by the cell that each is in.
std::vector<Index> order_by_cell(std::span<const Index> cells, std::size_t cell_count);

/// The numbers of some finite places, along a Z-order curve over their box.
std::vector<Index> spatial_order(std::span<const Point> places);

/// The same roads in that order, with the vertices numbered as they come. Those of no road are dropped.
RoadNetwork in_spatial_order(const RoadNetwork& network, const OnStep& on_step);

}  // namespace maxexposure
