// What the name of a column suggests, in the languages and the abbreviations of planners' files.
//
// A suggestion is never enough to use a column. It decides which ones a warning or an error names.
#pragma once

#include <string_view>

namespace maxexposure {

/// A number of people, homes or calls, such as "Einwohner", "TOT_P" or "B01003_001E".
bool suggests_count(std::string_view name);
/// A number that is neither a count of people nor an id, such as "elevation", "year" or "zip".
bool suggests_other_measure(std::string_view name);
/// A coordinate, such as "easting" or "INTPTLAT".
bool suggests_place(std::string_view name);
/// A radius, a distance or a time.
bool suggests_reach(std::string_view name);
/// The limit of a contour, such as "ToBreak".
bool suggests_contour(std::string_view name);
/// The direction of an antenna.
bool suggests_azimuth(std::string_view name);
bool suggests_beamwidth(std::string_view name);
/// Which facility a row belongs to, such as "FacilityID", "group_index" or "hospital".
bool suggests_facility(std::string_view name);
/// A name, a number or a code of the row itself, or of its facility.
bool suggests_identity(std::string_view name);
/// A class that many facilities share, such as "type" or "county_name".
bool suggests_category(std::string_view name);

}  // namespace maxexposure
