#include "questions/fortify/sweeps/sweeps.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "model/precision.hpp"

namespace maxexposure::solver {
namespace {

// The messages may take as much as so many stacks of the branch and bound.
constexpr std::size_t kStacksOfMemory = 2;

/// A choice is needless if another, of no more cost, holds all of its groups.
std::vector<char> needed_choices(const Game& game, std::span<const Decomposition::Node> nodes,
                                 WorkCounter& counter) {
  const Coverage& all = game.groups();
  std::vector<std::vector<Index>> groups_of(all.range_count());
  for (Index group = 0; group < all.group_count(); ++group) {
    for (const Index range : all.ranges_of(group)) groups_of[range].push_back(group);
  }
  std::vector<char> is_needed(all.range_count());
  for (const Decomposition::Node& node : nodes) {
    if (node.is_leaf() && game.is_choice(node.range)) is_needed[node.range] = 1;
  }
  for (Index range = 0; range < all.range_count(); ++range) {
    if (is_needed[range] == 0) continue;
    const auto replaces = [&](Index other) {
      counter.tick(groups_of[other].size());
      return other != range && is_needed[other] != 0 && game.cost_of(other) <= game.cost_of(range) &&
             std::ranges::includes(groups_of[other], groups_of[range]);
    };
    if (std::ranges::any_of(all.ranges_of(groups_of[range].front()), replaces)) is_needed[range] = 0;
  }
  return is_needed;
}

}  // namespace

Sweeps::Sweeps(const PlanSetting& from)
    : PlanMethod(from), game_(from.game), most_bytes_(kStacksOfMemory * from.tuning.stack_bytes) {}

bool Sweeps::advance(std::size_t step) {
  if (step != step_ || plans.lower_bound(step) >= std::min(aim_, plans.cutoff(step))) passes_.reset();
  if (std::exchange(step_, step) != step) too_high_ = kNoLimit;
  if (!passes_ && !begin()) return false;
  aim_ = std::min(aim_, plans.cutoff(step));
  const MessagePasses::Event event = passes_->advance(aim_);
  if (event == MessagePasses::Event::reached_root) {
    learn_from(passes_->roots());
  } else if (event != MessagePasses::Event::none) {
    too_high_ = event == MessagePasses::Event::finished ? 0 : aim_;
    passes_.reset();
  }
  return true;
}

bool Sweeps::begin() {
  constexpr double kLeastRise = 0.002;  // Of the cutoff. A lower aim must be worth the sweeps that it takes.
  const double lower_bound = plans.lower_bound(step_);
  const double cutoff = plans.cutoff(step_);
  aim_ = cutoff < too_high_ ? cutoff : (lower_bound + too_high_) / 2;
  if (aim_ <= lower_bound + (aim_ < cutoff ? kLeastRise * cutoff : 0)) return false;
  if (!tree_) {
    tree_.emplace(game_, counter);
    may_choose_ = needed_choices(game_, tree_->nodes(), counter);
  }
  if (tree_->nodes().size() < 2) return false;
  passes_ =
      std::make_unique<MessagePasses>(game_, game_.budget(step_), *tree_, may_choose_, most_bytes_, counter);
  return true;
}

void Sweeps::learn_from(std::span<const Profile> roots) {
  const auto best_within = [&](Cost budget) {
    const Profile* best = nullptr;
    for (const Profile& each : roots) {
      if (each.cost <= budget && (best == nullptr || each.losses[0] < best->losses[0])) best = &each;
    }
    return best;
  };
  // Sums of fractions may have been rounded up, once for each node on the way from a leaf.
  const double safe_part = game_.groups().has_whole_weights() ? 1 : 1 - kRoundingMargin;
  for (std::size_t step = 1; step <= step_; ++step) {
    const Profile* const best = best_within(game_.budget(step));
    plans.bound_below(step, best == nullptr ? aim_ : std::min(aim_, best->losses[0] * safe_part));
  }
  const Profile* const best = best_within(game_.budget(step_));
  if (best == nullptr) return;
  try_plan(best->plan);
  // A target asks for the cheapest.
  if (plans.target() && best != &roots.front()) try_plan(roots.front().plan);
}

}  // namespace maxexposure::solver
