// A loss whose exposed points are listed, as the coverage cannot tell them.
#pragma once

#include <span>
#include <vector>

#include "dataset/trips.hpp"
#include "model/exposure.hpp"

namespace maxexposure {

/// Weighs the closure's points. It leaves `worth` and the time to the caller.
Result result_of_closure(const Dataset& dataset, std::span<const Index> removed, Closure closure);

/// Those that it cuts off, and then those in its area that were covered.
std::vector<Index> newly_exposed_points(const Coverage& coverage, const Closure& closure);

/// What a result of any kind makes of each point. Empty for a merged coverage.
std::vector<Fate> fates_of_points(const Coverage& coverage, const Result& loss,
                                  std::span<const Index> unbuilt);

}  // namespace maxexposure
