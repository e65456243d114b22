// What a siting refuses, and what it warns of.
#pragma once

#include <string>
#include <vector>

#include "questions/siting/rules.hpp"
#include "questions/siting/site.hpp"

namespace maxexposure::solver {

/// Throws UsageError for options that do not go together, and InputError for a bad candidate or cost.
void check_siting(const Coverage& coverage, const SitingOptions& siting, const SolveOptions& options,
                  const SitingContext& context);

/// Throws InputError for more closures than there can be. The notes tell of ranges that cannot change, for a
/// reason that the user did not give.
std::vector<std::string> check_changes(const SitingRules& rules, const SitingOptions& siting,
                                       const SitingContext& context);

}  // namespace maxexposure::solver
