// What the name of a column says of longitude and latitude.
#pragma once

#include <optional>
#include <string_view>

namespace maxexposure {

/// For one column of both, such as "lat_lon", "LngLat" or "GPSLATLONG". Nothing unless it names each once.
std::optional<bool> is_latitude_named_first(std::string_view name);

/// For a column of one, such as "site_lon" or "INTPTLAT". A whole word outweighs letters within another.
bool names_longitude(std::string_view name);
bool names_latitude(std::string_view name);

}  // namespace maxexposure
