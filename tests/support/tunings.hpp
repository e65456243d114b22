// The solver's switches in every combination.
#pragma once

#include <string>
#include <vector>

#include "solve/tuning.hpp"

namespace maxexposure::test {

inline std::vector<Tuning> all_tunings() {
  std::vector<Tuning> tunings;
  for (const bool local_search : {true, false}) {
    for (const bool fixing : {true, false}) {
      tunings.push_back({.local_search = local_search, .fixing = fixing});
      tunings.push_back({.local_search = local_search, .fixing = fixing, .stack_bytes = 0});
    }
  }
  // Lets go of some waiting subproblems, and keeps others.
  tunings.push_back({.local_search = false, .stack_bytes = 8000});
  return tunings;
}

inline std::string name_of(const Tuning& tuning) {
  return std::string("local search ") + (tuning.local_search ? "on" : "off") + ", fixing " +
         (tuning.fixing ? "on" : "off") + ", stack of " + std::to_string(tuning.stack_bytes) + " bytes";
}

}  // namespace maxexposure::test
