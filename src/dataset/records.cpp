#include "dataset/records.hpp"

#include <algorithm>

#include "maxexposure/errors.hpp"
#include "table/row.hpp"

namespace maxexposure {

std::string Sources::point_id(std::size_t point) const {
  if (!point_ids.empty()) return point_ids[point];
  if (!points.table || points.id_columns.empty()) return std::to_string(point + 1);
  return text_at(*points.table, points.row_of(point), points.id_columns[0]);
}

const Sources& sources_of(const Dataset& dataset) {
  if (!dataset.sources) throw UsageError("this needs the rows of the input; load it with keep_rows");
  return *dataset.sources;
}

void require_points(const Dataset& dataset) {
  if (!dataset.coverage.has_points())
    throw UsageError("a merged coverage has no single points; only its ranges can be listed or drawn");
}

std::string_view weight_source(const Dataset& dataset) {
  const std::string_view source = dataset.points_source;
  return source.substr(std::min(source.rfind("weight: "), source.size()));
}

}  // namespace maxexposure
