// The doll search for a curve. One pass proves the best set of every size up to its budget, so on an even
// network a whole curve costs little more than its last step.
#pragma once

#include <cstddef>
#include <span>

#include "solve/portfolio.hpp"

namespace maxexposure::solver {

/// `incumbents` has one for each k from 0. For each of `ks`, which ascend, `root` holds every set that is
/// worth finding, and its budget is that of the last. Returns whether the doll search settled that one. It
/// gives up as soon as it looks no better than the tree.
bool settle_all_sizes(const Subproblem& root, std::span<const std::size_t> ks,
                      std::span<Incumbent> incumbents, WorkCounter& counter, const Setting& setting);

}  // namespace maxexposure::solver
