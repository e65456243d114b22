// What fails together: the dependencies, the assets, and which things a loss may choose.
#pragma once

#include "load/records/input_reader.hpp"

namespace maxexposure {

/// For a loaded form. Any fragile roads are its first assets already, and stay so.
void load_causes(InputReader& reader, Dataset& dataset);

}  // namespace maxexposure
