#include "model/coverage_builder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "model/set_union.hpp"
#include "support/large.hpp"
#include "support/parallel.hpp"
#include "support/sum.hpp"

namespace maxexposure {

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

Coverage CoverageBuilder::build(std::span<const Part> parts, unsigned threads) const {
  std::vector<const SetTable*> tables;
  for (const Part& part : parts) tables.push_back(&part.groups_);
  SetUnion groups = unite(tables, range_count_, threads);

  Coverage coverage;
  coverage.range_count_ = range_count_;
  coverage.starts_ = std::move(groups.starts);
  coverage.ranges_ = std::move(groups.items);
  resize_large(coverage.group_of_point_, point_count_);
  parallel_for(parts.size(), threads, [&](std::size_t part) {
    const Index* const numbers = groups.numbers.data() + groups.firsts[part];
    for (const auto [point, group] : parts[part].members_) coverage.group_of_point_[point] = numbers[group];
  });
  add_weights(coverage);
  return coverage;
}

/// In the order of the points, so that no rounding depends on how they were shared out.
void CoverageBuilder::add_weights(Coverage& coverage) const {
  constexpr std::size_t kLookAhead = 32;
  struct Tally {
    Sum weight;
    Index points = 0;
  };
  std::vector<Tally> tallies;
  resize_large(tallies, coverage.starts_.size() - 1);
  const std::span<const Index> groups = coverage.group_of_point_;
  bool is_whole = true;
  for (std::size_t point = 0; point < point_count_; ++point) {
    __builtin_prefetch(&tallies[groups[std::min(point + kLookAhead, point_count_ - 1)]]);
    const double weight = weights_.empty() ? 1.0 : weights_[point];
    is_whole = is_whole && weight == std::floor(weight);
    tallies[groups[point]].weight.add(weight);
    ++tallies[groups[point]].points;
  }
  coverage.whole_weights_ = is_whole;
  Sum total;
  coverage.weights_.reserve(tallies.size());
  coverage.point_counts_.reserve(tallies.size());
  for (const Tally& tally : tallies) {
    coverage.weights_.push_back(tally.weight.value());
    coverage.point_counts_.push_back(tally.points);
    total.add(tally.weight.value());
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
