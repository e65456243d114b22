// Starts a local search anew, for as long as that may pay. It proves nothing.
//
// Where groups are large, a good set is one hole that takes the whole budget. No move can carry that to a
// better place, since a new hole is poor until many moves have shaped it. So once the search has stalled, it
// makes a **trip**: it starts from a hole at a random place, moves until it stalls again, and comes back to
// the best set. Where a good set has many holes, trips end far below it, and each such miss doubles the wait
// for the next.
#pragma once

#include <cstddef>

#include "solve/core/incumbent.hpp"
#include "solve/core/tuning.hpp"
#include "solve/core/work.hpp"
#include "solve/heuristics/local_search.hpp"

namespace maxexposure::solver {

class Restarts {
 public:
  /// The searches use this incumbent and this counter.
  Restarts(const Incumbent& incumbent, const WorkCounter& counter, const Tuning& tuning);

  /// Makes one move, and then starts or ends a trip if that is due.
  void move(LocalSearch& search);
  /// For a new search, which starts at the best set.
  void forget_trip();

  /// Whether trips come near the best set, and have been too few to trust it.
  [[nodiscard]] bool are_promising() const;

 private:
  void start_trip(LocalSearch& search);
  void end_trip(LocalSearch& search);

  const Incumbent& incumbent_;
  const WorkCounter& counter_;
  bool is_away_ = false;
  Work trip_start_;  // Of the trip that is under way, or else of the next.
  // The best value since the last trip started or ended, and the moves since that was found.
  Units peak_ = 0;
  std::size_t idle_moves_ = 0;
  std::size_t trips_ = 0;
  unsigned misses_ = 0;  // In a row.
};

}  // namespace maxexposure::solver
