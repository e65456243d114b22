// A raster as points: one at the centre of each cell with data, whose value is its weight. Or as a choice of
// cells.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "table/cell_choice.hpp"
#include "table/crs.hpp"

namespace maxexposure {

struct RasterOptions {
  std::string band;  // Its number or description, or empty.
  bool skip_invalid = false;
  bool keeps_zeros = false;  // However many. They change a weight only if each cell counts as 1.
  std::string band_flag = "--weight";
  /// In place of points, it gathers the cells that pass these tests. `test_flag` gives them.
  std::optional<std::vector<RowTest>> tests = {};
  std::string test_flag = {};
};

struct Raster {
  std::string name;
  RasterOptions options;
  std::string band;  // For a description.
  std::optional<Crs> crs;
  /// The corner's x, its steps for a column and for a row, and the same for y.
  std::array<double, 6> grid = {};

  std::vector<Point> centres = {};
  std::vector<double> values = {};
  std::size_t zeros_seen = 0;
  std::size_t zero_cells = 0;  // Left out: all of them where there are many, and else none.
  std::size_t bad_cells = 0;   // Left out, as asked.
  std::string first_fault = {};
  std::optional<CellChoice> choice =
      options.tests ? std::optional(CellChoice(*options.tests, name, options.test_flag)) : std::nullopt;

  /// Throws InputError for a value that is no weight, unless the options skip it, and LimitError.
  void add(std::size_t column, std::size_t row, double value);
  /// Throws InputError if no cell had data.
  void finish() const;
};

}  // namespace maxexposure
