// The exact solver: it shares the work among the methods, by how each is doing.
//
// The tree on loads starts alone, and settles most instances before anything else is built. The refiner runs
// beside it. If the run goes on, the components or the doll search join. Whenever the refiner or the doll
// search has cut the root down to a small part, all starts again on that.
#pragma once

#include <cstdint>

#include "solve/incumbent.hpp"
#include "solve/subproblem.hpp"
#include "solve/tuning.hpp"
#include "solve/watch.hpp"

namespace maxexposure {

struct Setting {
  const Tuning& tuning;
  unsigned threads;
  std::uint64_t seed;
};

/// Settles the incumbent. `root` holds every set that is worth finding.
void prove(Subproblem root, Incumbent& incumbent, Watch& watch, const Setting& setting);

}  // namespace maxexposure
