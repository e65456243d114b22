// Which sizes a hole could still grow to, and be wanted. Let S be the hole, and X a set of size j around it,
// which is r more. U is the size bound, which holds for every proper subset of X by induction on size.
//
// - Margins: without one range of S, X exposes at most U(j - that range's size). So X exposes at most that
//   plus the weight that the range still has.
// - Layers: likewise without the first few ranges of S, plus all the weight that they still have.
// - Frontier profits: the added ranges expose at most the largest profits on the frontier that fit in r, and
//   U(r) in the untouched groups.
// - Mixed bound: they also expose no more in the untouched groups than their profits there, at the root's
//   multipliers. So a times those profits plus (1 - a) U(r) bounds it too, for any a from 0 to 1. With P the
//   root's top profit for a step of size, the sum is at most U(r) + a (r P - U(r)), plus what each frontier
//   profit has over a (its size x P - its untouched profit). That charges the ranges on the frontier for the
//   groups that they have lost.
#pragma once

#include <vector>

#include "solve/core/tuning.hpp"
#include "solve/dolls/frontier.hpp"
#include "solve/dolls/frontier_profits.hpp"
#include "solve/dolls/size_bounds.hpp"

namespace maxexposure::solver {

/// Ascending, and each larger than the hole.
using Sizes = std::vector<Index>;

/// The first two rules.
void drop_by_removed(Sizes& sizes, const Frontier& frontier, const SizeBounds& bounds,
                     const OrderedInstance& instance, const Rules& rules);

/// The other two.
void drop_by_profits(Sizes& sizes, const Frontier& frontier, const FrontierProfits& profits,
                     const SizeBounds& bounds, const OrderedInstance& instance, const Rules& rules);

}  // namespace maxexposure::solver
