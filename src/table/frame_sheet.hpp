// A data frame as a sheet. Its cells become text only when a row is read, which numbers seldom need.
#pragma once

#include <cstddef>
#include <memory>
#include <string>

#include "table/sheet.hpp"
#include "text/csv.hpp"

namespace maxexposure {

Sheet sheet_of(const std::string& name, const std::shared_ptr<const DataFrame>& frame,
               const std::shared_ptr<const Projector>& projector);

/// Throws InputError, which starts with `name`, if the columns disagree.
std::size_t count_rows(const DataFrame& frame, const std::string& name);

void read_frame_row(const DataFrame& frame, std::size_t row, Record& record);

}  // namespace maxexposure
