// The Lagrangian bound for maximal covering (Galvao and ReVelle, 1996), with cuts. Every proof rests on this
// file.
//
// Each group says that its selected ranges, plus 1 if it is uncovered, make 1 or more. Add that, each cut and
// each limit to the covered weight, times a multiplier of zero or more. No selection loses by it. What is
// then in front of a variable is its **lead**, and no selection beats the constant plus all positive leads.
// It is worked out in whole numbers, so it holds whatever the multipliers are. A range on the wrong side of
// its lead takes that much off the bound, which fixes those whose lead is large.
#pragma once

#include <vector>

#include "questions/siting/covering/cover_problem.hpp"

namespace maxexposure::solver {

struct CoverPricing {
  Units bound = 0;
  std::vector<Units> leads;  // For each range.
};

/// The room is not negative.
CoverPricing price_cover(const Subproblem& problem, const CoverLimits& limits, WorkCounter& counter);

}  // namespace maxexposure::solver
