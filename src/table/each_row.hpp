// A pass over the rows of a table, which marks the bad ones if they are to be left out.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "table/row.hpp"

namespace maxexposure {

struct RowOptions {
  unsigned threads = 0;
  bool skip_invalid = false;
};

/// The rows from `first` up to `end`.
struct Stretch {
  std::size_t first;
  std::size_t end;
};

/// A thread's worth of work each. They are shorter where the rows are long.
std::vector<Stretch> stretches_of(const Table& table);

using VisitRow = std::function<void(const Row&)>;

/// Visits the rows that are not marked as bad. With `skip_invalid` it marks those that `visit` rejects, and
/// else throws BadRow for the first. One thread takes the rows in order.
void for_each_row(Table& table, const RowOptions& options, const VisitRow& visit);
void for_each_row(Table& table, std::span<const Stretch> stretches, const RowOptions& options,
                  const VisitRow& visit);

/// The same treatment for faults that were found otherwise. They ascend by row.
void reject_rows(Table& table, const RowOptions& options, std::vector<RowFault> faults);

}  // namespace maxexposure
