// The exact solver: it shares the work among the methods, by how each is doing.
//
// The tree starts alone, and settles most instances before anything else is built. The refiner runs beside
// it. If the run goes on, the components or the doll search join, or on a dense graph the tree takes the
// semidefinite bound. While no proof is near, the tolls lower the bound. Whenever the refiner or the doll
// search has cut the root down to a small part, all starts again on that. A linked root has only the tree and
// its refiner.
#pragma once

#include <cstdint>

#include "solve/core/incumbent.hpp"
#include "solve/core/subproblem.hpp"
#include "solve/core/tuning.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

struct Setting {
  const Tuning& tuning;
  unsigned threads;
  std::uint64_t seed;
};

/// Settles the incumbent. `root` holds every set that is worth finding.
void prove(Subproblem root, Incumbent& incumbent, WorkCounter& counter, const Setting& setting);

}  // namespace maxexposure::solver
