// Plans for a game without attacks. The greedy algorithm gives each step a plan, and the covering search
// proves the last. The smaller steps then get a small share of that work.
#pragma once

#include "questions/fortify/method.hpp"

namespace maxexposure::solver {

/// The plans are valid whenever Stopped is thrown.
void cover_steps(const PlanSetting& from, Plans& plans);

}  // namespace maxexposure::solver
