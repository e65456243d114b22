// Zero-half cuts (Caprara and Fischetti, 1996), found by Gaussian elimination (Koster, Zymolka and Kutschka,
// 2009).
//
// Add up some rows with whole factors. Make each odd factor even, by adding that its column is 0 or more, or
// 1 or less. If the least of the sum is then odd, every solution in whole numbers meets 1 more than that, and
// the sum is halved. Three groups in a ring, each with two of three ranges, give the smallest example: two
// ranges are selected, or a group is uncovered.
//
// A cut is valid whichever rows are added. Floating point only picks them: the rows that are nearly met
// exactly, and whose fractional columns cancel.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "questions/siting/simplex/simplex.hpp"

namespace maxexposure::solver {

/// The terms, plus the shortfalls of the missable rows, add up to `least` or more.
struct ZeroHalfCut {
  std::vector<std::pair<Index, std::int32_t>> terms = {};  // Columns, and their factors.
  std::vector<Index> missable_rows = {};
  std::int32_t least = 0;
};

/// The most promising first, from the program's first `row_count` rows. Those ask for 1 or more, and their
/// factors are 1. A row's **weight** is its cap; or, if it must be met, what its last column costs.
std::vector<ZeroHalfCut> zero_half_cuts(const LinearProgram& program, const Simplex& simplex, Index row_count,
                                        WorkCounter& counter);

}  // namespace maxexposure::solver
