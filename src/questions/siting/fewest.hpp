// The fewest candidates that meet a target.
//
// A greedy choice gives a number that will do. Short searches then probe the numbers under it, each where the
// last two suggest that the target is met. Only the number just under the best gets a search to the end, as
// its bound holds for all smaller ones. A last short search covers more with the number that was found.
#pragma once

#include <cstddef>

#include "questions/siting/weigher.hpp"

namespace maxexposure::solver {

struct FewestFound {
  /// It meets the target, unless that is beyond reach or the run was cut short before it could tell.
  WeighedChoice choice = {};
  bool is_beyond_reach = false;
  bool is_trimmed = true;
  std::size_t least = 0;   // No fewer meet the target.
  double lower_bound = 0;  // No choice of as many as this one exposes less.
};

FewestFound find_fewest(Weigher& weigher);

}  // namespace maxexposure::solver
