// Seeded draws of which ranges fail, 512 at a time with a bit for each.
//
// A group is exposed in the draws in which all its ranges fail, so its bits are an AND. Groups are in
// lexicographic order, so neighbours share the AND of their first ranges, and most end at an empty one.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "model/exposure.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

class Draws {
 public:
  static constexpr std::size_t kWords = 8;
  static constexpr std::size_t kBlock = 64 * kWords;

  /// `chances` are those of the groups. Both must outlive it.
  Draws(const PlainNetwork& network, std::span<const double> odds, std::span<const double> chances,
        std::uint64_t seed);

  /// Fills in the newly exposed weight of each draw of the block. Any thread may call it.
  void weigh(std::size_t block, std::span<double> weights, WorkCounter& counter) const;
  /// The ranges that fail in one draw.
  [[nodiscard]] std::vector<Index> failed_in(std::size_t draw) const;

 private:
  using Bits = std::array<std::uint64_t, kWords>;

  struct Entry {
    Index group;
    Index shared;  // How many first ranges it has in common with the one before.
  };

  [[nodiscard]] Bits failures_of(Index range, std::size_t block) const;

  const Coverage& coverage_;
  std::span<const double> odds_;
  std::uint64_t seed_;
  std::vector<Entry> entries_;  // The groups that can be exposed.
  std::size_t deepest_ = 0;
};

}  // namespace maxexposure::solver
