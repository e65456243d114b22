// The shifting of section 4.4, which both schemes use.
#pragma once

#include <cstddef>
#include <cstdint>

#include "paper/cells.hpp"
#include "paper/curve.hpp"
#include "paper/run.hpp"

namespace maxexposure::paper {

/// More strips than any grid of translates has.
inline constexpr std::uint64_t kLargestPeriod = std::uint64_t{1} << 32U;

struct Shifting {
  std::uint64_t period = 1;   ///< The paper's h.
  bool drops_border = false;  ///< Whether the last column and row of each block are left out.
  std::size_t budget = 0;     ///< For all blocks together.

  /// Whether one block takes in so many columns, or rows. Shifts along that axis are then not needed.
  [[nodiscard]] bool spans(std::uint64_t strips) const { return strips + (drops_border ? 1 : 0) <= period; }
};

/// Cuts the grid into blocks of h x h cells in every way, splits the budget among the blocks' optima in the
/// best way, and returns the best of all: the paper's greatest S_ab.
Step best_shift(Run& run, const Grid& grid, const Shifting& shifting);

}  // namespace maxexposure::paper
