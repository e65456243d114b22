// Accounts for the bad rows that were left out.
#pragma once

#include <optional>
#include <span>

#include "load/source/ids.hpp"

namespace maxexposure {

/// How to weigh the rows of a table that gives the points' weights.
struct Weighing {
  std::optional<Column> weight;  // None for 1 each.
  // Where a point has several rows, it is lost only with all of them.
  std::optional<Column> id = {};
  const Numbering* kept = nullptr;
};

/// Adds them to the reader's account, with a note, if there are any.
void report_left_out(const Table& table, const std::optional<Weighing>& weighing, const Reader& reader);

/// Adds the ids of these tables' rows to the account. `ids` makes them of the columns; without it, they are
/// the rows' numbers.
void list_left_out(std::span<const Table> lots, const std::optional<Grouping>& ids, const Reader& reader);
/// The same for the rows that a table has set aside.
void list_left_out(const Table& table, const std::optional<Grouping>& ids, const Reader& reader);

}  // namespace maxexposure
