#include "proof/logged_bound.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

namespace maxexposure::proof {

using solver::Assignment;

bool LoggedBound::tighten(Subproblem& problem, Units& /*bound*/) {
  if (const std::optional<Index> refuted = facts_of(problem).refuted) {
    Narrowing how{.assignments = std::vector(problem.range_count(), Assignment::open),
                  .reasons = {log_.refutation()}};
    how.assignments[*refuted] = Assignment::kept;
    problem = log_.narrow(problem, how);
  }
  while (true) {
    descend(problem);
    if (slack() < 0) {
      log_.close(problem, log_.bound(problem, pricing_));
      return false;
    }
    if (problem.range_count() == 0) throw BetterSet(problem.removed);
    Narrowing how{.assignments = std::vector(problem.range_count(), Assignment::open)};
    if (!fix(problem, how)) return true;
    const Id bound = log_.bound(problem, pricing_);
    how.reasons = {facts_of(problem).budget, bound};
    for (Narrowing::Dropped& dropped : how.dropped)
      dropped.reason = dropped.reason == 0 ? bound : dropped.reason;
    problem = log_.narrow(problem, how);
  }
}

/// A sweep costs far less than writing a node, so it goes on for longer than the usual descent.
void LoggedBound::descend(Subproblem& problem) {
  constexpr double kLeastPart = 0.04;
  double before = 0;
  for (bool is_first = true;; is_first = false) {
    relaxation_.sweep(problem);
    pricing_ = relaxation_.price(problem);
    const double left = static_cast<double>(slack()) / static_cast<double>(pricing_.denominator);
    if (left < 0 || problem.group_count() == 0 || (!is_first && before - left <= kLeastPart * left)) return;
    before = left;
  }
}

bool LoggedBound::fix(const Subproblem& problem, Narrowing& how) const {
  constexpr double kShrink = 0.15;
  const std::int64_t room = relaxation_.room_in(problem);
  const Wide most = slack();
  const auto cost_of = [&](Index range) { return model_.cost_of(problem.origin[range]); };
  std::size_t kept = 0;
  bool must_narrow = false;
  for (Index range = 0; range < problem.range_count(); ++range) {
    const bool is_kept = cost_of(range) > room || -pricing_.leads[range] > most;
    const bool is_removed = !is_kept && pricing_.leads[range] > most;
    how.assignments[range] = solver::assignment_of(is_kept, is_removed);
    kept += is_kept ? 1 : 0;
    must_narrow = must_narrow || is_removed || cost_of(range) > room;
  }
  // Each dropped group costs the checker a pass over the ranges, so those are cut down first.
  if (static_cast<double>(kept) > 2 * kShrink * problem.range_count()) return true;
  std::size_t dead = 0;
  for (Index group = 0; group < problem.group_count(); ++group) {
    Wide lag = 0;
    Wide cost = 0;
    bool is_dead = false;
    for (const Index range : problem.ranges_of(group)) {
      lag += std::max<Wide>(0, -pricing_.leads[range]);
      cost += cost_of(range);
      is_dead = is_dead || how.assignments[range] == Assignment::kept;
    }
    if (!is_dead && (cost > room || lag > most))
      how.dropped.push_back({.group = group, .reason = cost > room ? facts_of(problem).budget : 0});
    dead += is_dead ? 1 : 0;
  }
  return must_narrow || static_cast<double>(dead + how.dropped.size()) > kShrink * problem.group_count();
}

/// As `Fixer` chooses: the range with the most weight in large groups that are cheap to expose.
Index LoggedBound::branching_range(const Subproblem& problem) const {
  const double per_unit = 1 / static_cast<double>(slack() + 1);
  std::vector<double> leads(problem.range_count());
  std::ranges::transform(pricing_.leads, leads.begin(),
                         [&](Wide lead) { return static_cast<double>(lead) * per_unit; });
  std::vector<double> scores(problem.range_count(), 1);
  for (Index group = 0; group < problem.group_count(); ++group) {
    const auto ranges = problem.ranges_of(group);
    double left = 1;
    for (const Index range : ranges) left += std::min(0.0, leads[range]);
    const double score = static_cast<double>(problem.weight[group]) * std::pow(std::max(0.0, left), 4) *
                         std::sqrt(ranges.size());
    for (const Index range : ranges) scores[range] += score;
  }
  for (Index range = 0; range < problem.range_count(); ++range)
    scores[range] *= 1 - std::abs(scores[range] > 1 ? std::max(0.0, leads[range]) : leads[range]);
  return static_cast<Index>(std::ranges::max_element(scores) - scores.begin());
}

Index LoggedBound::split(Subproblem& problem, Subproblem& child) {
  const Index range = branching_range(problem);
  Narrowing how{.assignments = std::vector(problem.range_count(), Assignment::open), .decision = range};
  how.assignments[range] = Assignment::removed;
  child = log_.narrow(problem, how);
  auto waiting = std::make_shared<NodeFacts>(facts_of(problem));
  waiting->refuted = range;
  problem.state = std::move(waiting);
  return problem.origin[range];
}

}  // namespace maxexposure::proof
