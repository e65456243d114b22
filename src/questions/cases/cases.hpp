// What the questions that give a list of cases share.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "maxexposure/scenarios.hpp"
#include "model/exposure.hpp"

namespace maxexposure::solver {

/// Throws UsageError for 0.
void check_case_count(std::size_t count);
/// Gives each case the time of them all, and the algorithm unless that is null.
void finish_cases(std::vector<Result>& cases, const char* algorithm, double seconds);

/// Calls `find` up to `count` times, each time with all that the earlier cases lost protected, and its causes
/// too, and with half of the time that is left. The list ends at a case that exposes nothing, which is kept
/// only if it is the first or has no proof.
std::vector<Result> cases_in_turn(const Network& network, std::size_t count, SolveOptions options,
                                  const std::function<Result(const SolveOptions&)>& find);

/// Fills in the result of each area, from the ranges and assets that it hits. Their dependants are not
/// listed.
using CountLosses =
    std::function<void(const std::vector<std::vector<Index>>& hit, std::span<Result> results)>;
/// As `hazard_areas`, with another way to count.
Cases worst_areas(const Coverage& coverage, const Areas& areas, std::span<const Index> spared,
                  std::size_t count, const CountLosses& count_losses);

}  // namespace maxexposure::solver
