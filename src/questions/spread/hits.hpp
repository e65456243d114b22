// What a box of centres does to each range, and so to each group.
//
// A range suffers the worst hit among its own sites and those of its causes. So each level of hit is a loss
// with all its consequences, which holds those of the higher levels, as the rule of exposure asks.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "model/dependency_graph.hpp"
#include "model/exposure.hpp"
#include "questions/road_searches.hpp"
#include "questions/spread/surface.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

class Hits {
 public:
  /// Ranges, each with the hit that it had before.
  using Undo = std::vector<std::pair<Index, Hit>>;
  /// For each level of hit.
  using Weights = std::array<double, 4>;

  Hits(const Network& network, std::span<const Index> protected_ranges);

  /// Raises what these ranges and their dependants suffer, and notes how to take that back.
  void raise(std::span<const Index> ranges, Hit hit, Undo& undo);
  void take_back(Undo& undo);

  /// The weight of these groups, by the highest level that exposes each. None of them is exposed already.
  /// Those that some centres may expose, and others not, are added to `undecided`.
  Weights weigh(std::span<const Index> groups, std::vector<Index>& undecided, WorkCounter& counter);

 private:
  template <class LevelOf>
  Weights weigh_by(const LevelOf& level_of, std::span<const Index> groups,
                   std::vector<Index>& undecided) const;
  /// The groups that the ranges with this hit, or a higher one, newly expose.
  RoadSearches::Groups search(Hit least, Clock& clock);

  Network network_;
  DependencyGraph links_;
  std::vector<Index> roads_;
  RoadSearches searches_;
  std::vector<Hit> hits_;  // For each range.
};

}  // namespace maxexposure::solver
