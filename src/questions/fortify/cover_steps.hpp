// Plans for a plain game without attacks. The greedy algorithm gives each step a plan, and the covering
// search proves the last. Each smaller step is offered the plan above it, less one candidate, and gets a
// small share of the work.
#pragma once

#include "questions/fortify/method.hpp"

namespace maxexposure::solver {

/// The plans are valid whenever Stopped is thrown.
void cover_steps(const PlanSetting& from, Plans& plans);

/// For each candidate of an ascending plan, the weight that no other candidate of it covers.
std::vector<double> covering_worths(const Game& game, const Plan& plan);

}  // namespace maxexposure::solver
