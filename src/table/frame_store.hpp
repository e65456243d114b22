// A data frame as a table, without a copy of its cells.
#pragma once

#include <cstddef>
#include <memory>
#include <string>

#include "table/table.hpp"

namespace maxexposure {

/// It has no coordinate system yet. `least_rows` serves a frame without columns. Throws InputError, which
/// starts with `name`, if the columns disagree.
Table table_of_frame(const std::string& name, const std::shared_ptr<const DataFrame>& frame,
                     Dialect dialect = {}, std::size_t least_rows = 0);

}  // namespace maxexposure
