// The options that say what to read, and which of them go together.
#pragma once

#include <vector>

#include "maxexposure/input.hpp"
#include "options/option.hpp"

namespace maxexposure {

/// One for each member that a user sets.
std::vector<Option> options_of(InputOptions& input);

/// Throws UsageError for a wrong word.
Losable losable_of(const InputOptions& input);

/// One of the forms, by the files that are given.
Forms form_of(const InputOptions& input);

/// Throws UsageError for an option that is missing, or that would be ignored.
void check_input(InputOptions input);

}  // namespace maxexposure
