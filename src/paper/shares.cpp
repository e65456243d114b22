// Share each site's weight among its ranges, in any way, and call the sum of a range's shares within a block
// its load. No j ranges expose more in the block than the j largest loads. Moving shares to the less loaded
// ranges makes that tight, and is done once for the whole grid; a shift then takes a single pass over its
// sites.
#include "paper/shares.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <utility>

namespace maxexposure::paper {
namespace {

constexpr int kRounds = 30;
// Outweighs the rounding of 2^31 shares.
constexpr double kMargin = 1 + 0x1p-20;
// Outweighs underflow, and keeps every load above zero.
constexpr double kLeastShare = std::numeric_limits<double>::min();
// A fraction that reached zero could never grow again.
constexpr double kLeastFraction = 1e-6;

}  // namespace

Shares::Shares(Run& run, std::span<const Site> sites) : starts_(run.coverage().group_count()) {
  const Coverage& coverage = run.coverage();
  for (const Site& site : sites) {
    const std::size_t depth = coverage.ranges_of(site.group).size();
    starts_[site.group] = fractions_.size();
    fractions_.insert(fractions_.end(), depth, 1 / static_cast<double>(depth));
  }
  std::vector<double> loads;
  for (int round = 0; round < kRounds; ++round) {
    run.check();
    loads.assign(coverage.range_count(), kLeastShare);
    for (const Site& site : sites) {
      const double weight = coverage.weight_of(site.group);
      std::size_t at = starts_[site.group];
      for (const Index range : coverage.ranges_of(site.group)) loads[range] += weight * fractions_[at++];
    }
    for (const Site& site : sites) {
      const auto ranges = coverage.ranges_of(site.group);
      const auto fractions = std::span(fractions_).subspan(starts_[site.group], ranges.size());
      const double least = loads[std::ranges::min(ranges, {}, [&](Index range) { return loads[range]; })];
      double sum = 0;
      for (std::size_t i = 0; i < ranges.size(); ++i) {
        fractions[i] = std::max(fractions[i] * (least / loads[ranges[i]]), kLeastFraction);
        sum += fractions[i];
      }
      for (double& fraction : fractions) fraction /= sum;
    }
  }
}

std::vector<Curve> Shares::bounds(Run& run, std::span<const std::span<Site>> blocks) const {
  const Coverage& coverage = run.coverage();
  std::vector<double> load_of(coverage.range_count());
  std::vector<Curve> curves;
  for (const std::span<const Site> block : blocks) {
    run.check();
    std::vector<Index> ranges;
    for (const Site& site : block) {
      std::size_t at = starts_[site.group];
      for (const Index range : coverage.ranges_of(site.group)) {
        if (load_of[range] == 0) ranges.push_back(range);
        load_of[range] += coverage.weight_of(site.group) * fractions_[at++] + kLeastShare;
      }
    }
    std::vector<double> loads;
    loads.reserve(ranges.size());
    for (const Index range : ranges) loads.push_back(std::exchange(load_of[range], 0));
    std::ranges::sort(loads, std::greater());

    Curve& curve = curves.emplace_back(1);
    double sum = 0;
    for (std::size_t budget = 1; budget <= std::min(run.budget(), loads.size()); ++budget) {
      sum += loads[budget - 1];
      const double bound = sum * kMargin;
      curve.push_back({.budget = budget, .weight = coverage.has_whole_weights() ? std::floor(bound) : bound});
    }
  }
  return curves;
}

}  // namespace maxexposure::paper
