// Ranges that are a radius around a place: disks, their sectors, and intervals on a line.
#pragma once

#include <optional>

#include "load/ranges/range_table.hpp"

namespace maxexposure {

/// `radius` is none where the options give it. `claim` is the settled one.
RangeShapes read_disks(const Places& places, std::optional<Column> radius, const Claim& claim,
                       const Reader& reader);

}  // namespace maxexposure
