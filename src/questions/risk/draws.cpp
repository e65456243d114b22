#include "questions/risk/draws.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "support/random.hpp"

namespace maxexposure::solver {

Draws::Draws(const PlainNetwork& network, std::span<const double> odds, std::span<const double> chances,
             std::uint64_t seed)
    : coverage_(network.coverage()), odds_(odds), seed_(mix(seed + 1)) {
  std::span<const Index> before;
  for (Index group = 0; group < coverage_.group_count(); ++group) {
    if (chances[group] == 0 || coverage_.weight_of(group) == 0) continue;
    const auto ranges = coverage_.ranges_of(group);
    entries_.push_back(
        {.group = group,
         .shared = static_cast<Index>(std::ranges::mismatch(ranges, before).in1 - ranges.begin())});
    deepest_ = std::max(deepest_, ranges.size());
    before = ranges;
  }
}

/// Each bit compares a random fraction with the odds, a binary digit at a time, until the two differ.
Draws::Bits Draws::failures_of(Index range, std::size_t block) const {
  Bits bits{};
  if (odds_[range] >= 1) bits.fill(~std::uint64_t{0});
  if (odds_[range] >= 1) return bits;
  const auto digits = static_cast<std::uint64_t>(odds_[range] * 0x1p64);
  Random random(seed_ + (std::uint64_t{block} << 32U | range));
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

void Draws::weigh(std::size_t block, std::span<double> weights, WorkCounter& counter) const {
  // A range's draws are made when a group first needs them. Under deep coverage, most never are.
  std::vector<Index> slots(coverage_.range_count());
  std::vector<Bits> failures(1);
  std::vector<Bits> ands(deepest_ + 1);
  ands[0].fill(~std::uint64_t{0});
  std::size_t depth = 0;  // How many of the last group's ranges are in `ands`.
  bool is_empty = false;  // Whether the last of those is.
  std::array<double, kBlock> sums{};
  counter.tick(entries_.size() + slots.size() / 8);
  for (const auto& [group, shared] : entries_) {
    if (is_empty && shared >= depth) continue;
    const auto ranges = coverage_.ranges_of(group);
    is_empty = false;
    for (depth = std::min<std::size_t>(depth, shared); depth < ranges.size() && !is_empty; ++depth) {
      Index& slot = slots[ranges[depth]];
      if (slot == 0) {
        slot = static_cast<Index>(failures.size());
        failures.push_back(failures_of(ranges[depth], block));
        counter.tick(100);
      }
      std::uint64_t any = 0;
      for (std::size_t i = 0; i < kWords; ++i) any |= ands[depth + 1][i] = ands[depth][i] & failures[slot][i];
      is_empty = any == 0;
    }
    const double weight = coverage_.weight_of(group);
    for (std::size_t i = 0; i < kWords && !is_empty; ++i) {
      for (std::uint64_t bits = ands[depth][i]; bits != 0; bits &= bits - 1)
        sums[64 * i + std::countr_zero(bits)] += weight;
    }
  }
  std::copy_n(sums.begin(), weights.size(), weights.begin());
}

std::vector<Index> Draws::failed_in(std::size_t draw) const {
  std::vector<Index> failed;
  for (Index range = 0; range < coverage_.range_count(); ++range) {
    if ((failures_of(range, draw / kBlock).at(draw % kBlock / 64) >> draw % 64 & 1U) != 0)
      failed.push_back(range);
  }
  return failed;
}

}  // namespace maxexposure::solver
