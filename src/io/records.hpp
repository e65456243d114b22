// What a dataset keeps of the user's files, so that results can be given back in their terms.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/table.hpp"

namespace maxexposure {

/// A record for each point, or for each row of ranges.
struct Records {
  std::shared_ptr<const Table> table = {};  // Null where there is none.
  std::vector<std::size_t> rows = {};       // Each record's, or empty if they are the table's rows.
  std::vector<Column> columns = {};         // Those that belong to a record, or empty for all.
  std::vector<Column> id_columns = {};
  std::optional<Crs> crs = {};  // Of the places or shapes.
};

struct Sources {
  Records points;
  std::vector<std::string> point_ids;  // Empty if they are numbered from 1.
  std::vector<double> weights;         // Empty for 1 each.
  std::vector<Point> places;           // Empty where the input has none.
  std::vector<Parts> polygons;         // For each point, where some stand for polygons.

  Records ranges;
  std::optional<Ranges> shapes;
  std::vector<Index> range_of_record;  // Empty unless rows are grouped.
};

}  // namespace maxexposure
