#include "questions/fortify/hitting.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <utility>

#include "questions/fortify/linked_threats.hpp"

namespace maxexposure::solver {

Hitting::Hitting(const PlanSetting& from, double part)
    : PlanMethod(from),
      game_(from.game),
      part_(part),
      attacks_(game_, adversary()),
      stamps_(game_.range_count()) {
  if (game_.is_plain()) {
    threats_ = std::make_unique<PlainThreats>(game_, path_, attacks_, adversary(), counter);
  } else {
    threats_ = std::make_unique<LinkedThreats>(game_, path_, attacks_, adversary().shares(),
                                               from.tuning.rules, counter);
  }
}

Work Hitting::parts(bool /*are_plans_improving*/) const {
  // Unless the game is plain, no other method gives a lower bound.
  const Work parts = part_ < 1 ? 1 : 3;
  return game_.is_plain() ? parts : 8 * parts;
}

bool Hitting::advance(std::size_t step) {
  constexpr std::size_t kMostAttacks = 200'000;
  if (plans.lower_bound(step) >= plans.cutoff(step) || (part_ < 1 && attacks_.size() > kMostAttacks))
    return false;
  if (step != step_ || stack_.empty() || path_.least <= plans.lower_bound(step)) {
    begin(step);
  } else {
    path_.least = std::min(path_.least, plans.cutoff(step));
    take_next_branch();
  }
  if (stack_.empty()) plans.bound_below(step, path_.least);
  return true;
}

void Hitting::begin(std::size_t step) {
  constexpr double kLeastPart = 0.002;  // A gap under this part of the cutoff is closed in one go.
  const double cutoff = plans.cutoff(step);
  const double gap = cutoff - plans.lower_bound(step);
  step_ = step;
  path_.least = gap < kLeastPart * cutoff ? cutoff : cutoff - (1 - part_) * gap;
  stack_.clear();
  plan_.clear();
  path_.is_chosen.assign(game_.range_count(), 0);
  path_.is_left_out.assign(game_.range_count(), 0);
  if (takes_attacks_apart()) add_separate_attacks();
  enter({.room = game_.budget(step)});
}

/// Attacks that have no remedy in common. Else the search would learn of one only by meeting all that it
/// knows, which is hard where the weight is low.
void Hitting::add_separate_attacks() {
  const std::size_t most = 2 * game_.most_choices(game_.budget(step_));
  Plan used;
  for (std::size_t count = 0; count <= most; ++count) {
    const Outcome found = try_plan(used, {.is_quick = true});
    if (found.attack.weight < path_.least) return;
    const Attack part = adversary().least_part_of(found.attack, flags_of(game_.groups(), used), path_.least);
    attacks_.add(part);
    if (part.remedies.empty()) return;
    for (const Attack::Remedy& remedy : part.remedies) used.push_back(remedy.choice);
  }
}

void Hitting::enter(HittingNode node) {
  counter.count_node();
  threats_->catch_up(node);
  if (node.threats.empty()) {
    const Outcome found =
        try_plan(plan_, {.start = attacks_.heaviest_against(path_.is_chosen), .enough = path_.least});
    if (found.attack.weight < path_.least) path_.least = plans.cutoff_beside(found);
    attacks_.add(found.attack);
    if (takes_attacks_apart())
      attacks_.add(adversary().least_part_of(found.attack, path_.is_chosen, path_.least));
    threats_->catch_up(node);
  }
  if (threats_->rule_out(node)) node.branches = branches_of(node);
  stack_.push_back(std::move(node));
}

void Hitting::take_next_branch() {
  HittingNode& node = stack_.back();
  if (node.next > 0) {
    path_.is_chosen[plan_.back()] = 0;
    path_.is_left_out[plan_.back()] = 1;
    plan_.pop_back();
  }
  if (node.next == node.branches.size()) {
    leave(node);
    return stack_.pop_back();
  }
  threats_->catch_up(node);
  const Index choice = node.branches[node.next++];
  path_.is_chosen[choice] = 1;
  plan_.push_back(choice);
  HittingNode child{.room = node.room - game_.cost_of(choice), .seen = node.seen};
  if (!threats_->pass_on(node, choice, child)) return leave(child);
  enter(std::move(child));
}

void Hitting::leave(const HittingNode& node) {
  for (const Index choice : node.branches) path_.is_left_out[choice] = 0;
  for (const Index choice : node.ruled_out) path_.is_left_out[choice] = 0;
}

std::vector<Index> Hitting::branches_of(const HittingNode& node) {
  const auto can_take = [&](const Attack::Remedy& remedy) {
    return threats_->is_open(remedy.choice, node.room);
  };
  std::vector<std::pair<std::ptrdiff_t, std::size_t>> by_size;
  for (std::size_t i = 0; i < node.threats.size(); ++i) {
    if (threats_->is_unmet(node.threats[i]))
      by_size.emplace_back(std::ranges::count_if(threats_->core_of(node.threats[i], node.room), can_take), i);
  }
  if (by_size.empty()) throw std::logic_error("a plan was met by no attack");
  std::ranges::sort(by_size);

  ++stamp_;
  Cost room = node.room;
  for (const auto& [size, i] : by_size) {
    const Remedies core = threats_->core_of(node.threats[i], node.room);
    counter.tick(2 * core.size());
    const auto is_shared = [&](const Attack::Remedy& each) {
      return can_take(each) && stamps_[each.choice] == stamp_;
    };
    if (std::ranges::any_of(core, is_shared)) continue;
    Cost cheapest = std::numeric_limits<Cost>::max();
    for (const Attack::Remedy& remedy : core) {
      stamps_[remedy.choice] = stamp_;
      if (can_take(remedy)) cheapest = std::min(cheapest, game_.cost_of(remedy.choice));
    }
    if (cheapest > room) return {};
    room -= cheapest;
  }

  std::vector<Index> branches;
  const auto branch_on = [&](Remedies core) {
    branches.clear();
    for (const Attack::Remedy& remedy : core) {
      if (can_take(remedy)) branches.push_back(remedy.choice);
    }
  };
  const Threat& tightest = node.threats[by_size[0].second];
  branch_on(threats_->core_of(tightest, node.room));
  if (!game_.has_candidates()) return branches;
  const Remedies other = threats_->core_of_candidates(tightest, node.room);
  if (other.size() < branches.size()) branch_on(other);
  return branches;
}

}  // namespace maxexposure::solver
