// The branch and bound with costs, depth first, on one lane. It splits on one range: removed first, then
// kept.
#pragma once

#include <optional>
#include <vector>

#include "knapsack/pricing.hpp"
#include "solve/round.hpp"
#include "solve/search.hpp"

namespace maxexposure {

class PricedSearch : public Lane {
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
  Pricer pricer_;
  std::vector<Node> waiting_;
  std::vector<Decision> trail_;
};

}  // namespace maxexposure
