// A pass over the rows of a table, which finds all the bad ones at once if they are to be left out.
#pragma once

#include <cstddef>
#include <functional>

#include "table/table.hpp"

namespace maxexposure {

struct RowOptions {
  unsigned threads = 0;
  bool skip_invalid = false;
};

/// Calls visit(first, end) for stretches of rows, across threads. They are shorter where the rows are long.
void for_each_stretch(const Table& table, unsigned threads,
                      const std::function<void(std::size_t, std::size_t)>& visit);

/// Throws BadRows for the first row that `visit` rejects, or with `skip_invalid` for all of them. One thread
/// takes the rows in order.
void for_each_row(const Table& table, const RowOptions& options,
                  const std::function<void(std::size_t, const Record&)>& visit);

}  // namespace maxexposure
