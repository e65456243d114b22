#include "questions/risk/block.hpp"

#include <deque>
#include <utility>

#include "support/random.hpp"

namespace maxexposure::solver {

/// Each bit compares a random fraction with the odds, a binary digit at a time, until the two differ.
DrawBits own_failures(const Failures& failures, std::uint64_t seed, std::size_t block, Index range) {
  const double odds = failures.odds[range];
  DrawBits bits{};
  if (odds >= 1) bits.fill(~std::uint64_t{0});
  if (odds >= 1) return bits;
  const auto digits = static_cast<std::uint64_t>(odds * 0x1p64);
  Random random(mix(seed + 1) + (std::uint64_t{block} << 32U | range));
  for (std::uint64_t& word : bits) {
    std::uint64_t open = ~std::uint64_t{0};
    for (std::uint64_t rest = digits; open != 0 && rest != 0; rest <<= 1U) {
      const std::uint64_t differs = random.next();
      word |= open & differs & (0 - (rest >> 63U));
      open &= ~differs;
    }
  }
  return bits;
}

BlockFailures::BlockFailures(const Failures& failures, std::uint64_t seed, std::size_t block,
                             WorkCounter& counter)
    : failures_(failures),
      seed_(seed),
      block_(block),
      counter_(counter),
      slots_(failures.odds.size()),
      bits_(1) {
  counter_.tick(slots_.size() / 8);
  if (!failures.links.is_empty()) pass_on();
}

Index BlockFailures::add_slot(Index range) {
  slots_[range] = static_cast<Index>(bits_.size());
  bits_.push_back(own_failures(failures_, seed_, block_, range));
  counter_.tick(100);
  return slots_[range];
}

void BlockFailures::pass_on() {
  std::deque<Index> waiting;
  std::vector<char> is_waiting(slots_.size());
  const auto wait = [&](Index range) {
    if (!failures_.links.dependants_of(range).empty() && std::exchange(is_waiting[range], 1) == 0)
      waiting.push_back(range);
  };
  for (Index range = 0; range < slots_.size(); ++range) wait(range);
  for (; !waiting.empty(); waiting.pop_front()) {
    const Index cause = waiting.front();
    is_waiting[cause] = 0;
    const DrawBits given = of(cause);
    for (const Index range : failures_.links.dependants_of(cause)) {
      const Index slot = slot_of(range);
      const DrawBits before = bits_[slot];
      for (std::size_t i = 0; i < kWordsPerBlock; ++i) bits_[slot][i] |= given[i];
      if (bits_[slot] != before) wait(range);
      counter_.tick(kWordsPerBlock);
    }
  }
}

}  // namespace maxexposure::solver
