// Tells data from the remarks that are packed with it, by the start of a file's text.
#pragma once

#include <string>

namespace maxexposure {

/// Whether it may be a table, a layer or a grid. With `is_called_table`, any two lines are one.
bool may_be_data(std::string start, bool is_called_table);

}  // namespace maxexposure
