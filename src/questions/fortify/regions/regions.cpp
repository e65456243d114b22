#include "questions/fortify/regions/regions.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/precision.hpp"
#include "questions/fortify/attacks.hpp"
#include "questions/fortify/regions/combination.hpp"

namespace maxexposure::solver {
namespace {

Plan plan_of(const Combination& found, const Split& split, Plan plan) {
  for (std::size_t region = 0; region < found.chosen.size(); ++region) {
    for (std::size_t member = 0; member < split.choices[region].size(); ++member) {
      if ((found.chosen[region] >> member & 1U) != 0) plan.push_back(split.choices[region][member]);
    }
  }
  return plan;
}

}  // namespace

Regions::Regions(const PlanSetting& from, std::size_t most_members, std::uint64_t seed)
    : PlanMethod(from), game_(from.game), tuning_(from.tuning), largest_(most_members), random_(seed) {}

bool Regions::advance(std::size_t step) {
  constexpr std::size_t kMostNodes = 500'000;
  constexpr std::size_t kRootTries = 20;
  constexpr std::size_t kTries = 2;
  if (plans.lower_bound(step) >= plans.cutoff(step)) return false;
  // What was pruned under one cutoff says nothing of a higher one.
  if (step != step_ || plans.lower_bound(step) >= cutoff_) begin(step);
  cutoff_ = std::min(cutoff_, plans.cutoff(step));
  if (open_.empty() || open_.size() > kMostNodes) return false;
  Node node = std::move(open_.extract(open_.begin()).mapped());
  counter.count_node();
  if (!try_split(node)) {
    open_.clear();
    return false;
  }
  const bool is_root = node.branch.chosen.empty();
  if (is_root && node.failures >= kRootTries && most_members_ < largest_) {
    most_members_ = std::min(most_members_ + 2, largest_);
    node.failures = 0;
  }
  const double cutoff = cutoff_ = std::min(cutoff_, plans.cutoff(step));
  if (node.lower_bound < cutoff && node.has_core &&
      (node.failures >= (is_root ? kRootTries : kTries) || node.core.empty())) {
    branch(node);
  } else if (node.lower_bound < cutoff) {
    const double lower_bound = node.lower_bound;
    open_.emplace_hint(open_.begin(), lower_bound, std::move(node));
  }
  plans.bound_below(step, open_.empty() ? cutoff : std::min(cutoff, open_.begin()->first));
  return true;
}

void Regions::begin(std::size_t step) {
  step_ = step;
  priorities_.assign(game_.groups().group_count(), 0);
  most_members_ = std::min(tuning_.region_members, largest_);
  work_limit_ = 200 * tuning_.worker_work;
  solved_.clear();
  open_.clear();
  const Outcome best = plans.best(step);
  for (const Index group : best.attack.groups) priorities_[group] = 1;
  for (std::size_t i = 0; i < best.plan.size(); ++i) {
    Plan less = best.plan;
    less.erase(less.begin() + static_cast<std::ptrdiff_t>(i));
    const Outcome found = try_plan(less);
    for (const Index group : found.attack.groups) priorities_[group] = 1;
  }
  cutoff_ = plans.cutoff(step);
  open_.emplace(0, Node{.branch = {}, .lower_bound = 0, .partition = std::make_shared<const Partition>()});
}

std::shared_ptr<const Regions::Solved> Regions::solved(const Region& region, int budget) {
  constexpr std::size_t kMostKept = 2000;
  auto found = std::ranges::find_if(solved_, [&](const auto& known) { return known->region == region; });
  counter.tick(static_cast<Work>(found - solved_.begin()));
  if (found == solved_.end()) {
    auto made = std::make_shared<const Solved>(
        Solved{region, options_of(region, game_.k(), budget, cutoff_, counter)});
    if (solved_.size() == kMostKept) solved_.pop_back();
    found = solved_.insert(solved_.end(), std::move(made));
  }
  std::rotate(solved_.begin(), found, found + 1);
  return solved_.front();
}

bool Regions::try_split(Node& node) {
  constexpr std::size_t kMostCells = 10'000'000;
  constexpr double kLeastRise = 1.002;  // A split that raises the bound by less counts as a failure.
  // A split is dropped once it is seen to be worse than the node's. One that ties, but for rounding, is not.
  constexpr double kTieMargin = 1e-6;
  const Split split =
      split_game(game_, step_, node.branch, *node.partition, priorities_, most_members_, random_, counter);
  if (split.regions.size() * (split.budget + 1) * (game_.k() + 1) > kMostCells) return false;
  std::vector<std::shared_ptr<const Solved>> held;
  std::vector<const std::vector<RegionOption>*> regions;
  regions.reserve(split.regions.size());
  for (const Region& region : split.regions)
    regions.push_back(&held.emplace_back(solved(region, split.budget))->options);
  const double cutoff = cutoff_;
  const Combination found = combine(regions,
                                    {.k = game_.k(),
                                     .budget = split.room,
                                     .cutoff = cutoff,
                                     .enough = node.lower_bound * (1 - kTieMargin),
                                     .work = work_limit_},
                                    counter);
  if (found.has_given_up) work_limit_ += work_limit_ / 2;

  // Sums of fractions may have been rounded up.
  const auto safe = [&](double loss) {
    if (loss >= cutoff) return cutoff;
    return game_.groups().has_whole_weights() ? loss : loss * (1 - kRoundingMargin);
  };
  for (std::size_t step = 1; step < step_ && node.branch.chosen.empty(); ++step)
    plans.bound_below(step, safe(found.lower_bounds[step]));
  const double lower_bound = safe(found.lower_bounds.back());
  node.failures = lower_bound > node.lower_bound * kLeastRise ? 0 : node.failures + 1;
  if (lower_bound >= node.lower_bound) {
    node.lower_bound = lower_bound;
    node.partition = std::make_shared<const Partition>(split.partition);
  }
  if (node.lower_bound < cutoff && found.loss < cutoff)
    learn_from(plan_of(found, split, node.branch.chosen), split, node);
  return true;
}

void Regions::learn_from(const Plan& plan, const Split& split, Node& node) {
  constexpr double kBoost = 1.3;
  constexpr double kDecay = 0.99;
  constexpr double kMostPriority = 1e6;  // Else that of a group which is always cut would grow without end.
  const Outcome found = try_plan(plan);
  for (double& priority : priorities_) priority = priority > 1 ? std::max(1.0, priority * kDecay) : priority;
  counter.tick(priorities_.size());
  for (const Index group : found.attack.groups) {
    const bool is_cut = std::ranges::binary_search(split.cut_groups, group);
    double& priority = priorities_[group];
    if (priority == 0) {
      priority = 1;
    } else if (is_cut) {
      priority = std::min(priority * kBoost, kMostPriority);
    }
  }
  // With costs that were rounded, the plan may not fit, and no attack need refute it.
  Attacks attacks(game_, adversary());
  cutoff_ = std::min(cutoff_, plans.cutoff(step_));
  attacks.add(found.attack.weight < cutoff_ ? try_plan(node.branch.chosen).attack : found.attack);
  if (attacks[0].weight < cutoff_) return;
  const Cost room = game_.budget(step_) - game_.cost_of(node.branch.chosen);
  std::vector<Index> core;
  for (const Attack::Remedy& remedy : attacks.core_of(0, cutoff_)) {
    if (game_.cost_of(remedy.choice) <= room &&
        !std::ranges::binary_search(node.branch.left_out, remedy.choice))
      core.push_back(remedy.choice);
  }
  if (!std::exchange(node.has_core, true) || core.size() <= node.core.size()) node.core = std::move(core);
}

void Regions::branch(const Node& node) {
  std::vector<Index> left_out = node.branch.left_out;
  for (const Index choice : node.core) {
    Node child{.branch = {.chosen = node.branch.chosen, .left_out = left_out},
               .lower_bound = node.lower_bound,
               .partition = node.partition};
    child.branch.chosen.push_back(choice);
    open_.emplace(node.lower_bound, std::move(child));
    left_out.insert(std::ranges::upper_bound(left_out, choice), choice);
  }
}

}  // namespace maxexposure::solver
