#include "questions/fortify/hitting.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <stdexcept>
#include <utility>

#include "model/precision.hpp"

namespace maxexposure::solver {

Hitting::Hitting(const PlanSetting& from, double part)
    : PlanMethod(from),
      game_(from.game),
      rules_(from.tuning.rules),
      part_(part),
      attacks_(game_, adversary()),
      discount_(game_, adversary().shares(), counter),
      stamps_(game_.range_count()) {}

Work Hitting::parts(bool /*are_plans_improving*/) const {
  // Unless the game is plain, no other method gives a lower bound.
  return (part_ < 1 ? 1 : 3) * (game_.is_plain() ? 1 : 8);
}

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
  is_chosen_.assign(game_.range_count(), 0);
  is_left_out_.assign(game_.range_count(), 0);
  enter({.room = game_.budget(step), .unmet = {}, .seen = 0});
}

bool Hitting::is_unmet(const Threat& threat) {
  constexpr Work kWork = 12;
  counter.tick(kWork);
  if (attacks_[threat.attack].weight < least_) return false;
  if (!game_.is_plain()) return threat.left->weight >= least_;
  return std::ranges::none_of(attacks_.core_of(threat.attack, least_),
                              [&](const Attack::Remedy& remedy) { return is_chosen_[remedy.choice] != 0; });
}

const Attack* Hitting::recount(const Attack& attack, Node& node) {
  Attack left = adversary().shares().left_of(attack, is_chosen_, game_.most_choices(node.room));
  return node.recounts.emplace_back(std::make_unique<const Attack>(std::move(left))).get();
}

void Hitting::catch_up(Node& node) {
  for (; node.seen < attacks_.size(); ++node.seen) {
    const Attack& whole = attacks_[node.seen];
    const bool needs_recount = !game_.is_plain() && whole.weight >= least_;
    const Threat threat{.attack = node.seen, .left = needs_recount ? recount(whole, node) : nullptr};
    if (is_unmet(threat)) node.unmet.push_back(threat);
  }
}

void Hitting::enter(Node node) {
  catch_up(node);
  if (node.unmet.empty()) {
    const Outcome found = try_plan(plan_, {.start = attacks_.heaviest_against(is_chosen_), .enough = least_});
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
    is_chosen_[plan_.back()] = 0;
    is_left_out_[plan_.back()] = 1;
    plan_.pop_back();
  }
  if (node.next == node.branches.size()) {
    for (const Index choice : node.branches) is_left_out_[choice] = 0;
    return stack_.pop_back();
  }
  catch_up(node);
  const Index choice = node.branches[node.next++];
  is_chosen_[choice] = 1;
  plan_.push_back(choice);
  Node child{.room = node.room - game_.cost_of(choice), .unmet = {}, .seen = node.seen};
  if (pass_on(node.unmet, child)) enter(std::move(child));
}

bool Hitting::pass_on(std::vector<Threat>& threats, Node& child) {
  const auto worth_against = [&](const Threat& threat) {
    const auto found = std::ranges::find(threat.left->remedies, plan_.back(), &Attack::Remedy::choice);
    return found == threat.left->remedies.end() ? 0 : found->worth;
  };
  const auto is_beyond_remedy = [&](const Attack& attack, double saved) {
    const double weight = attack.weight - saved - (saved > 0 ? attack.weight * kRoundingMargin : 0);
    return weight >= least_ && core_by_worth(attack, weight, child.room).empty();
  };
  // Most children end here, without a recount. A threat that ends one is likely to end the next.
  for (std::size_t i = 0; !game_.is_plain() && i < threats.size(); ++i) {
    if (!is_beyond_remedy(*threats[i].left, worth_against(threats[i]))) continue;
    std::swap(threats[i], threats[i / 4]);
    return false;
  }
  for (std::size_t i = 0; i < threats.size(); ++i) {
    Threat threat = threats[i];
    if (!is_unmet(threat)) continue;
    if (!game_.is_plain() && worth_against(threat) > 0) {
      threat.left = recount(*threat.left, child);
      if (!is_unmet(threat)) continue;
      if (is_beyond_remedy(*threat.left, 0)) {
        std::swap(threats[i], threats[i / 4]);
        return false;
      }
    }
    if (child.room < game_.least_cost()) return false;
    child.unmet.push_back(threat);
  }
  return true;
}

Hitting::Remedies Hitting::core_of(const Threat& threat, Cost room) {
  return game_.is_plain() ? attacks_.core_of(threat.attack, least_)
                          : core_by_worth(*threat.left, threat.left->weight, room);
}

Hitting::Remedies Hitting::core_by_worth(const Attack& attack, double weight, Cost room) {
  counter.tick(game_.is_plain() ? 0 : 10 + 4 * attack.remedies.size());
  open_remedies_.clear();
  std::ranges::copy_if(attack.remedies, std::back_inserter(open_remedies_),
                       [&](const Attack::Remedy& remedy) { return is_open(remedy.choice, room); });
  return leading_remedies(game_, open_remedies_, room, weight, least_);
}

std::vector<Index> Hitting::branches_of(const Node& node) {
  const auto can_take = [&](const Attack::Remedy& remedy) { return is_open(remedy.choice, node.room); };
  std::vector<std::pair<std::ptrdiff_t, std::size_t>> by_size;
  for (std::size_t i = 0; i < node.unmet.size(); ++i) {
    if (is_unmet(node.unmet[i]))
      by_size.emplace_back(std::ranges::count_if(core_of(node.unmet[i], node.room), can_take), i);
  }
  if (by_size.empty()) throw std::logic_error("a plan was met by no attack");
  std::ranges::sort(by_size);

  ++stamp_;
  Cost room = node.room;
  for (const auto& [size, i] : by_size) {
    const Remedies core = core_of(node.unmet[i], node.room);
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

  const Threat& tightest = node.unmet[by_size[0].second];
  std::vector<Attack::Remedy> core;
  std::ranges::copy_if(core_of(tightest, node.room), std::back_inserter(core), can_take);
  if (game_.has_candidates()) {
    std::vector<Attack::Remedy> other = core_among_candidates(tightest, node.room);
    if (other.size() < core.size()) core = std::move(other);
  }
  std::vector<Index> branches(core.size());
  std::ranges::transform(core, branches.begin(), &Attack::Remedy::choice);
  return branches;
}

/// Candidates are many, and each saves little, so a smaller core is worth more work.
std::vector<Attack::Remedy> Hitting::core_among_candidates(const Threat& threat, Cost room) {
  const auto copy_of = [](Remedies core) { return std::vector(core.begin(), core.end()); };
  if (game_.is_plain()) {
    std::vector<Index> groups = attacks_[threat.attack].groups;
    std::erase_if(groups, [&](Index group) { return game_.is_saved(group, is_chosen_); });
    const Attack left = adversary().attack_of(std::move(groups));
    return copy_of(core_by_worth(left, left.weight, room));
  }
  const std::size_t most = game_.most_choices(room);
  if (most < 2 || !rules_.fixing) return copy_of(core_of(threat, room));
  Attack left = adversary().shares().left_of(*threat.left, is_chosen_, most);
  std::erase_if(left.remedies, [&](const Attack::Remedy& remedy) { return !is_open(remedy.choice, room); });
  return discount_.core_of(std::move(left), room, least_);
}

}  // namespace maxexposure::solver
