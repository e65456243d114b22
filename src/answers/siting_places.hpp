// Where the made candidates of a siting are. No file has them, so the answer must say.
#pragma once

#include <string>

#include "answers/json_parts.hpp"
#include "maxexposure/siting.hpp"

namespace maxexposure {

/// A line for each made candidate that the first choice opens.
std::string made_places_text(const Dataset& dataset, const Siting& siting);

/// That any proof is over these candidates only, to follow the verdict. Empty unless some were made.
std::string made_candidates_caveat(const Dataset& dataset, const Siting& siting);

/// Gives a place to each of the "changes" that has a made one, and adds "made_places" for all the choices.
void add_made_places(const Dataset& dataset, const Siting& siting, Json& json);

}  // namespace maxexposure
