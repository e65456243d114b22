// What every kind of input keeps of its tables: the ids, and places that are only given back.
#pragma once

#include <string>

#include "dataset/records.hpp"
#include "load/source/reader.hpp"

namespace maxexposure {

/// The last step for a table of ranges: it drops the bad rows, and reads the ids, the groups and the costs.
/// It begins the dataset's description of the ranges, in which `shapes` follows the ids.
Kept read_range_records(Table& table, const std::string& shapes, const Reader& reader, Dataset& dataset,
                        Sources& sources);

/// Rejects the rows of points that lack a chosen id.
void reject_nameless_points(Table& table, const Reader& reader);
/// For a table without bad rows, and only where ids are chosen or kept. Returns what to add to a description.
std::string read_point_ids(const Table& table, const Reader& reader, Sources& sources);

/// Where places decide nothing: keeps those that the tables have, if the options keep rows. A range is then
/// drawn as its site. `ranges` may be null.
void keep_places(Table& points, Table* ranges, const Reader& reader, Sources& sources);

}  // namespace maxexposure
