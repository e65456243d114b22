// A block of one shift, whose curve turns from upper bounds into optima as they are asked for.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "paper/cells.hpp"
#include "paper/curve.hpp"
#include "paper/run.hpp"

namespace maxexposure::paper {

class Block {
 public:
  /// `curve` has a step for each budget from 0, with a bound for its weight. All four must outlive the block.
  Block(Run& run, const Grid& grid, std::span<Site> sites, Curve& curve);

  [[nodiscard]] bool is_solved(std::size_t step) const { return is_solved_[step]; }
  /// Solves this step, and any others that come with it, in the way that the run's options name.
  void solve(std::size_t step);

 private:
  void solve_exactly(std::size_t budget);
  void make_coverage();

  Run& run_;
  const Grid& grid_;
  std::span<Site> sites_;
  Curve& curve_;
  std::vector<bool> is_solved_;

  // The block as a problem of its own, once the exact solver needs it.
  Coverage coverage_;
  std::vector<Index> ranges_;  // The run's index for each of its ranges.
  int exponent_ = 0;           // Its weights are the run's over 2 to this power.
};

}  // namespace maxexposure::paper
