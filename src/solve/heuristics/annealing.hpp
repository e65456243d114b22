// Finds good sets where each range is in few groups, as on a map. It proves nothing.
//
// A move adds whole groups, drops the ranges that are worth least for their cost until the set fits, and
// fills the room that is left with those that are worth most. A slightly worse set is sometimes kept.
#pragma once

#include <cstdint>
#include <vector>

#include "solve/core/costs.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/round.hpp"
#include "solve/heuristics/removal.hpp"

namespace maxexposure::solver {

class Annealing : public Worker {
 public:
  /// `problem` has been tightened, and must stay as it is.
  Annealing(const Subproblem& problem, const Incidence& incidence, const Costs& costs, Incumbent best,
            Clock& clock, std::uint64_t seed);

  void step();

  Incumbent incumbent;

 private:
  void start();
  [[nodiscard]] double ratio_of(Index range) const {
    return static_cast<double>(removal_.worth(range)) / cost_[range];
  }
  /// The ranges that `is_spared_` marks are dropped last.
  void fit_and_fill();

  const Subproblem& problem_;
  const Costs& costs_;
  Random random_;
  Removal removal_;
  std::vector<double> cost_;
  std::vector<Index> by_ratio_;  // Of profit to cost.
  std::vector<char> is_spared_;
};

}  // namespace maxexposure::solver
