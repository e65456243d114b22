// The functions of planning.hpp, with the switches that tests turn.
#pragma once

#include "maxexposure/planning.hpp"
#include "model/exposure.hpp"
#include "solve/core/tuning.hpp"

namespace maxexposure::solver {

/// Of a curve or a fortification. Each step holds a set, so their size grows as the square of this.
inline constexpr std::size_t kMostSteps = 5000;

Curve curve(const Network& network, const SolveOptions& options, const Tuning& tuning);
Result solve_target(const Network& network, double target, const SolveOptions& options, const Tuning& tuning);
Result solve_budget(const Network& network, std::span<const double> costs, double budget,
                    const SolveOptions& options, const Tuning& tuning);
Fortification make_plan(const Network& network, PlanOptions plan, const SolveOptions& options,
                        const Tuning& tuning);

/// Throws UsageError for a bad budget, and InputError for a bad cost. That names the range by its id, if
/// there are any.
void check_costs(const Coverage& coverage, std::span<const double> costs, double budget,
                 std::span<const std::string> ids = {});

}  // namespace maxexposure::solver
