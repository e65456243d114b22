// Cuts a hypergraph into parts of limited size, so that the edges across parts have little score. It merges
// greedily, and then anneals.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "solve/core/work.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {

struct CutEdge {
  std::vector<Index> vertices;
  double score;
};

/// The part of each vertex, as a number under their count. `start` has any number for each, and those with
/// the same start together.
std::vector<Index> cut(std::span<const Index> start, std::span<const CutEdge> edges, std::size_t most,
                       Random& random, WorkCounter& counter);

}  // namespace maxexposure::solver
