// What the draws expose.
//
// A group's ranges are taken one by one, for all draws of a block at once, and a draw drops out when those
// that hold in it have met the need. For a need of 1 that is an AND of their failures. Groups are in
// lexicographic order, so neighbours share the work on their first ranges, and most end with no draw left.
//
// A draw in which a fragile road fails takes a search instead.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "questions/risk/block.hpp"
#include "questions/risk/chances.hpp"
#include "questions/road_searches.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// What some draws newly expose.
struct Tally {
  std::vector<double> weights;  // For each draw.
  // These are for the groups whose chances are drawn, and empty without any.
  std::vector<double> drawn_weights;  // For each draw.
  std::vector<Index> counts;          // For each such group, the draws that expose it.
};

class Draws {
 public:
  /// The failures and the chances must outlive it.
  Draws(const Failures& failures, const Chances& chances, std::uint64_t seed);

  /// The draws to make in one call, after this many.
  [[nodiscard]] std::size_t batch_size(std::size_t made) const;
  /// Of draws within one block. Any thread may call it.
  Tally tally(std::size_t first, std::size_t count, WorkCounter& counter);
  /// What fails by itself in one draw.
  [[nodiscard]] std::vector<Index> failed_in(std::size_t draw) const;

 private:
  struct Entry {
    Index group;
    Index shared;  // How many first ranges it has in common with the one before, if they have one need.
  };

  /// Calls `visit` with each group that some of these draws expose while all roads are open, and those draws.
  template <class Shortages, class Visit>
  void for_each_exposed(BlockFailures& block, const DrawBits& draws, const Visit& visit) const;
  /// Those of the draws in which a road fails.
  DrawBits with_closed_roads(BlockFailures& block, const DrawBits& draws) const;

  const Failures& failures_;
  const Coverage& coverage_;
  std::span<const Index> drawn_;
  std::vector<Index> places_;  // For each group, 1 plus its position in `drawn_`, or 0. Empty with that.
  std::uint64_t seed_;
  std::vector<Entry> entries_;  // The groups that can be exposed.
  std::size_t deepest_ = 0;
  Supply greatest_need_ = 1;
  std::vector<Index> roads_;  // None if no chance depends on them.
  RoadSearches searches_;
};

}  // namespace maxexposure::solver
