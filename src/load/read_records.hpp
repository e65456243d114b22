// What every kind of input keeps of its tables: the ids, and places that are only given back.
#pragma once

#include <string>

#include "dataset/records.hpp"
#include "load/reader.hpp"

namespace maxexposure {

/// Also groups the rows, if the options say so. Returns a description.
std::string read_range_ids(const Table& table, const Reader& reader, Dataset& dataset, Sources& sources);

/// Only where they are chosen or kept. Returns what to add to a description.
std::string read_point_ids(const Table& table, const Reader& reader, Sources& sources);

/// Where places decide nothing: keeps those that the tables have, if the options keep rows. A range is then
/// drawn as its site. `ranges` may be null.
void keep_places(const Table& points, const Table* ranges, const Reader& reader, Sources& sources);

}  // namespace maxexposure
