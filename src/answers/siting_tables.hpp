// The tables on a siting, for its summary and its report. Each starts with its header, and its caller cuts
// it to length.
#pragma once

#include <vector>

#include "answers/steps_table.hpp"
#include "maxexposure/siting.hpp"

namespace maxexposure {

/// The first choice's openings, or its closures, with the greatest worth first. Without any, or with neither
/// worth nor cost to tell, there is only the header.
std::vector<SummaryRow> opening_rows(const Dataset& dataset, const Siting& siting);
std::vector<SummaryRow> closure_rows(const Dataset& dataset, const Siting& siting);

/// Cover, backup and trips, before the changes and after them.
std::vector<SummaryRow> before_and_after_rows(const Dataset& dataset, const Siting& siting);

/// The first choice, and then the runners-up.
std::vector<SummaryRow> choice_rows(const Dataset& dataset, const Siting& siting);

}  // namespace maxexposure
