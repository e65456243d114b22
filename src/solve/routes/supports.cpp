#include "solve/routes/supports.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>

namespace maxexposure::solver {

void Supports::add(Support support, const CauseSets& sets) {
  std::uint64_t supply = support.supply;
  for (const Support& known : list_) {
    if (known.supply == need_ && sets.includes(support.causes, known.causes)) return;
    if (known.causes == support.causes) supply += known.supply;
  }
  support.supply = static_cast<Supply>(std::min<std::uint64_t>(supply, need_));
  std::erase_if(list_, [&](const Support& known) {
    return support.supply == need_ ? sets.includes(known.causes, support.causes)
                                   : known.causes == support.causes;
  });
  const auto size_of = [&](const Support& each) { return sets[each.causes].size(); };
  list_.insert(std::ranges::upper_bound(list_, size_of(support), {}, size_of), support);
}

/// Among supports that share no cause, a loss takes one at most.
bool Supports::withstand(std::size_t k, const CauseSets& sets, std::vector<char>& is_taken) const {
  std::uint64_t sure = 0;
  std::vector<Support> apart;
  for (const Support& support : list_) {
    const std::span causes = sets[support.causes];
    if (causes.empty()) {
      sure += support.supply;
    } else if (std::ranges::none_of(causes, [&](Index cause) { return is_taken[cause] != 0; })) {
      for (const Index cause : causes) is_taken[cause] = 1;
      apart.push_back(support);
    }
  }
  std::ranges::sort(apart, std::greater(), &Support::supply);
  for (std::size_t i = 0; i < apart.size(); ++i) {
    for (const Index cause : sets[apart[i].causes]) is_taken[cause] = 0;
    if (i >= k) sure += apart[i].supply;
  }
  return sure >= need_;
}

}  // namespace maxexposure::solver
