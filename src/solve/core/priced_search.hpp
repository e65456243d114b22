// The branch and bound with costs, depth first, on one worker. It splits on one range: removed first, then
// kept.
#pragma once

#include <optional>
#include <vector>

#include "solve/bounds/knapsack_bound.hpp"
#include "solve/core/round.hpp"
#include "solve/core/search.hpp"

namespace maxexposure {

class PricedSearch : public Worker {
 public:
  /// `root` must stay as it is.
  PricedSearch(const Subproblem& root, const Costs& costs, Incumbent best, Clock& clock,
               const Tuning& tuning);

  /// Closes or splits the subproblem on top, and gives the incumbent the bound. It must not be settled.
  void step();

  Incumbent incumbent;

 private:
  struct Node {
    Units bound;
    std::size_t decisions;              // How many of the trail's lead here.
    std::optional<Subproblem> problem;  // Empty if it was let go.
  };

  const Subproblem& root_;
  std::size_t most_held_;
  KnapsackBound bound_;
  std::vector<Node> waiting_;
  std::vector<Decision> trail_;
};

}  // namespace maxexposure
