// The table of --assets.
#pragma once

#include <string>

#include "dataset/assets.hpp"
#include "load/records/input_reader.hpp"

namespace maxexposure {

/// Finds the row and the place of each of the dataset's assets that has one, and passes over the other rows.
/// Returns a description. Throws InputError if no row is that of an asset.
std::string read_asset_table(InputReader& reader, const Dataset& dataset, Assets& assets);

}  // namespace maxexposure
