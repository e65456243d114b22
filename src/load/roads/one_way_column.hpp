// A column of a layer of lines that says which way each may be travelled.
#pragma once

#include <vector>

#include "load/roads/osm_tags.hpp"

namespace maxexposure {

/// For each row. Rejects one with a value that is none of the usual spellings.
std::vector<OneWay> read_one_way_column(Table& table, Column column, const Reader& reader);

/// Warns of a column that has one-way roads, where none was chosen.
void check_unused_one_ways(const Table& table, Notes& notes);

}  // namespace maxexposure
