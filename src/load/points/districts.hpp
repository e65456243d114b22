// The polygons of --by-areas, and which of them each point lies in.
#pragma once

#include "load/records/input_reader.hpp"

namespace maxexposure {

/// For sources that have their points' places. A point in several polygons goes to the first.
void read_districts(InputReader& reader, Sources& sources);

}  // namespace maxexposure
