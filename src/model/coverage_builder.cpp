#include "model/coverage_builder.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "support/sum.hpp"

namespace maxexposure {
namespace {

/// A group of one part.
struct Entry {
  std::uint64_t prefix;  // Its first two ranges, which settle most comparisons.
  Index part;
  Index group;
};

std::uint64_t prefix_of(std::span<const Index> ranges) {
  const auto digit = [&](std::size_t i) { return i < ranges.size() ? std::uint64_t{ranges[i]} + 1 : 0; };
  return digit(0) << 32U | digit(1);
}

}  // namespace

void CoverageBuilder::Part::add(std::span<const Index> ranges, std::span<const Index> points) {
  const Index group = groups_.intern(ranges);
  for (const Index point : points) {
    points_.push_back(point);
    group_of_.push_back(group);
  }
}

CoverageBuilder::CoverageBuilder(std::size_t point_count, std::size_t range_count,
                                 std::span<const double> weights)
    : point_count_(point_count), range_count_(range_count), weights_(weights) {
  if (std::max(point_count, range_count) > kMostItems) {
    throw LimitError(fmt::format("more than {} points or ranges", kMostItems));
  }
  if (!weights.empty() && weights.size() != point_count) {
    throw InputError(fmt::format("{} weights for {} points", weights.size(), point_count));
  }
  for (std::size_t point = 0; point < weights.size(); ++point) {
    if (!std::isfinite(weights[point]) || weights[point] < 0) {
      throw InputError(fmt::format("point {}: the weight {} is not a finite number of zero or more", point,
                                   weights[point]));
    }
  }
}

Coverage CoverageBuilder::build(std::span<const Part> parts) const {
  Coverage coverage;
  coverage.range_count_ = range_count_;
  merge_groups(parts, coverage);
  add_weights(coverage);
  return coverage;
}

void CoverageBuilder::merge_groups(std::span<const Part> parts, Coverage& coverage) const {
  std::vector<Entry> entries;
  std::vector<std::vector<Index>> merged(parts.size());
  std::size_t most_items = 0;
  for (Index part = 0; part < parts.size(); ++part) {
    const SetTable& groups = parts[part].groups_;
    merged[part].resize(groups.size());
    for (Index group = 0; group < groups.size(); ++group) {
      entries.push_back({.prefix = prefix_of(groups[group]), .part = part, .group = group});
      most_items += groups[group].size();
    }
  }
  const auto ranges_of = [&](const Entry& entry) { return parts[entry.part].groups_[entry.group]; };
  std::ranges::sort(entries, [&](const Entry& a, const Entry& b) {
    if (a.prefix != b.prefix) return a.prefix < b.prefix;
    return std::ranges::lexicographical_compare(ranges_of(a), ranges_of(b));
  });

  coverage.ranges_.reserve(most_items);
  coverage.starts_ = {0};
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const auto ranges = ranges_of(entries[i]);
    if (i == 0 || !std::ranges::equal(ranges, ranges_of(entries[i - 1]))) {
      coverage.ranges_.insert(coverage.ranges_.end(), ranges.begin(), ranges.end());
      coverage.starts_.push_back(coverage.ranges_.size());
    }
    merged[entries[i].part][entries[i].group] = static_cast<Index>(coverage.starts_.size() - 2);
  }

  coverage.group_of_point_.resize(point_count_);
  for (Index part = 0; part < parts.size(); ++part) {
    const Part& source = parts[part];
    for (std::size_t i = 0; i < source.points_.size(); ++i) {
      coverage.group_of_point_[source.points_[i]] = merged[part][source.group_of_[i]];
    }
  }
}

void CoverageBuilder::add_weights(Coverage& coverage) const {
  std::vector<Sum> sums(coverage.starts_.size() - 1);
  coverage.point_counts_.resize(sums.size());
  for (Index point = 0; point < point_count_; ++point) {
    const double weight = weights_.empty() ? 1.0 : weights_[point];
    coverage.whole_weights_ = coverage.whole_weights_ && weight == std::floor(weight);
    sums[coverage.group_of(point)].add(weight);
    ++coverage.point_counts_[coverage.group_of(point)];
  }
  Sum total;
  coverage.weights_.reserve(sums.size());
  for (const Sum& sum : sums) {
    coverage.weights_.push_back(sum.value());
    total.add(sum.value());
  }
  coverage.total_weight_ = total.value();

  if (!std::isfinite(total.value()) || total.value() > 1e300) {
    throw LimitError("the weights add up to more than 1e300; give them in a larger unit");
  }
  if (coverage.whole_weights_ && total.value() >= 0x1p53) {
    throw LimitError(
        "the weights are whole numbers that add up to 2^53 (about 9e15) or more, past which they cannot be "
        "counted exactly; give them in a larger unit");
  }
}

}  // namespace maxexposure
