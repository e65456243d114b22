// What every kind of input keeps of its tables: the ids, and places that are only given back.
#pragma once

#include <string>

#include "dataset/records.hpp"
#include "load/layer/layer.hpp"
#include "load/records/input_reader.hpp"
#include "load/records/range_amounts.hpp"

namespace maxexposure {

/// Gives the dataset its ranges' ids, costs and supplies. It begins their description, in which `shapes`
/// follows the ids.
void keep_range_rows(RowIds rows, const std::string& shapes, RangeAmounts& amounts, Dataset& dataset,
                     Sources& sources);

/// Rejects the rows of points that lack a chosen id.
void reject_nameless_points(Table& table, const InputReader& reader);
/// For a table without bad rows, and only where ids are chosen or kept. Returns what to add to a description.
std::string read_point_ids(const Table& table, const InputReader& reader, Sources& sources);

/// Where places decide nothing: keeps those that the tables have, if the options keep rows.
/// Returns those of `ranges`, if it is not null and has any.
std::shared_ptr<const FacilityPlaces> keep_places(Table& points, Table* ranges, const InputReader& reader,
                                                  Sources& sources);

}  // namespace maxexposure
