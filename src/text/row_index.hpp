// Finds where the rows of a table start, across threads.
//
// A long text is cut at line ends. A cut inside quotation marks leaves the stretch before it with a mark that
// never closes, so if no stretch is broken, all cuts were between rows. Otherwise one thread does it all
// again.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

namespace maxexposure {

struct RowIndex {
  std::vector<std::size_t> starts;  // Without blank rows, and repeats of the header.
  bool repeats_header = false;
  std::optional<std::size_t> broken_row;  // The start of the first with a fault, where the index ends.
};

/// For the rows from `start` on. The header lies between `header_start` and that.
RowIndex index_rows(std::string_view text, std::size_t header_start, std::size_t start, char delimiter,
                    unsigned threads, std::size_t stretch_bytes = std::size_t{1} << 20U);

}  // namespace maxexposure
