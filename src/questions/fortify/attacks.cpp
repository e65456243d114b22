#include "questions/fortify/attacks.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "model/recount.hpp"

namespace maxexposure::solver {

void Attacks::add(const Result& attack) {
  attacks_.push_back({.ranges = attack.removed,
                      .groups = exposed_groups(coverage_, attack.removed),
                      .weight = attack.newly_exposed_weight});
}

std::span<const Index> Attacks::core_of(std::size_t attack, double least, WorkCounter& counter) {
  Attack& known = attacks_[attack];
  if (known.core_least == least) return known.core;
  // As the weight falls a core only loses ranges, so that a plan which had not met it still has not.
  Result core =
      evaluate_needed(coverage_, least < known.core_least ? known.core : known.ranges, known.groups);
  std::vector<std::size_t> order;
  while (true) {
    counter.tick(known.groups.size() * known.ranges.size() + coverage_.range_count());
    order.resize(core.k);
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return core.worth[i]; });
    known.core.clear();
    for (const std::size_t i : order) known.core.push_back(core.removed[i]);

    // Ranges that go together lose no more than the sum of their worths.
    std::size_t count = order.size();
    for (double spare = core.newly_exposed_weight - least;
         count > 0 && core.worth[order[count - 1]] <= spare;)
      spare -= core.worth[order[--count]];
    if (count == order.size()) break;
    Result smaller = evaluate_needed(coverage_, std::span(known.core).first(count), known.groups);
    if (smaller.newly_exposed_weight < least) break;
    core = std::move(smaller);
  }
  known.core_least = least;
  return known.core;
}

std::span<const Index> Attacks::heaviest_against(const std::vector<char>& is_protected) const {
  const Attack* best = nullptr;
  for (const Attack& attack : attacks_) {
    if (best != nullptr && attack.weight <= best->weight) continue;
    if (std::ranges::none_of(attack.ranges, [&](Index range) { return is_protected[range] != 0; }))
      best = &attack;
  }
  return best == nullptr ? std::span<const Index>() : best->ranges;
}

}  // namespace maxexposure::solver
