// Which column of POINTS has the ids that a table of pairs or a matrix lists.
#pragma once

#include <optional>

#include "load/records/input_reader.hpp"

namespace maxexposure {

/// The one that the options name; else one of the same name as in the listing; else the one that has most of
/// the listed ids, with a note if another has as many. None for the rows' numbers from 1.
std::optional<Column> point_key(Table& points, const Table& listing, Column listed,
                                const InputReader& reader);

}  // namespace maxexposure
