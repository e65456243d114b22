// Chooses the rows of a table by tests such as status=open or minutes<=15.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "table/number_columns.hpp"

namespace maxexposure {

struct RowTest {
  enum class Relation : std::uint8_t { unequal, at_most, at_least, equal, under, over };

  /// Throws UsageError, which names the option.
  static RowTest parse(const std::string& text, std::string_view option);

  std::string text;
  std::string option;
  std::string column;
  Relation relation;
  std::string value;  // For the first and the fourth relation, also a list between commas.
};

/// Keeps the rows that pass all tests, and sets the others aside. A cell that cannot be compared makes its
/// row bad, unless another test fails. Throws InputError if no row passes. Returns the values of lists after
/// = that no row has.
std::vector<std::string> choose_rows(Table& table, std::span<const RowTest> tests,
                                     const NumberOptions& options, Notes& notes);

}  // namespace maxexposure
