// Finds good sets where groups are few and large, so that one range alone changes little. It proves nothing.
//
// It chooses groups, and pays for the union of their ranges. Each step takes the best move that fits: adding
// a group, trading one for another, or else dropping one. No choice of groups is visited twice, as far as a
// table of hashes remembers, and a search that has stalled starts anew. A step costs a pass over the ranges
// that only one chosen group has, and a look at each trade.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solve/core/costs.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/round.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {

class Tabu : public Worker {
 public:
  static bool suits(const Subproblem& problem);

  /// `problem` has been tightened, and must stay as it is.
  Tabu(const Subproblem& problem, const Costs& costs, Incumbent best, Clock& clock, std::uint64_t seed);

  void step();

  Incumbent incumbent;

 private:
  static constexpr Index kNone = ~Index{0};

  /// A group, or a range's own weight.
  struct Item {
    Units weight;
    std::vector<Index> ranges;
    std::uint64_t key;
  };
  struct Move {
    Index dropped = kNone;
    Index added = kNone;
    Units gain;
  };

  void flip(Index item);
  void restart();
  /// Improves `best` with what can be added after dropping this item, or none.
  void try_dropping(Index dropped, Move& best);
  [[nodiscard]] bool was_visited(std::uint64_t hash) const {
    return visited_[hash % visited_.size()] == hash;
  }

  const Subproblem& problem_;
  Random random_;
  std::vector<Item> items_;  // The heaviest first.
  std::vector<Cost> cost_;
  std::vector<std::vector<Index>> items_of_;

  std::vector<Index> chosen_;
  std::vector<char> is_chosen_;
  std::vector<Index> users_;  // For each range, the number of chosen items with it.
  std::vector<Cost> extra_;   // For each item, the cost of its ranges that have no user.
  std::vector<Cost> extra_after_;
  Cost room_;
  Units value_;
  std::uint64_t hash_ = 1;
  std::vector<std::uint64_t> visited_;
  Units best_since_start_ = 0;
  std::size_t steps_left_ = 0;
};

}  // namespace maxexposure::solver
