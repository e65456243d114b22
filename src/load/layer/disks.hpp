// Shapes that are a radius around a place: disks, their sectors, and intervals on a line.
#pragma once

#include <optional>

#include "load/layer/shape_columns.hpp"

namespace maxexposure {

/// `radius` is none where the options give it. `claim` is the settled one.
RowShapes read_disks(const Places& places, std::optional<Column> radius, const Claim& claim,
                     const Reader& reader);

}  // namespace maxexposure
