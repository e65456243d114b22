// The speed of each class of road in OpenStreetMap, which is the value of its tag "highway"; or "ferry".
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "load/roads/travel_rules.hpp"
#include "load/source/reader.hpp"

namespace maxexposure {

/// In km/h. A class without a speed is closed, unless a way's own tags open it. One that is not listed is no
/// road.
using RoadClasses = std::map<std::string, std::optional<double>, std::less<>>;

/// The built-in table, with the rows of the file at `path`, if any, in place of its own.
RoadClasses road_classes(Mode mode, const std::string& path, const Table& ways, const Reader& reader);

}  // namespace maxexposure
