// Splits the part of the game that attacks have reached into regions.
#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "questions/fortify/game.hpp"
#include "questions/fortify/regions/region.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {

/// The plans that have some choices, and lack others.
struct PlanBranch {
  Plan chosen = {};
  std::vector<Index> left_out = {};  // Ascending.
};

/// Each range that is in a region, ascending, with a number for that region.
using Partition = std::vector<std::pair<Index, Index>>;

struct Split {
  std::vector<Region> regions;              // The heaviest first.
  std::vector<std::vector<Index>> choices;  // For each member of each: its cheapest range that is a choice.
  Partition partition;
  std::vector<Index> cut_groups;  // Ascending.
  int budget = 0;                 // Of the step,
  int room = 0;                   // and what the branch leaves of it.
};

/// A group's priority says how much it has mattered in attacks. Costs are counted in steps of the budget and
/// rounded down, which can only help the planner.
Split split_game(const Game& game, std::size_t step, const PlanBranch& branch, const Partition& start,
                 std::span<const double> priorities, std::size_t most_members, Random& random,
                 WorkCounter& counter);

}  // namespace maxexposure::solver
