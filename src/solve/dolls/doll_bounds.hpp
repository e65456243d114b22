// Which sizes a hole could still grow to, and be wanted. Let S be the hole, and X a set of j ranges around it
// with r more. U is the ceiling, which holds for every proper subset of X by induction on size.
//
// - Margins: without one range of S, X exposes at most U(j - 1). So X exposes at most that plus the weight
//   that the range still has.
// - Layers: likewise without the first i ranges of S, and U(j - i) plus all the weight that they still have.
// - Rim loads: the r ranges expose at most the r largest loads on the rim, and U(r) in the untouched groups.
// - Mixed bound: they also expose no more in the untouched groups than their loads there, at the root's
// shares.
//   So a times those loads plus (1 - a) U(r) bounds it too, for any a from 0 to 1. With P the root's top
//   load, the sum is at most U(r) + a (r P - U(r)), plus what each rim load has over a (P - its untouched
//   load). That charges the ranges on the rim for the groups that they have lost.
#pragma once

#include <vector>

#include "solve/dolls/ceiling.hpp"
#include "solve/dolls/rim.hpp"
#include "solve/dolls/rim_loads.hpp"
#include "solve/tuning.hpp"

namespace maxexposure {

/// Ascending, and each larger than the hole.
using Sizes = std::vector<Index>;

/// The first two rules.
void drop_by_removed(Sizes& sizes, const Rim& rim, const Ceiling& ceiling, const Rules& rules);

/// The other two.
void drop_by_loads(Sizes& sizes, const Rim& rim, const RimLoads& loads, const Ceiling& ceiling,
                   const Terrain& terrain, const Rules& rules);

}  // namespace maxexposure
