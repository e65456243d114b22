#include "model/coverage_builder.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "model/exposure.hpp"
#include "model/precision.hpp"
#include "model/set_union.hpp"
#include "platform/large.hpp"
#include "platform/parallel.hpp"
#include "support/simd.hpp"
#include "support/step_meter.hpp"
#include "support/sum.hpp"

namespace maxexposure {
namespace {

constexpr std::size_t kLookAhead = 48;

/// The usual case, in one vector loop. Between 2^52 and 2^53 a double has no fraction.
MAXEXPOSURE_SIMD bool are_short(const double* weights, std::size_t count) {
  std::uint64_t differences = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const double weight = weights[i];
    const double shifted = std::abs(weight) + 0x1p52;
    differences |= (std::bit_cast<std::uint64_t>(shifted - 0x1p52) ^ std::bit_cast<std::uint64_t>(weight)) |
                   (std::bit_cast<std::uint64_t>(shifted) ^ std::bit_cast<std::uint64_t>(0x1p52)) >> 32U;
  }
  return differences == 0;
}

bool are_lists_in_order(const CoverageBuilder::Groups& groups) {
  const std::vector<std::size_t>& starts = groups.starts;
  if (starts.size() != groups.weights.size() + 1 || starts.front() != 0 ||
      starts.back() != groups.ranges.size() || !std::ranges::is_sorted(starts))
    return false;
  if (!groups.needs.empty() && groups.needs.size() != groups.weights.size()) return false;
  std::span<const Index> before;
  const auto follows = [&](std::span<const Index> list, std::size_t group) {
    if (!std::ranges::equal(before, list)) return std::ranges::lexicographical_compare(before, list);
    return groups.are_points_apart ||
           (!groups.needs.empty() && groups.needs[group - 1] < groups.needs[group]);
  };
  for (std::size_t group = 0; group + 1 < starts.size(); ++group) {
    const auto list = std::span(groups.ranges).subspan(starts[group], starts[group + 1] - starts[group]);
    if (std::ranges::adjacent_find(list, std::greater_equal()) != list.end() ||
        (!list.empty() && list.back() >= groups.range_count) || (group > 0 && !follows(list, group)))
      return false;
    before = list;
  }
  return true;
}

bool are_points_counted(const CoverageBuilder::Groups& groups) {
  if (groups.point_counts.size() != groups.weights.size() || std::ranges::count(groups.point_counts, 0) > 0)
    return false;
  if (groups.group_of_point.empty()) return true;
  std::vector<std::size_t> counts(groups.weights.size());
  for (const Index group : groups.group_of_point) {
    if (group >= counts.size()) return false;
    ++counts[group];
  }
  return counts == groups.point_counts;
}

}  // namespace

struct CoverageBuilder::Tally {
  Sum weight;
  Index points = 0;
};

CoverageBuilder::CoverageBuilder(std::size_t point_count, std::size_t range_count,
                                 std::span<const double> weights)
    : point_count_(point_count), range_count_(range_count), weights_(weights) {
  if (std::max(point_count, range_count) > kMostItems) {
    throw LimitError(fmt::format("more than {} points or ranges", kMostItems));
  }
  if (!weights.empty() && weights.size() != point_count) {
    throw InputError(fmt::format("{} weights for {} points", weights.size(), point_count));
  }
  are_short_ = !weights.empty() && are_short(weights.data(), weights.size());
  if (are_short_) return;
  for (std::size_t point = 0; point < weights.size(); ++point) {
    const double weight = weights[point];
    if (!std::isfinite(weight) || weight < 0) {
      throw InputError(
          fmt::format("point {}: the weight {} is not a finite number of zero or more", point, weight));
    }
    has_whole_weights_ = has_whole_weights_ && weight == std::floor(weight);
  }
}

Coverage CoverageBuilder::build(std::span<const Part> parts, unsigned threads) const {
  std::vector<const SetTable*> tables;
  for (const Part& part : parts) tables.push_back(&part.groups_);
  SetUnion groups = unite(tables, range_count_, threads);

  Coverage coverage;
  coverage.point_count_ = point_count_;
  coverage.range_count_ = range_count_;
  coverage.whole_weights_ = has_whole_weights_;
  coverage.starts_ = std::move(groups.starts);
  coverage.ranges_ = std::move(groups.items);
  resize_large(coverage.group_of_point_, point_count_, threads);
  std::vector<Tally> shares;  // For each group of each part.
  resize_large(shares, groups.numbers.size(), threads);
  parallel_for(parts.size(), threads, [&](std::size_t part) {
    const std::size_t first = groups.firsts[part];
    tally(parts[part], groups.numbers.data() + first, coverage.group_of_point_, shares.data() + first);
  });

  std::vector<Tally> tallies;
  resize_large(tallies, coverage.starts_.size() - 1, threads);
  for (std::size_t i = 0; i < shares.size(); ++i) {
    __builtin_prefetch(&tallies[groups.numbers[std::min(i + kLookAhead, shares.size() - 1)]]);
    tallies[groups.numbers[i]].weight.add(shares[i].weight);
    tallies[groups.numbers[i]].points += shares[i].points;
  }
  coverage.weights_.reserve(tallies.size());
  coverage.point_counts_.reserve(tallies.size());
  for (const Tally& tally : tallies) {
    coverage.weights_.push_back(tally.weight.value());
    coverage.point_counts_.push_back(tally.points);
  }
  add_up(coverage);
  return coverage;
}

