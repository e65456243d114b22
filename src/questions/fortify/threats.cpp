#include "questions/fortify/threats.hpp"

#include <algorithm>
#include <utility>

namespace maxexposure::solver {

bool PlainThreats::is_unmet(const Threat& threat) {
  constexpr Work kWork = 12;
  counter_.tick(kWork);
  const HittingPath& at = path();
  return attacks_[threat.attack].weight >= at.least &&
         std::ranges::none_of(attacks_.core_of(threat.attack, at.least),
                              [&](const Attack::Remedy& remedy) { return at.is_chosen[remedy.choice] != 0; });
}

void PlainThreats::catch_up(HittingNode& node) {
  for (; node.seen < attacks_.size(); ++node.seen) {
    const Threat threat{.attack = node.seen};
    if (is_unmet(threat)) node.threats.push_back(threat);
  }
}

bool PlainThreats::pass_on(HittingNode& parent, Index /*choice*/, HittingNode& child) {
  for (const Threat& threat : parent.threats) {
    if (!is_unmet(threat)) continue;
    if (child.room < game().least_cost()) return false;
    child.threats.push_back(threat);
  }
  return true;
}

Remedies PlainThreats::core_of_candidates(const Threat& threat, Cost room) {
  std::vector<Index> groups = attacks_[threat.attack].groups;
  std::erase_if(groups, [&](Index group) { return game().is_saved(group, path().is_chosen); });
  const Attack left = adversary_.attack_of(std::move(groups));
  return leading_remedies(game(), open_remedies(left, room), room, left.weight, path().least);
}

}  // namespace maxexposure::solver
