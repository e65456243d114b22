// Chooses among the roads of a dataset by tests, as --close and --fragile do.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "maxexposure/dataset.hpp"
#include "table/row_tests.hpp"

namespace maxexposure {

/// For each row of the roads, which the dataset has kept, whether it passes all the tests. A test may list
/// columns, as bridge,tunnel=yes does, and then any one will do. Throws InputError if no row passes, unless
/// `may_be_none`.
std::vector<char> roads_where(const Dataset& dataset, std::span<const std::string> texts,
                              std::string_view flag, bool may_be_none, Notes& notes);

}  // namespace maxexposure
