// OpenStreetMap's files, .osm.pbf and .osm, in any order of their objects. An object's tags are its columns,
// after "@id", such as "way/901".
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "formats/contents.hpp"

namespace maxexposure {

bool is_osm_pbf(std::string_view bytes);
bool is_osm_xml(std::string_view text);

/// What a table of ways has in place of shapes, as they join by their nodes and not by their places.
struct OsmWays {
  std::vector<Point> places;  // Of each node. NaN where the file lacks it.
  std::vector<Index> nodes;
  std::vector<std::size_t> starts = {0};  // Of each row's nodes, and then their end.
  std::vector<Index> barriers;            // The nodes that have that tag,
  std::optional<Table> barrier_tags;      // and a row for each.
};

/// With `wants_roads`, the highways and ferries, whose origin has the ways. Else the objects that pass the
/// tests, of which there must be one: nodes as points, ways as lines, and multipolygons as their outlines.
Table read_osm(std::string_view bytes, const std::string& name, const FormatOptions& options, Notes& notes);

}  // namespace maxexposure