Coverage CoverageBuilder::from_groups(Groups groups) {
  const CoverageBuilder weighed(groups.weights.size(), groups.range_count, groups.weights);
  if (!are_lists_in_order(groups) || !are_points_counted(groups) ||
      (groups.has_whole_weights && !weighed.has_whole_weights_))
    throw InputError("the groups are not those of a coverage");
  Coverage coverage;
  coverage.point_count_ = std::reduce(groups.point_counts.begin(), groups.point_counts.end());
  coverage.range_count_ = groups.range_count;
  coverage.starts_ = std::move(groups.starts);
  coverage.ranges_ = std::move(groups.ranges);
  coverage.weights_ = std::move(groups.weights);
  coverage.point_counts_ = std::move(groups.point_counts);
  coverage.group_of_point_ = std::move(groups.group_of_point);
  coverage.whole_weights_ = groups.has_whole_weights;
  coverage.needs_ = std::move(groups.needs);
  add_up(coverage);
  return coverage;
}

void CoverageBuilder::tally(const Part& part, const Index* numbers, std::span<Index> group_of_point,
                            Tally* tallies) const {
  const std::span members = part.members_;
  const bool is_summed = weights_.empty() || (are_short_ && !part.sums_.empty());
  for (std::size_t i = 0; i < members.size(); ++i) {
    const Index ahead = members[std::min(i + kLookAhead, members.size() - 1)].point;
    __builtin_prefetch(&group_of_point[ahead]);
    if (!is_summed) __builtin_prefetch(&weights_[ahead]);
    const auto [point, group] = members[i];
    group_of_point[point] = numbers[group];
    if (!is_summed) tallies[group].weight.add(weights_[point]);
    ++tallies[group].points;
  }
  for (std::size_t group = 0; is_summed && group < part.groups_.size(); ++group)
    tallies[group].weight.add(
        static_cast<double>(weights_.empty() ? tallies[group].points : part.sums_[group]));
}

void CoverageBuilder::add_up(Coverage& coverage) {
  constexpr double kMostTotal = 1e300;  // Leaves room for bounds, which may pass the total, to stay finite.
  Sum total;
  for (const double weight : coverage.weights_) total.add(weight);
  coverage.total_weight_ = total.value();

  if (!std::isfinite(total.value()) || total.value() > kMostTotal) {
    throw LimitError("the weights add up to more than 1e300; give them in a larger unit");
  }
  if (coverage.whole_weights_ && total.value() >= kWholeLimit) {
    throw LimitError(
        "the weights are whole numbers that add up to 2^53 (about 9e15) or more, past which they cannot be "
        "counted exactly; give them in a larger unit");
  }

  if (std::ranges::all_of(coverage.needs_, [](Supply need) { return need == 1; })) coverage.needs_.clear();
  coverage.has_needs_ = !coverage.needs_.empty() || std::ranges::count(coverage.supplies_, 0) > 0;
  Sum already;
  for (const Index group : exposure_of(coverage, {}).already) already.add(coverage.weights_[group]);
  coverage.already_exposed_weight_ = already.value();
}

Coverage CoverageBuilder::from_ranges(std::size_t point_count,
                                      std::vector<std::vector<Index>> points_of_ranges,
                                      std::span<const double> weights, unsigned threads,
                                      const OnStep& on_step) {
  constexpr std::string_view kStep = "grouping the points";
  constexpr std::size_t kPartSize = 4096;
  const CoverageBuilder builder(point_count, points_of_ranges.size(), weights);

  // A counting sort by point. Filling each list from its end leaves it ascending, and `starts` at the
  // beginnings.
  StepMeter sorting(on_step, kStep, 2 * points_of_ranges.size());
  std::size_t done = 0;
  std::vector<std::size_t> starts(point_count + 1);
  for (const std::vector<Index>& points : points_of_ranges) {
    sorting.report(done++);
    for (const Index point : points) ++starts[point];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  const LargeBuffer<Index> ranges(starts.back());
  for (; !points_of_ranges.empty(); points_of_ranges.pop_back()) {
    sorting.report(done++);
    const auto range = static_cast<Index>(points_of_ranges.size() - 1);
    for (const Index point : points_of_ranges.back()) ranges.data()[--starts[point]] = range;
  }

  std::vector<Part> parts(1 + point_count / kPartSize);
  StepMeter grouping(on_step, kStep, parts.size());
  parallel_for(parts.size(), threads, [&](std::size_t number) {
    grouping.report(number);
    Part& part = parts[number];
    for (std::size_t point = number * kPartSize; point < std::min((number + 1) * kPartSize, point_count);
         ++point)
      part.add(static_cast<Index>(point),
               part.group_of({ranges.data() + starts[point], ranges.data() + starts[point + 1]}));
  });
  return builder.build(parts, threads);
}

}  // namespace maxexposure
