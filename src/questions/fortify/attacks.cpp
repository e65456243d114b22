#include "questions/fortify/attacks.hpp"

#include <algorithm>
#include <utility>

namespace maxexposure::solver {

void Attacks::add(const Attack& attack) {
  if (game_.is_plain()) return known_.push_back({.whole = attack});
  const auto [entry, is_new] = numbers_.try_emplace(attack.ranges, size());
  Attack whole = is_new ? adversary_.whole_of(attack.ranges)
                        : std::exchange(known_[entry->second].whole, {.weight = -1});
  entry->second = size();
  known_.push_back({.whole = std::move(whole)});
}

std::span<const Attack::Remedy> Attacks::core_of(std::size_t attack, double least) {
  Known& known = known_[attack];
  Attack& core = known.core;
  if (known.core_least == least) return core.remedies;
  // As the weight falls a core only loses choices, so that a plan which had not met it still has not.
  if (least > known.core_least) core = known.whole;
  while (true) {
    // Choices that go together save no more than the sum of their worths.
    std::vector<Index> dropped;
    double spare = core.weight - least;
    for (auto last = core.remedies.rbegin(); last != core.remedies.rend() && last->worth <= spare; ++last) {
      spare -= last->worth;
      dropped.push_back(last->choice);
    }
    if (dropped.empty()) break;
    const std::vector<char> is_dropped = flags_of(game_.groups(), dropped);
    std::vector<Index> groups = core.groups;
    std::erase_if(groups, [&](Index group) { return game_.is_saved(group, is_dropped); });
    Attack smaller = adversary_.attack_of(std::move(groups));
    if (smaller.weight < least) break;
    core = std::move(smaller);
  }
  known.core_least = least;
  return core.remedies;
}

std::span<const Index> Attacks::heaviest_against(const std::vector<char>& is_chosen) const {
  const Attack* best = nullptr;
  for (const Known& known : known_) {
    if ((best == nullptr || known.whole.weight > best->weight) &&
        !is_any_flagged(known.whole.ranges, is_chosen))
      best = &known.whole;
  }
  return best == nullptr ? std::span<const Index>() : best->ranges;
}

}  // namespace maxexposure::solver
