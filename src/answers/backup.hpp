// Why the worst losses expose nothing. Alone, that answer reads as safety, though it often comes from a file
// that gives each point far more cover than it has.
#pragma once

#include <string>

#include "answers/json_parts.hpp"
#include "maxexposure/dataset.hpp"
#include "maxexposure/result.hpp"

namespace maxexposure {

// These take the worst case that a question has found, and do nothing if it newly exposes any weight. Nor do
// they where losses have shared causes, as the fewest that expose anything are then as hard to find as the
// worst.

/// Whole lines: how many losses it would take, and which ranges cover nearly everything.
std::string why_nothing(const Dataset& dataset, const Result& worst);
/// The same, to follow a sentence.
std::string and_why_nothing(const Dataset& dataset, const Result& worst);
/// Adds `fewest_losses`, which is null where no loss would do.
void add_fewest_losses(const Dataset& dataset, const Result& worst, Json& json);

}  // namespace maxexposure
