// Which shapes of a layer hold some places whose system is settled already.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "load/layer/shape_columns.hpp"

namespace maxexposure {

/// The layer's system must go with that of the places, which `noun` names in a message.
Claim settled_beside(Claim claim, bool is_on_earth, const std::string& noun, const Reader& reader);

/// The places in the system of the layer's shapes. Where either has none, they stay as they are.
std::vector<Point> moved_among(const RowShapes& shapes, const Claim& claim, std::vector<Point> places,
                               const std::optional<Crs>& crs, const Reader& reader);

/// The places as points, and the things that the shapes are part of as ranges. `things` has one for each
/// shape, or is empty where each is its own. The places are in the shapes' system, and one that could
/// not be moved there is in no shape.
Coverage holders_of(const RowShapes& shapes, std::span<const Index> things, std::vector<Point> places,
                    std::span<const double> weights, unsigned threads);

}  // namespace maxexposure
