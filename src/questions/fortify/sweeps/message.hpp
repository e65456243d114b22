// What one side of an edge of the decomposition tells the other.
//
// All that matters of a plan for that side is its cost, its **pattern**, which is the ranges of the separator
// that it chooses, and its **profile**. That is a table of the worst loss on that side. It has a row for each
// subset of the separator's other ranges, which alone of them count as gone, and a column for each number of
// removals. A range's cost and its removal are counted on the side that has its leaf.
//
// A message is valid if it stands in for every plan that is still worth finding: it has a profile with that
// plan's pattern, no more cost, and no more loss in any cell.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <span>
#include <vector>

#include "questions/fortify/game.hpp"

namespace maxexposure::solver {

/// A bit for each range of a separator.
using Pattern = std::uint32_t;

/// The loss in a cell that no attack fits.
inline constexpr double kNoAttack = -std::numeric_limits<double>::infinity();

struct Profile {
  Cost cost = 0;
  std::vector<double> losses = {};  // Row by row. A row's number has a bit for each range that is not chosen.
  Plan plan = {};                   // One of those that it stands in for.
};

/// The numbers of removals that one side can get, if both together get all.
struct Columns {
  /// Rows are filled up with kNoAttack to a multiple of this, for loops of vectors.
  static constexpr std::size_t kBlock = 4;

  std::size_t first = 0;
  std::size_t count = 1;

  [[nodiscard]] std::size_t stride() const { return (count + kBlock - 1) / kBlock * kBlock; }
};

struct Message {
  std::vector<Index> separator = {};
  Columns columns = {};
  std::map<Pattern, std::vector<Profile>> profiles = {};  // Those of a pattern ascend by cost.

  [[nodiscard]] std::size_t bytes_used() const;
};

std::size_t bytes_of(std::span<const Profile> profiles);

/// The message of a side that loses nothing. It is valid for any side.
Message blank_message(Columns columns);

/// The message of the leaf of this range. Only ranges that are flagged may be chosen.
Message leaf_message(const Game& game, Index range, std::span<const Index> groups, Message empty,
                     const std::vector<char>& may_choose);

/// The bits of `bits` that `places` has, moved together.
Pattern gather_bits(Pattern bits, Pattern places);
/// The reverse: the low bits, moved apart to those places.
Pattern scatter_bits(Pattern bits, Pattern places);
/// The places that some ranges have among all. Both ascend.
Pattern places_of(std::span<const Index> some, std::span<const Index> all);

}  // namespace maxexposure::solver
