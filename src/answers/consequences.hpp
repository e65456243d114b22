// Why the ranges and the assets that were not chosen have failed.
#pragma once

#include <string>
#include <vector>

#include "maxexposure/dataset.hpp"
#include "maxexposure/result.hpp"
#include "model/exposure.hpp"

namespace maxexposure {

/// For each of `failed_with`, the removal that takes it along. Of several, it is the one with the shortest
/// chain, and then the first.
std::vector<Index> causes_of_failures(const Network& network, const Result& loss);

/// A line for each removal that takes others along, as in "Losing S4 takes 7 masts with it".
std::string consequences_text(const Dataset& dataset, const Result& loss);

}  // namespace maxexposure
