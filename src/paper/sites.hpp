// The points as the algorithms see them.
//
// One point stands for its whole group. Moving the others onto it changes no containment, and so no optimum.
// Groups that weigh nothing, that no range holds, or that more than k hold, play no part.
#pragma once

#include <cstdint>
#include <vector>

#include "maxexposure/geometry.hpp"
#include "paper/run.hpp"

namespace maxexposure::paper {

struct Site {
  Index group = 0;
  Point place;
  // Set by `grid_of`.
  std::uint64_t column = 0;
  std::uint64_t row = 0;
  double offset = 0;  ///< From the left of its column, in widths of the column.
};

/// A site for each group that k ranges can expose, for a run on intervals or rectangles. Throws UsageError if
/// one lies outside a range that the coverage gives it, as the guarantees rest on that.
std::vector<Site> sites_of(Run& run);

/// Orders sites from left to right.
inline bool is_left_of(const Site& a, const Site& b) {
  return a.place.x != b.place.x ? a.place.x < b.place.x : a.group < b.group;
}

}  // namespace maxexposure::paper
