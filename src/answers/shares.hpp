// An answer, split by the dataset's districts.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "answers/description.hpp"

namespace maxexposure {

// These are for a dataset that has districts.
std::string shares_summary(const Dataset& dataset, const Description& description);
/// A header, and a row for each that has anything to tell.
std::vector<SummaryRow> district_rows(const Dataset& dataset, const Description& description);
/// What a reader of those rows must be told; or nothing.
std::string_view district_note(const Description& description);
Json shares_json(const Dataset& dataset, const Description& description);
CsvRows shares_table(const Dataset& dataset, const Description& description);

}  // namespace maxexposure
