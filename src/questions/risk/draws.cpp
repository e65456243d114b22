#include "questions/risk/draws.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "model/dependency_graph.hpp"
#include "questions/road_searches.hpp"

namespace maxexposure::solver {
namespace {

/// For each number of a group's first ranges, the draws in which all of those fail.
class Outages {
 public:
  Outages(const Coverage& /*coverage*/, std::size_t deepest, Supply /*greatest_need*/, const DrawBits& draws)
      : open_(deepest + 1) {
    open_[0] = draws;
  }

  void start(Index /*group*/) {}

  /// Takes the range after the first `depth`, and says whether any draw is left.
  bool add(std::size_t depth, Index /*range*/, const DrawBits& failed) {
    std::uint64_t any = 0;
    for (std::size_t i = 0; i < kWordsPerBlock; ++i) any |= open_[depth + 1][i] = open_[depth][i] & failed[i];
    return any != 0;
  }

  [[nodiscard]] const DrawBits& at(std::size_t depth) const { return open_[depth]; }

 private:
  std::vector<DrawBits> open_;
};

/// The same for the draws in which those ranges supply less than the need. Each draw counts down from the
/// need less 1, with a set of draws for each binary digit, and drops out when it has to borrow.
class Shortfalls {
 public:
  Shortfalls(const Coverage& coverage, std::size_t deepest, Supply greatest_need, const DrawBits& draws)
      : coverage_(coverage),
        stride_(std::bit_width(greatest_need - 1)),
        open_(deepest + 1),
        digits_((deepest + 1) * stride_) {
    open_[0] = draws;
  }

  void start(Index group) {
    if (coverage_.need_of(group) == need_) return;
    need_ = coverage_.need_of(group);
    width_ = std::bit_width(need_ - 1);
    for (std::size_t digit = 0; digit < width_; ++digit) digits_[digit].fill(all_if(need_ - 1, digit));
  }

  bool add(std::size_t depth, Index range, const DrawBits& failed) {
    const Supply supply = coverage_.supply_of(range);
    DrawBits borrow{};
    for (std::size_t digit = 0; digit < width_; ++digit) {
      const DrawBits before = digits_[depth * stride_ + digit];
      DrawBits& after = digits_[(depth + 1) * stride_ + digit];
      const std::uint64_t has_digit = all_if(supply, digit);
      for (std::size_t i = 0; i < kWordsPerBlock; ++i) {
        const std::uint64_t taken = has_digit & ~failed[i];
        after[i] = before[i] ^ taken ^ borrow[i];
        borrow[i] = (taken & borrow[i]) | (~before[i] & (taken | borrow[i]));
      }
    }
    // A supply that is enough by itself may have more digits than the count.
    const std::uint64_t is_too_little = supply < need_ ? ~std::uint64_t{0} : 0;
    std::uint64_t any = 0;
    for (std::size_t i = 0; i < kWordsPerBlock; ++i)
      any |= open_[depth + 1][i] = open_[depth][i] & ~borrow[i] & (failed[i] | is_too_little);
    return any != 0;
  }

  [[nodiscard]] const DrawBits& at(std::size_t depth) const { return open_[depth]; }

 private:
  static std::uint64_t all_if(Supply number, std::size_t digit) {
    return 0 - std::uint64_t{number >> digit & 1U};
  }

