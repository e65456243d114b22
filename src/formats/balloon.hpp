// The attributes in a KML placemark's description. ArcGIS, GeoServer and many converters write them only
// there, as HTML for the balloon that a viewer shows.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace maxexposure {

struct BalloonField {
  std::string name;
  std::string value;
};

/// From rows of two cells, from a row under a row of headings, and from lines such as "Population: 120". The
/// HTML need not be well formed.
std::vector<BalloonField> fields_in_balloon(std::string_view html);

}  // namespace maxexposure
