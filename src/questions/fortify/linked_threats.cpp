#include "questions/fortify/linked_threats.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>

#include "model/precision.hpp"

namespace maxexposure::solver {

LinkedThreats::LinkedThreats(const Game& game, HittingPath& path, const Attacks& attacks, Shares& shares,
                             const Rules& rules, WorkCounter& counter)
    : Threats(game, path),
      attacks_(attacks),
      shares_(shares),
      rules_(rules),
      counter_(counter),
      discount_(game, shares, counter),
      surrogate_(game, counter) {}

bool LinkedThreats::is_unmet(const Threat& threat) {
  return attacks_[threat.attack].weight >= path().least && threat.least_weight() >= path().least;
}

const Attack* LinkedThreats::recount(const Attack& attack, HittingNode& node) {
  Attack left = shares_.left_of(attack, path().is_chosen, game().most_choices(node.room), path().least);
  return node.recounts.emplace_back(std::make_unique<const Attack>(std::move(left))).get();
}

void LinkedThreats::catch_up(HittingNode& node) {
  for (; node.seen < attacks_.size(); ++node.seen) {
    counter_.tick(4);
    if (attacks_[node.seen].weight < path().least) continue;
    const Threat threat{.attack = node.seen, .left = recount(attacks_[node.seen], node)};
    if (is_unmet(threat)) node.threats.push_back(threat);
  }
}

bool LinkedThreats::is_beyond_remedy(const Threat& threat, Cost room) {
  return is_unmet(threat) && core_of(threat, room).empty();
}

bool LinkedThreats::needs_recount(const Threat& threat) const {
  constexpr double kMostSaved = 0.6;  // Of its excess. Until then, the old worths say enough.
  return attacks_[threat.attack].weight >= path().least &&
         threat.saved > kMostSaved * std::max(0.0, threat.left->weight - path().least);
}

bool LinkedThreats::pass_on(HittingNode& parent, Index choice, HittingNode& child) {
  // A threat that ends one child is likely to end the next.
  const auto end_by = [&](std::size_t i) {
    std::swap(parent.threats[i], parent.threats[i / 4]);
    return false;
  };
  for (Threat threat : parent.threats) {
    const std::vector<Attack::Remedy>& remedies = threat.left->remedies;
    const auto remedy = std::ranges::find(remedies, choice, &Attack::Remedy::choice);
    counter_.tick(10 + remedies.size());
    if (remedy != remedies.end()) threat.saved += remedy->worth + threat.left->weight * kRoundingMargin;
    if (is_beyond_remedy(threat, child.room)) return end_by(child.threats.size());
    child.threats.push_back(threat);
  }
  if (!rule_out(child)) return false;
  for (std::size_t i = 0; i < child.threats.size(); ++i) {
    Threat& threat = child.threats[i];
    if (!needs_recount(threat)) continue;
    threat = {.attack = threat.attack, .left = recount(*threat.left, child)};
    if (is_beyond_remedy(threat, child.room)) return end_by(i);
  }
  std::erase_if(child.threats, [&](const Threat& threat) { return !is_unmet(threat); });
  return true;
}

bool LinkedThreats::rule_out(HittingNode& node) {
  if (!rules_.fixing) return true;
  const double bearable = game().groups().has_whole_weights() ? std::ceil(path().least) - 1 : path().least;
  surrogate_.clear();
  for (const Threat& threat : node.threats) {
    if (!is_unmet(threat)) continue;
    const double excess = threat.least_weight() - bearable - threat.left->weight * kRoundingMargin;
    surrogate_.add(threat.attack, open_remedies(*threat.left, node.room), excess);
  }
  if (!surrogate_.can_meet_all(node.room)) return false;
  for (const Index choice : surrogate_.unaffordable(node.room)) {
    path().is_left_out[choice] = 1;
    node.ruled_out.push_back(choice);
  }
  return true;
}

Remedies LinkedThreats::core_of(const Threat& threat, Cost room) {
  counter_.tick(10 + 4 * threat.left->remedies.size());
  return leading_remedies(game(), open_remedies(*threat.left, room), room, threat.least_weight(),
                          path().least);
}

Remedies LinkedThreats::core_of_candidates(const Threat& threat, Cost room) {
  const std::size_t most = game().most_choices(room);
  if (most < 2 || !rules_.fixing) return core_of(threat, room);
  Attack left = shares_.left_of(*threat.left, path().is_chosen, most, 0);
  std::erase_if(left.remedies, [&](const Attack::Remedy& remedy) { return !is_open(remedy.choice, room); });
  core_ = discount_.core_of(std::move(left), room, path().least);
  return core_;
}

}  // namespace maxexposure::solver
