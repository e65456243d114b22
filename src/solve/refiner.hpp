// The lane that looks for better sets, and keeps improving the root.
//
// Level loads point to good sets, a good set lets fixing shrink the root, and a small root is quick to level
// and to search. So it goes round those three, each time for twice as long.
#pragma once

#include <cstdint>
#include <optional>

#include "solve/incidence.hpp"
#include "solve/incumbent.hpp"
#include "solve/loads.hpp"
#include "solve/local_search.hpp"
#include "solve/round.hpp"
#include "solve/tightening.hpp"

namespace maxexposure {

class Refiner : public Lane {
 public:
  /// `root` has been tightened.
  Refiner(Subproblem root, const Incumbent& incumbent, Clock& clock, const Tuning& tuning,
          std::uint64_t seed);

  void plan(Round& round, Work work, const Incumbent& incumbent);
  /// After the round.
  void gather(Incumbent& incumbent) const;

  /// Is levelled, and holds every set that is worth finding.
  [[nodiscard]] const Subproblem& root() const { return root_; }
  [[nodiscard]] Units bound() const { return bound_; }

 private:
  void step();

  Subproblem root_;
  Incumbent incumbent_;
  Units bound_;
  Random random_;
  Leveller leveller_;
  Tightener tightener_;
  std::optional<Incidence> incidence_;
  std::optional<LocalSearch> search_;  // Empty while it levels.
  Work phase_work_;
  Work phase_end_;
};

}  // namespace maxexposure
