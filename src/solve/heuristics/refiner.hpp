// The worker that looks for better sets, and keeps improving the root.
//
// Good multipliers point to good sets, a good set lets fixing shrink the root, and a small root makes both
// the dual descent and the local search quick. So it goes round those three, each time for twice as long.
#pragma once

#include <cstdint>
#include <optional>

#include "solve/bounds/count_bound.hpp"
#include "solve/bounds/lagrangian.hpp"
#include "solve/core/incidence.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/round.hpp"
#include "solve/heuristics/local_search.hpp"

namespace maxexposure {

class Refiner : public Worker {
 public:
  /// `root` has been tightened.
  Refiner(Subproblem root, const Incumbent& incumbent, Clock& clock, const Tuning& tuning,
          std::uint64_t seed);

  void plan(Round& round, Work work, const Incumbent& incumbent);
  /// After the round.
  void gather(Incumbent& incumbent) const;

  /// Has had a dual descent, and holds every set that is worth finding.
  [[nodiscard]] const Subproblem& root() const { return root_; }
  [[nodiscard]] Units bound() const { return bound_; }

 private:
  void step();

  Subproblem root_;
  Incumbent incumbent_;
  Units bound_;
  Random random_;
  DualDescent descent_;
  CountBound tightener_;
  std::optional<Incidence> incidence_;
  std::optional<LocalSearch> search_;  // Empty during the dual descent.
  Work phase_work_;
  Work phase_end_;
};

}  // namespace maxexposure
