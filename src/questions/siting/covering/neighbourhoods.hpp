// Better coverings, by large neighbourhood search (Shaw, 1998).
//
// Each step frees the ranges around one or two places, keeps the rest of the best selection, and gives that
// part to the branch and cut. The parts grow while they are solved quickly.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "questions/siting/covering/cover_problem.hpp"
#include "solve/core/incidence.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/round.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {

class Neighbourhoods : public Worker {
 public:
  /// `whole` has every free range. It must stay as it is.
  Neighbourhoods(std::span<const Limit> limits, const Subproblem& whole, Incumbent best, Clock& clock,
                 const Tuning& tuning, std::uint64_t seed);

  /// Searches one neighbourhood of the incumbent.
  void step();

  Incumbent incumbent;

 private:
  void free_around(Index centre, std::size_t selected_count, std::vector<Assignment>& assignments);

  std::span<const Limit> limits_;
  const Subproblem& whole_;
  const Tuning& tuning_;
  Incidence incidence_;
  Random random_;
  double size_ = 6;  // How many selected ranges are freed.
};

}  // namespace maxexposure::solver
