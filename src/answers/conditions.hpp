// What an answer takes as given. A claim holds only under these, so each output states them from here.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "answers/json_parts.hpp"
#include "maxexposure/dataset.hpp"

namespace maxexposure {

/// Ranges and assets that are in a state of their own.
struct Condition {
  std::string_view label;  // Before a list of their ids.
  std::string_view state;  // After a few of them, in a sentence.
  const char* key;         // In the JSON.
  std::span<const Index> ranges;
};

/// Those that have ranges.
std::vector<Condition> conditions_of(const Dataset& dataset);

/// A line for each, with all its ids.
std::string conditions_text(const Dataset& dataset);

/// As in "with a need of 2 radars and KOKX protected, ", to stand before a claim; or nothing.
std::string under_conditions(const Dataset& dataset);

/// A sentence on the bad rows that were left out, or nothing. `more_rows` are of the question's own files.
std::string left_out_text(const Dataset& dataset, std::size_t more_rows);

/// A sentence that leads to the run's warnings, or nothing. Each is a doubt that no option has settled, and a
/// proof cannot see past it.
std::string as_read_text(std::span<const std::string> notes);
/// The same in whole lines, with the list.
std::string doubts_text(std::span<const std::string> notes);

/// Adds the keys for all of the above.
void add_conditions(const Dataset& dataset, std::size_t more_rows, Json& json);

}  // namespace maxexposure
