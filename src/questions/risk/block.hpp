// Seeded draws of what fails, 512 at a time with a bit for each.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "questions/risk/chances.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

inline constexpr std::size_t kWordsPerBlock = 8;
inline constexpr std::size_t kDrawsPerBlock = 64 * kWordsPerBlock;

/// A set of the draws of one block.
using DrawBits = std::array<std::uint64_t, kWordsPerBlock>;

inline bool has_draw(const DrawBits& bits, std::size_t draw) {
  return (bits.at(draw / 64) >> draw % 64 & 1U) != 0;
}

template <class Visit>
void for_each_draw(const DrawBits& bits, const Visit& visit) {
  for (std::size_t i = 0; i < kWordsPerBlock; ++i) {
    for (std::uint64_t word = bits[i]; word != 0; word &= word - 1) visit(64 * i + std::countr_zero(word));
  }
}

/// The draws in which this range fails by itself.
DrawBits own_failures(const Failures& failures, std::uint64_t seed, std::size_t block, Index range);

/// The draws of a block in which each range fails, by itself or with a cause.
class BlockFailures {
 public:
  BlockFailures(const Failures& failures, std::uint64_t seed, std::size_t block, WorkCounter& counter);

  /// It lasts until the next call. A range's draws are made when they are first needed, as under deep
  /// coverage most never are.
  const DrawBits& of(Index range) { return bits_[slot_of(range)]; }

 private:
  Index slot_of(Index range) { return slots_[range] != 0 ? slots_[range] : add_slot(range); }
  Index add_slot(Index range);
  /// Gives the failures of each cause to its dependants, until none has more to give.
  void pass_on();

  const Failures& failures_;
  std::uint64_t seed_;
  std::size_t block_;
  WorkCounter& counter_;
  std::vector<Index> slots_;  // For each range, its place in `bits_`, or 0.
  std::vector<DrawBits> bits_;
};

}  // namespace maxexposure::solver
