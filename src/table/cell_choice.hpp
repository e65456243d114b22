// A raster as one shape: the outline of the cells whose values pass some tests.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "geometry/cell_outline.hpp"
#include "table/row_tests.hpp"

namespace maxexposure {

class CellChoice {
 public:
  /// It takes the tests that are on "value". Throws InputError if there is none, as `flag` would give it.
  CellChoice(std::span<const RowTest> tests, const std::string& file, const std::string& flag);

  void add(std::size_t column, std::size_t row, double value);
  [[nodiscard]] bool has_data() const { return greatest_ > -std::numeric_limits<double>::infinity(); }

  /// A row with the columns "name" and "value". That is the least that passed, or else the greatest of all.
  /// So the tests choose the row just if they chose a cell. `grid` is a Raster's.
  [[nodiscard]] Table to_table(Origin origin, const std::array<double, 6>& grid) const;

 private:
  struct Test {
    RowTest::Relation relation;
    std::vector<double> bounds;
  };

  [[nodiscard]] double as_meant(double value) const;
  [[nodiscard]] static bool passes(const Test& test, double value);

  std::vector<Test> tests_;
  std::vector<CellRun> runs_;
  double least_passed_ = std::numeric_limits<double>::infinity();
  double greatest_ = -std::numeric_limits<double>::infinity();
};

}  // namespace maxexposure
