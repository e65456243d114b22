// The problem in its plainest form, solved by trying every set. It shares no code with the library.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

namespace maxexposure::test {

/// Bit r stands for range r.
using RangeSet = std::uint64_t;

/// Exact for whole sums under 2^53, and otherwise at least as precise as the library's sums need to be.
using Weight = long double;

struct Instance {
  struct Point {
    RangeSet ranges = 0;
    double weight = 1;
  };

  std::size_t range_count = 0;  // At most 64.
  std::vector<Point> points;
};

constexpr RangeSet only(std::size_t range) { return RangeSet{1} << range; }

inline RangeSet set_of(std::span<const std::uint32_t> ranges) {
  RangeSet set = 0;
  for (const std::uint32_t range : ranges) set |= only(range);
  return set;
}

inline std::vector<std::uint32_t> list_of(RangeSet set) {
  std::vector<std::uint32_t> ranges;
  for (; set != 0; set &= set - 1) ranges.push_back(std::countr_zero(set));
  return ranges;
}

struct Exposure {
  Weight weight = 0;
  Weight new_weight = 0;
  std::size_t points = 0;
  RangeSet useful = 0;  // The ranges that hold some exposed weight.
};

inline Exposure exposure(const Instance& instance, RangeSet removed) {
  Exposure found;
  for (const auto& [ranges, weight] : instance.points) {
    if ((ranges & ~removed) != 0) continue;
    found.weight += weight;
    found.new_weight += ranges != 0 ? weight : 0;
    found.useful |= weight > 0 ? ranges : 0;
    ++found.points;
  }
  return found;
}

/// The greatest exposed weight for each k from 0 to the number of ranges.
inline std::vector<Weight> optima(const Instance& instance) {
  constexpr std::size_t kMostRanges = 22;
  if (instance.range_count > kMostRanges) throw std::invalid_argument("too many ranges for brute force");

  // A set exposes what its subsets hold, which is summed up one range at a time.
  std::vector<Weight> exposed(only(instance.range_count));
  for (const auto& [ranges, weight] : instance.points) exposed.at(ranges) += weight;
  for (RangeSet range = 1; range < exposed.size(); range *= 2) {
    for (RangeSet set = range; set < exposed.size(); set = (set + 1) | range) {
      exposed[set] += exposed[set ^ range];
    }
  }
  // Removing more never exposes less, so the best of exactly k is the best of at most k.
  std::vector<Weight> best(instance.range_count + 1);
  for (RangeSet set = 0; set < exposed.size(); ++set) {
    Weight& entry = best[static_cast<std::size_t>(std::popcount(set))];
    entry = std::max(entry, exposed[set]);
  }
  return best;
}

/// The greatest exposed weight for one small k, with any number of ranges.
inline Weight optimum_of_few(const Instance& instance, std::size_t k, RangeSet removed = 0,
                             std::size_t from = 0) {
  if (k == 0) return exposure(instance, removed).weight;
  Weight best = 0;
  for (std::size_t range = from; range + k <= instance.range_count; ++range) {
    best = std::max(best, optimum_of_few(instance, k - 1, removed | only(range), range + 1));
  }
  return best;
}

/// The optima of two instances side by side, from the optima of each.
inline std::vector<Weight> combined_optima(std::span<const Weight> left, std::span<const Weight> right) {
  std::vector<Weight> best(left.size() + right.size() - 1);
  for (std::size_t i = 0; i < left.size(); ++i) {
    for (std::size_t j = 0; j < right.size(); ++j) best[i + j] = std::max(best[i + j], left[i] + right[j]);
  }
  return best;
}

}  // namespace maxexposure::test
