#include "questions/fortify/plans.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <tuple>

#include "solve/run.hpp"

namespace maxexposure::solver {
namespace {

/// A plan is as good as its bound. Of the same plan, it is the better knowledge that counts.
bool replaces(const Result& offered, const Result& best) {
  const bool is_proved = offered.status == Status::optimal;
  if (best.status == Status::optimal)
    return is_proved ? offered.newly_exposed_weight < best.newly_exposed_weight
                     : offered.upper_bound < best.exposed_weight;
  if (is_proved) return offered.exposed_weight <= best.upper_bound;
  if (offered.protected_ranges == best.protected_ranges) return offered.exposed_weight >= best.exposed_weight;
  return std::tie(offered.upper_bound, offered.exposed_weight) <
         std::tie(best.upper_bound, best.exposed_weight);
}

}  // namespace

Plans::Plans(const Coverage& coverage, std::size_t q) : coverage_(coverage), floors_(q + 1) {
  Result unknown = evaluate(coverage, {});
  unknown.upper_bound = coverage.total_weight();
  best_.assign(q + 1, unknown);
}

void Plans::offer(Result attack) {
  for (std::size_t q = attack.protected_ranges.size(); q < best_.size(); ++q) {
    Result& best = best_[q];
    // Protecting more never hurts.
    if (std::ranges::includes(attack.protected_ranges, best.protected_ranges))
      attack.upper_bound = std::max(std::min(attack.upper_bound, best.upper_bound), {attack.exposed_weight});
    if (replaces(attack, best)) best = attack;
  }
}

void Plans::bound_below(std::size_t q, double weight) {
  if (coverage_.has_whole_weights()) weight = std::ceil(weight);
  for (double& floor : std::span(floors_).first(q + 1)) floor = std::max(floor, weight);
}

Result Plans::conclude(std::size_t q, Status status) const {
  Result result = best_[q];
  const double floor = result.already_exposed_weight + floors_[q];
  result.lower_bound = std::min(floor, result.upper_bound.value_or(floor));
  const bool is_met =
      result.status == Status::optimal && result.upper_bound <= floor * (1 + tolerance_of(coverage_));
  result.status = is_met ? Status::optimal : status;
  return result;
}

}  // namespace maxexposure::solver
