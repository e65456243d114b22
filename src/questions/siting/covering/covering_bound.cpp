#include "questions/siting/covering/covering_bound.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "questions/siting/covering/interchange.hpp"
#include "questions/siting/covering/pricing.hpp"

namespace maxexposure::solver {
namespace {

/// Steps in a row that lower the bound too little.
constexpr int kMostStalls = 2;
/// Past this, a pivot is slow, and the groups are too light for a cut to do much.
constexpr std::size_t kMostPinsForCuts = 1'000'000;

}  // namespace

void CoveringBound::apply(const Subproblem& parent, const Fixings& fixings, Subproblem& child,
                          WorkCounter& counter) {
  reduce_cover(parent, fixings.assignments, child, counter);
}

std::size_t CoveringBound::fixed_count() const {
  return assignments_.size() - static_cast<std::size_t>(std::ranges::count(assignments_, Assignment::open));
}

void CoveringBound::apply_fixings(Subproblem& problem) {
  descent_.reset();
  if (fixed_count() == 0) return;
  reduce_cover(problem, assignments_, spare_, counter_);
  std::swap(problem, spare_);
}

bool CoveringBound::simplify(Subproblem& problem) {
  while (true) {
    limits_ = CoverLimits(all_limits_, problem);
    if (!CoverLimits::fits({}, limits_.room)) return false;
    std::vector<char> has_group(problem.range_count());
    for (const Index range : problem.pins) has_group[range] = 1;
    assignments_.clear();
    for (Index range = 0; range < problem.range_count(); ++range) {
      const bool adds_nothing = has_group[range] == 0 && problem.own[range] == 0;
      const bool is_useless = adds_nothing || !CoverLimits::fits(limits_.costs[range], limits_.room);
      assignments_.push_back(assignment_of(is_useless, limits_.costs[range] == LimitAmounts{}));
    }
    if (std::exchange(looks_for_dominance_, false))
      give_up_dominated(problem, limits_, assignments_, counter_);
    if (fixed_count() == 0) break;
    apply_fixings(problem);
  }
  if (problem.range_count() == 0) incumbent().offer(problem.gained, [&] { return problem.removed; });
  return problem.range_count() > 0;
}

void CoveringBound::round(const Subproblem& problem) {
  if (!tuning_.rules.local_search) return;
  Interchange search(problem, limits_, counter_);
  const auto offer = [&] {
    incumbent().offer(search.value(), [&] { return problem.removed_with(search.selected()); });
  };
  search.round(cover_state_of(problem).values);
  search.fill();
  offer();
  search.improve();
  offer();
}

/// Searches the selections that agree with the whole values (Berthold, 2014), for about so much work.
void CoveringBound::dive(const Subproblem& problem, Work work) {
  if (!tuning_.rules.local_search) return;
  constexpr double kWhole = 1e-3;
  const Work before = counter_.work();
  std::vector<Assignment> assignments;
  assignments.reserve(problem.range_count());
  for (const float value : cover_state_of(problem).values)
    assignments.push_back(assignment_of(value < kWhole, value > 1 - kWhole));
  Subproblem part;
  reduce_cover(problem, assignments, part, counter_);
  CoveringBound(all_limits_, incumbent(), counter_, tuning_, Role::dive)
      .search(std::move(part), incumbent().bound(), before + work);
  history_.dive_work = counter_.work() - before;
}

bool CoveringBound::conclude(const Subproblem& problem, Units& bound, bool rounds) {
  const CoverPricing pricing = price_cover(problem, limits_, counter_);
  bound = std::min(bound, pricing.bound);
  if (role_ == Role::root) incumbent().bound_rest(bound);
  if (rounds && bound >= incumbent().needed()) round(problem);
  if (bound < incumbent().needed()) return false;
  slack_ = pricing.bound - incumbent().needed();
  for (std::size_t range = 0; range < pricing.leads.size(); ++range) {
    const bool is_fixed = tuning_.rules.fixing && std::abs(pricing.leads[range]) > slack_;
    assignments_[range] = assignment_of(is_fixed && pricing.leads[range] < 0, is_fixed);
  }
  return true;
}

CoveringBound::NodeState CoveringBound::rough_step(Subproblem& problem, Units& bound) {
  constexpr int kPasses = 6;
  constexpr int kRoundingSteps = 4;
  constexpr double kWorthShrinking = 0.2;
  if (!descent_) descent_.emplace(problem, limits_, counter_);
  const double relaxed = descent_->run(kPasses);
  const bool rounds = ++history_.rough_steps % kRoundingSteps == 1 && role_ == Role::root;
  if (!conclude(problem, bound, rounds)) return NodeState::closed;

  const double doubt = std::abs(static_cast<double>(incumbent().needed() + slack_) - relaxed) /
                       static_cast<double>(slack_ + 1);
  const bool is_worth_shrinking =
      static_cast<double>(fixed_count()) > kWorthShrinking * problem.range_count();
  const Next next = after_rough_step(problem, doubt);
  if (next == Next::branch && !is_worth_shrinking) {
    if (role_ == Role::root) dive(problem, problem.size() * kPasses * history_.rough_steps);
    return conclude(problem, bound, true) ? NodeState::open : NodeState::closed;
  }
  history_.is_exact = next == Next::pivot;
  if (history_.is_exact || is_worth_shrinking) apply_fixings(problem);
  return NodeState::unfinished;
}

/// `doubt` is how far the bound is from the value of the relaxation, as a part of the slack. Where that is
/// small, better multipliers would not close the node. The root goes on to the simplex method for its cuts.
CoveringBound::Next CoveringBound::after_rough_step(const Subproblem& problem, double doubt) const {
  constexpr double kFewestSteps = 6;
  constexpr double kGroupsForAStep = 400;
  constexpr double kFewFractions = 200;
  constexpr double kRootDoubt = 0.6;
  constexpr double kLargeRootDoubt = 0.04;
  constexpr double kNodeDoubt = 1.5;
  // The simplex method takes a pivot for every few groups, and a pivot's work grows as the square of its
  // basis.
  const auto is_fraction = [](float value) { return value > 0 && value < 1; };
  const auto fractions =
      static_cast<double>(std::ranges::count_if(cover_state_of(problem).values, is_fraction));
  const double slowness = std::max(1.0, fractions * fractions / (kFewFractions * kFewFractions));
  const double most_steps = slowness * std::max(kFewestSteps, problem.group_count() / kGroupsForAStep);
  if (tuning_.eager || history_.rough_steps >= most_steps) return Next::pivot;
  if (history_.rough_steps == 1) return Next::descend;
  if (role_ != Role::root) return doubt < kNodeDoubt ? Next::branch : Next::descend;
  if (problem.pins.size() > kMostPinsForCuts) return doubt < kLargeRootDoubt ? Next::branch : Next::descend;
  return doubt * slowness < kRootDoubt ? Next::pivot : Next::descend;
}

bool CoveringBound::has_stalled(Units bound) const {
  constexpr double kRootFall = 0.05;  // Parts of the slack, by which a round of cuts should lower the bound.
  constexpr double kNodeFall = 0.1;
  const double least_fall = (role_ == Role::root ? kRootFall : kNodeFall) * static_cast<double>(slack_);
  return history_.last_bound && static_cast<double>(*history_.last_bound - bound) < least_fall;
}

bool CoveringBound::add_cuts(const CoverRelaxation& relaxation, Subproblem& problem, Units bound) {
  constexpr int kRootRounds = 30;
  constexpr int kNodeRounds = 1;
  history_.stalls = has_stalled(bound) ? history_.stalls + 1 : 0;
  history_.last_bound = bound;
  if (!tuning_.rules.cuts || history_.stalls >= kMostStalls) return false;
  if (history_.cut_rounds++ >= (role_ == Role::root ? kRootRounds : kNodeRounds)) return false;
  std::vector<CoverCut> cuts = relaxation.separate();
  if (cuts.empty()) return false;
  auto state = std::make_shared<CoverState>(cover_state_of(problem));
  // The least multiplier keeps a cut until the next solve.
  for (CoverCut& cut : cuts) state->cuts.emplace_back(std::move(cut)).multiplier = 1;
  problem.state = std::move(state);
  return true;
}

CoveringBound::NodeState CoveringBound::exact_step(Subproblem& problem, Units& bound) {
  constexpr double kWorthSolvingAgain = 0.5;
  const Work before = counter_.work();
  const Units old_bound = bound;
  CoverRelaxation relaxation(problem, limits_, incumbent().scale().step(), counter_);
  const Simplex::End end = relaxation.solve(incumbent().needed());
  history_.pivot_work += counter_.work() - before;
  relaxation.store(problem);
  const bool goes_on = end == Simplex::End::unfinished;
  if (!conclude(problem, bound, !goes_on)) return NodeState::closed;
  if (goes_on && (bound < old_bound || ++history_.stalls < kMostStalls)) {
    apply_fixings(problem);
    return NodeState::unfinished;
  }

  // Where the first selection that is found ends the search, it is worth more than the bound.
  const bool is_dive_due =
      (incumbent().ends_at_first() || has_stalled(bound)) && history_.pivot_work > 2 * history_.dive_work;
  if (role_ == Role::root && is_dive_due) {
    dive(problem, std::exchange(history_.pivot_work, 0));
    if (!conclude(problem, bound, false)) return NodeState::closed;
  }
  const bool has_cuts = end == Simplex::End::optimal && add_cuts(relaxation, problem, bound);
  if (!has_cuts && static_cast<double>(fixed_count()) <= kWorthSolvingAgain * problem.range_count())
    return NodeState::open;
  apply_fixings(problem);
  return NodeState::unfinished;
}

CoveringBound::NodeState CoveringBound::step(Subproblem& problem, Units& bound) {
  NodeState state = NodeState::closed;
  if (descent_ || simplify(problem))
    state = history_.is_exact ? exact_step(problem, bound) : rough_step(problem, bound);
  if (state == NodeState::unfinished) return state;
  history_ = {};
  descent_.reset();
  return state;
}

bool CoveringBound::tighten(Subproblem& problem, Units& bound) {
  NodeState state = NodeState::unfinished;
  while (state == NodeState::unfinished) state = step(problem, bound);
  return state == NodeState::open;
}

/// The one that the relaxation leaves most in doubt, by the weight that it holds. A dive leans to high
/// values.
Index CoveringBound::branching_range(const Subproblem& problem) const {
  constexpr double kTieBreak = 1e-6;  // Where no range is in doubt, it takes a selected one.
  std::vector<Units> held = problem.own;
  for (Index group = 0; group < problem.group_count(); ++group) {
    for (const Index range : problem.ranges_of(group)) held[range] += problem.weight[group];
  }
  Index best = 0;
  double best_score = -1;
  for (Index range = 0; range < problem.range_count(); ++range) {
    const double value = cover_state_of(problem).values[range];
    const double doubt = value * (1 - value) * (role_ == Role::dive ? value : 1);
    const double score = static_cast<double>(held[range]) * (doubt + kTieBreak * value);
    if (assignments_[range] != Assignment::open || score <= best_score) continue;
    best = range;
    best_score = score;
  }
  return best;
}

Index CoveringBound::split(Subproblem& problem, Subproblem& child) {
  const Index range = branching_range(problem);
  const Index origin = problem.origin[range];
  assignments_[range] = Assignment::removed;
  reduce_cover(problem, assignments_, child, counter_);
  assignments_[range] = Assignment::kept;
  apply_fixings(problem);
  return origin;
}

bool CoveringBound::search(Subproblem problem, Units bound, Work until) {
  std::vector<std::pair<Subproblem, Units>> stack;
  stack.emplace_back(std::move(problem), bound);
  while (!stack.empty() && counter_.work() <= until) {
    auto& [top, top_bound] = stack.back();
    const NodeState state = step(top, top_bound);
    if (state == NodeState::closed) stack.pop_back();
    if (state != NodeState::open) continue;
    std::pair child(Subproblem(), top_bound);
    split(top, child.first);
    stack.push_back(std::move(child));
  }
  return stack.empty();
}

}  // namespace maxexposure::solver
