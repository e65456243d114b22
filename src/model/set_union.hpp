// Puts the lists of several tables together, each once and in lexicographic order.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "model/set_table.hpp"

namespace maxexposure {

struct SetUnion {
  std::vector<std::size_t> starts;  // Of each list's items, and then their end.
  std::vector<Index> items;
  std::vector<Index> numbers;  // For each list of each table in turn, its number here.
  std::vector<Index> firsts;   // Where each table's start among those.
};

/// All items are under `item_count`.
SetUnion unite(std::span<const SetTable* const> tables, std::size_t item_count, unsigned threads);

}  // namespace maxexposure
