// Reads a source into a layer: a shape for each row, and the ids of the things that the rows make up.
#pragma once

#include <string>
#include <vector>

#include "load/layer/shape_columns.hpp"

namespace maxexposure {

/// The things, such as ranges or areas, that a table's rows stand for.
struct RowIds {
  std::vector<std::string> ids;
  std::vector<Index> of_row = {};  // Empty unless rows are grouped.
  std::vector<Column> columns = {};
  std::string description = {};  // Of the file, its chosen rows and its ids.
  Kept kept = {};                // The rows that were not bad.

  [[nodiscard]] Index thing_of(std::size_t row) const {
    return of_row.empty() ? static_cast<Index>(row) : of_row[row];
  }
};

struct Layer {
  RowShapes shapes;
  RowIds rows;
};

/// The last step for a table: it drops the bad rows, and reads the ids or the groups of the others.
RowIds read_row_ids(Table& table, const Source& source, const Reader& reader);

/// Reads the shapes, and then does the same. `claim` is the settled one.
Layer read_layer(const ShapeColumns& columns, const Claim& claim, const Reader& reader);

}  // namespace maxexposure