  const Coverage& coverage_;
  std::size_t stride_;
  std::vector<DrawBits> open_;
  std::vector<DrawBits> digits_;  // For each depth, the lowest first.
  Supply need_ = 0;
  std::size_t width_ = 0;
};

DrawBits draws_between(std::size_t first, std::size_t end) {
  DrawBits bits{};
  for (std::size_t draw = first; draw < end; ++draw) bits.at(draw / 64) |= std::uint64_t{1} << draw % 64;
  return bits;
}

}  // namespace

Draws::Draws(const Failures& failures, const Chances& chances, std::uint64_t seed)
    : failures_(failures),
      coverage_(failures.network.coverage()),
      drawn_(chances.drawn),
      places_(drawn_.empty() ? 0 : coverage_.group_count()),
      seed_(seed),
      roads_(drawn_.empty() ? std::vector<Index>() : road_assets_in(failures.network)),
      searches_(failures.network) {
  for (Index i = 0; i < drawn_.size(); ++i) places_[drawn_[i]] = i + 1;
  std::span<const Index> before;
  Supply need_before = 0;
  for (Index group = 0; group < coverage_.group_count(); ++group) {
    const bool is_drawn = !places_.empty() && places_[group] != 0;
    if (!is_drawn && (chances.of_groups[group] == 0 || coverage_.weight_of(group) == 0)) continue;
    const auto ranges = coverage_.ranges_of(group);
    const Supply need = coverage_.need_of(group);
    if (need != need_before) before = {};
    entries_.push_back(
        {.group = group,
         .shared = static_cast<Index>(std::ranges::mismatch(ranges, before).in1 - ranges.begin())});
    deepest_ = std::max(deepest_, ranges.size());
    greatest_need_ = std::max(greatest_need_, need);
    before = ranges;
    need_before = need;
  }
}

/// A limit wastes the batches that are under way, so with searches each is a small part of those before it.
/// As a power of 2, it stays within its block.
std::size_t Draws::batch_size(std::size_t made) const {
  return roads_.empty() ? kDrawsPerBlock : std::clamp<std::size_t>(std::bit_floor(made) / 8, 1, 64);
}

template <class Shortages, class Visit>
void Draws::for_each_exposed(BlockFailures& block, const DrawBits& draws, const Visit& visit) const {
  if (draws == DrawBits{}) return;
  Shortages shortages(coverage_, deepest_, greatest_need_, draws);
  std::size_t depth = 0;  // How many of the last group's ranges are in `shortages`.
  bool is_empty = false;  // Whether those leave no draw.
  for (const auto& [group, shared] : entries_) {
    if (is_empty && shared >= depth) continue;
    const auto ranges = coverage_.ranges_of(group);
    shortages.start(group);
    is_empty = false;
    for (depth = std::min<std::size_t>(depth, shared); depth < ranges.size() && !is_empty; ++depth)
      is_empty = !shortages.add(depth, ranges[depth], block.of(ranges[depth]));
    if (!is_empty) visit(group, shortages.at(depth));
  }
}

DrawBits Draws::with_closed_roads(BlockFailures& block, const DrawBits& draws) const {
  DrawBits closed{};
  for (const Index road : roads_) {
    const DrawBits& failed = block.of(road);
    for (std::size_t i = 0; i < kWordsPerBlock; ++i) closed[i] |= draws[i] & failed[i];
  }
  return closed;
}

Tally Draws::tally(std::size_t first, std::size_t count, WorkCounter& counter) {
  counter.tick(entries_.size());
  BlockFailures block(failures_, seed_, first / kDrawsPerBlock, counter);
  std::array<double, kDrawsPerBlock> sums{};
  std::array<double, kDrawsPerBlock> drawn_sums{};
  std::vector<Index> counts(drawn_.size());
  const auto add = [&](Index group, const DrawBits& draws) {
    const double weight = coverage_.weight_of(group);
    for_each_draw(draws, [&](std::size_t draw) { sums[draw] += weight; });
    if (places_.empty() || places_[group] == 0) return;
    for_each_draw(draws, [&](std::size_t draw) {
      drawn_sums[draw] += weight;
      ++counts[places_[group] - 1];
    });
  };

  const std::size_t start = first % kDrawsPerBlock;
  DrawBits draws = draws_between(start, start + count);
  const DrawBits searched = with_closed_roads(block, draws);
  for (std::size_t i = 0; i < kWordsPerBlock; ++i) draws[i] &= ~searched[i];
  if (coverage_.has_needs()) {
    for_each_exposed<Shortfalls>(block, draws, add);
  } else {
    for_each_exposed<Outages>(block, draws, add);
  }
  for_each_draw(searched, [&](std::size_t draw) {
    std::vector<Index> gone;
    for (Index range = 0; range < coverage_.range_count(); ++range) {
      if (has_draw(block.of(range), draw)) gone.push_back(range);
    }
    const RoadSearches::Groups exposed = searches_.exposed_by(gone, counter.clock());
    const DrawBits alone = draws_between(draw, draw + 1);
    for (const Index group : *exposed) add(group, alone);
  });

  const auto part_of = [&](std::span<const double> all, std::size_t size) {
    const std::span part = all.subspan(start, size);
    return std::vector(part.begin(), part.end());
  };
  return {.weights = part_of(sums, count),
          .drawn_weights = part_of(drawn_sums, drawn_.empty() ? 0 : count),
          .counts = std::move(counts)};
}

std::vector<Index> Draws::failed_in(std::size_t draw) const {
  std::vector<Index> failed;
  for (Index range = 0; range < coverage_.range_count(); ++range) {
    if (has_draw(own_failures(failures_, seed_, draw / kDrawsPerBlock, range), draw % kDrawsPerBlock))
      failed.push_back(range);
  }
  return failed;
}

}  // namespace maxexposure::solver
