// Lays the grid of section 4.2 over the sites.
//
// A cell is as wide as the narrowest rectangle and as high as the lowest, or a little less, so that a whole
// number of cells make the largest. For translates it is the rectangle itself. Cells are half open.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "paper/run.hpp"
#include "paper/sites.hpp"

namespace maxexposure::paper {

/// Cells are larger than they should be by this fraction. That outweighs all rounding in finding a site's
/// cell, so no range ever has sites in more cells than it should.
inline constexpr double kCellSlack = 0x1p-18;

struct Grid {
  std::vector<Site> sites;
  std::uint64_t columns = 0;
  std::uint64_t rows = 0;
  double widest = 0;                ///< Of the rectangles.
  std::size_t cells_per_range = 4;  ///< No range holds sites in more. For translates: 2 columns by 2 rows.
};

/// For a run on rectangles. A band without sites that no range can span takes up no column or row.
Grid grid_of(Run& run);

/// Sorts the sites by `part_of(site)`, and returns the stretches over which that is the same.
template <class PartOf>
std::vector<std::span<Site>> partition(std::span<Site> sites, const PartOf& part_of) {
  std::ranges::stable_sort(sites, {}, part_of);
  std::vector<std::span<Site>> parts;
  for (std::size_t first = 0, end = 1; first < sites.size(); ++end) {
    if (end < sites.size() && part_of(sites[end]) == part_of(sites[first])) continue;
    parts.push_back(sites.subspan(first, end - first));
    first = end;
  }
  return parts;
}

}  // namespace maxexposure::paper
