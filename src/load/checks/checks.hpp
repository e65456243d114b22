// After the tables are read: do they mean what we took them to mean?
//
// Each check is for input that is valid, and that would give a wrong figure under a true proof. It goes by
// the numbers, the shapes and the cells, so that it holds in any language. The name of a column may make its
// advice better, but no check waits for one. A warning on a sound file is a fault too, so each has a test of
// a file that trips it, and of a like one that does not. They take tables without bad rows.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "load/checks/doubt.hpp"
#include "load/source/places.hpp"
#include "load/source/reader.hpp"

namespace maxexposure {

/// A table with a row for each range, or for each part of one.
struct RowsOfRanges {
  Table& table;
  const Source& source;
  const Ranges* shapes = nullptr;         // One for each row, if they are known.
  std::span<const Index> of_row = {};     // Empty unless rows are grouped.
  std::optional<Crs> crs = std::nullopt;  // Of the shapes.

  [[nodiscard]] Index range_of(std::size_t row) const {
    return of_row.empty() ? static_cast<Index>(row) : of_row[row];
  }
};

/// Throws InputError where the rows are plainly contours of fewer facilities, unless the user has said which
/// column names a range.
void check_ranges(const RowsOfRanges& rows, Doubts& doubts);

/// A table with a row for each point.
struct RowsOfPoints {
  const Table& table;
  std::optional<Column> weight;
  std::span<const double> weights;  // Empty for 1 each.
  bool is_weight_settled;           // By an option, or by another file.
  const Places* columns = nullptr;
  std::span<const Point> places = {};  // As they were read; or none.
  std::optional<Crs> crs = std::nullopt;
  bool are_densities = false;  // Whether the weights are the cells times the areas.
};

void check_points(const RowsOfPoints& rows, unsigned threads, Doubts& doubts);
/// For points that were checked before some more of their rows were dropped.
void renumber_points(const Kept& kept, Doubts& doubts);

/// For a raster whose values are weights.
void check_cells(const Raster& raster, Doubts& doubts);

// For the tables that list who covers whom.

/// Rows that are closed, or not yet built. `first_rows` has one for each range.
void check_listed_statuses(const Table& table, const Source& source, const Rows& first_rows, Doubts& doubts);
/// A count that repeats on each row of its point, beside points that weigh 1 each.
void check_listed_counts(const Table& table, std::span<const Index> point_of_row, Doubts& doubts);

/// A table of pairs with distances, and the coverage that it gave.
struct RowsOfPairs {
  const Table& table;
  std::span<const Index> point_of_row;
  std::span<const Index> range_of_row;  // Past the last range where a row has none.
  std::span<const double> distances;
  double limit;
};

/// One pair with several distances, of which only some are within the limit.
void check_repeated_pairs(const RowsOfPairs& rows, const Coverage& coverage, std::span<const double> weights,
                          Doubts& doubts);

// On ids. These need no trial.

/// For ranges or areas that are named by a count of their rows: a column of numbers that people know them by.
void check_numeric_ids(const Table& table, const Role& role, const std::string& used, Notes& notes);

/// Where repeated ids tie rows together, one that was typed in two ways silently becomes two. This notes the
/// first two that differ only in letter case, a closing full stop, or how an accent or a width is encoded.
void check_lookalikes(std::span<const std::string> ids, const Table& table, Notes& notes);

}  // namespace maxexposure
