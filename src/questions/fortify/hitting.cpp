#include "questions/fortify/hitting.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <utility>

namespace maxexposure::solver {

Hitting::Hitting(const PlanSetting& from, double part)
    : PlanMethod(from),
      game_(from.game),
      part_(part),
      attacks_(game_, adversary()),
      stamps_(game_.range_count()) {}

bool Hitting::advance(std::size_t step) {
  constexpr std::size_t kMostAttacks = 200'000;
  if (plans.lower_bound(step) >= plans.cutoff(step) || (part_ < 1 && attacks_.size() > kMostAttacks))
    return false;
  if (step != step_ || stack_.empty() || least_ <= plans.lower_bound(step)) {
    begin(step);
  } else {
    least_ = std::min(least_, plans.cutoff(step));
    take_next_branch();
  }
  if (stack_.empty()) plans.bound_below(step, least_);
  return true;
}

void Hitting::begin(std::size_t step) {
  constexpr double kLeastPart = 0.002;  // A gap under this part of the cutoff is closed in one go.
  const double cutoff = plans.cutoff(step);
  const double gap = cutoff - plans.lower_bound(step);
  step_ = step;
  least_ = gap < kLeastPart * cutoff ? cutoff : cutoff - (1 - part_) * gap;
  stack_.clear();
  plan_.clear();
  states_.assign(game_.range_count(), State::open);
  enter({.room = game_.budget(step), .unmet = {}, .seen = 0});
}

bool Hitting::is_unmet(std::size_t attack) {
  constexpr Work kWork = 12;
  counter.tick(kWork);
  return attacks_[attack].weight >= least_ &&
         std::ranges::none_of(attacks_.core_of(attack, least_), [&](const Attack::Remedy& remedy) {
           return states_[remedy.choice] == State::chosen;
         });
}

void Hitting::catch_up(Node& node) {
  for (; node.seen < attacks_.size(); ++node.seen) {
    if (is_unmet(node.seen)) node.unmet.push_back(node.seen);
  }
}

void Hitting::enter(Node node) {
  catch_up(node);
  if (node.unmet.empty()) {
    const std::span start = attacks_.heaviest_against(flags_of(game_.groups(), plan_));
    const Outcome found = try_plan(plan_, {.start = start, .enough = least_});
    if (found.attack.weight < least_) least_ = plans.cutoff_beside(found);
    attacks_.add(found.attack);
    catch_up(node);
  }
  node.branches = branches_of(node);
  stack_.push_back(std::move(node));
}

void Hitting::take_next_branch() {
  Node& node = stack_.back();
  if (node.next > 0) {
    states_[plan_.back()] = State::left_out;
    plan_.pop_back();
  }
  if (node.next == node.branches.size()) {
    for (const Index choice : node.branches) states_[choice] = State::open;
    return stack_.pop_back();
  }
  catch_up(node);
  const Index choice = node.branches[node.next++];
  states_[choice] = State::chosen;
  plan_.push_back(choice);
  Node child{.room = node.room - game_.cost_of(choice), .unmet = {}, .seen = node.seen};
  for (const std::size_t attack : node.unmet) {
    if (!is_unmet(attack)) continue;
    if (child.room < game_.least_cost()) return;
    child.unmet.push_back(attack);
  }
  enter(std::move(child));
}

std::vector<Index> Hitting::branches_of(const Node& node) {
  const auto can_take = [&](const Attack::Remedy& remedy) { return is_open(remedy.choice, node.room); };
  const auto core_of = [&](std::size_t attack) { return attacks_.core_of(attack, least_); };
  std::vector<std::pair<std::ptrdiff_t, std::size_t>> by_size;
  for (const std::size_t attack : node.unmet) {
    if (is_unmet(attack)) by_size.emplace_back(std::ranges::count_if(core_of(attack), can_take), attack);
  }
  if (by_size.empty()) throw std::logic_error("a plan was met by no attack");
  std::ranges::sort(by_size);

  ++stamp_;
  Cost room = node.room;
  for (const auto& [size, attack] : by_size) {
    const std::span core = core_of(attack);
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
  for (const Attack::Remedy& remedy : core_of(by_size[0].second)) {
    if (can_take(remedy)) branches.push_back(remedy.choice);
  }
  if (!game_.has_candidates()) return branches;
  std::vector<Index> by_worth = branches_by_worth(attacks_[by_size[0].second], node.room);
  return by_worth.size() < branches.size() ? by_worth : branches;
}

/// Candidates are many, and each saves little. Those at the end of the list cannot save enough among them.
std::vector<Index> Hitting::branches_by_worth(const Attack& attack, Cost room) {
  const std::vector<char> is_chosen = flags_of(game_.groups(), plan_);
  std::vector<Index> groups = attack.groups;
  std::erase_if(groups, [&](Index group) { return game_.is_saved(group, is_chosen); });
  Attack left = adversary().attack_of(std::move(groups));
  std::erase_if(left.remedies, [&](const Attack::Remedy& remedy) { return !is_open(remedy.choice, room); });
  const std::size_t most = game_.least_cost() == 0 ? left.remedies.size() : room / game_.least_cost();
  std::vector<Index> branches;
  for (std::span rest = left.remedies; !rest.empty(); rest = rest.subspan(1)) {
    double saved = 0;
    for (const Attack::Remedy& remedy : rest.first(std::min(most, rest.size()))) saved += remedy.worth;
    if (left.weight - saved >= least_) break;
    branches.push_back(rest[0].choice);
  }
  return branches;
}

}  // namespace maxexposure::solver
