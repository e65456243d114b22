// Where the made candidates of a siting are. No file has them, so the answer must say.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "answers/json_parts.hpp"
#include "answers/steps_table.hpp"
#include "maxexposure/siting.hpp"

namespace maxexposure {

/// A line for each made candidate that the first choice opens.
std::string made_places_text(const Dataset& dataset, const Siting& siting);

/// A header, and a row for each made candidate that these choices open, in their order.
std::vector<SummaryRow> made_place_rows(const Dataset& dataset, std::span<const SiteChoice> choices);

/// That any proof is over these candidates only, to follow the verdict. Empty unless some were made, and
/// others could do better.
std::string made_candidates_caveat(const Dataset& dataset, const Siting& siting);

/// Gives a place to each of the "changes" that has a made one, and adds "made_places" for all the choices.
void add_made_places(const Dataset& dataset, const Siting& siting, Json& json);

}  // namespace maxexposure
