#include "model/recount.hpp"

#include <algorithm>
#include <memory>

#include "support/stopwatch.hpp"
#include "support/sum.hpp"

namespace maxexposure {
namespace {

/// For each removed range, the weight of the newly exposed groups that it holds. `removed` is a sorted set.
std::vector<double> worth_of(const Coverage& coverage, std::span<const Index> removed,
                             std::span<const Index> newly) {
  const std::vector<char> is_removed = flags_of(coverage, removed);
  // NOLINTNEXTLINE(*-c-arrays): only those of the removed ranges are set, as there may be a million others.
  const auto positions = std::make_unique_for_overwrite<Index[]>(coverage.range_count());
  for (Index i = 0; i < removed.size(); ++i) positions[removed[i]] = i;
  std::vector<Sum> sums(removed.size());
  for (const Index group : newly) {
    const double weight = coverage.weight_of(group);
    for (const Index range : coverage.ranges_of(group)) {
      if (is_removed[range] != 0) sums[positions[range]].add(weight);
    }
  }
  std::vector<double> worth(removed.size());
  std::ranges::transform(sums, worth.begin(), &Sum::value);
  return worth;
}

}  // namespace

Result evaluate_loss(const Network& network, const Loss& loss) {
  const Coverage& coverage = network.coverage();
  Result result;
  result.algorithm = "evaluate";
  result.removed = sorted_set(loss.removed);
  result.k = result.removed.size();
  const Exposure exposure = exposure_of(network, {.removed = result.removed, .absent = loss.absent});
  result.worth = worth_of(coverage, result.removed, exposure.newly);

  Sum exposed;
  const auto add_up = [&](std::span<const Index> groups) {
    Sum part;
    for (const Index group : groups) {
      part.add(coverage.weight_of(group));
      exposed.add(coverage.weight_of(group));
      result.exposed_points += coverage.point_count_of(group);
    }
    return part.value();
  };
  result.already_exposed_weight = add_up(exposure.already);
  result.newly_exposed_weight = add_up(exposure.newly);
  result.exposed_weight = exposed.value();
  result.total_weight = coverage.total_weight();
  return result;
}

Result evaluate(const Coverage& coverage, std::span<const Index> removed) {
  const Stopwatch stopwatch;
  Result result = evaluate_loss(coverage, {.removed = removed});
  result.seconds = stopwatch.seconds();
  return result;
}

Result evaluate_needed(const Network& network, std::span<const Index> removed) {
  Result all = evaluate_loss(network, {.removed = removed});
  std::vector<Index> needed;
  for (std::size_t i = 0; i < all.k; ++i) {
    if (all.worth[i] > 0) needed.push_back(all.removed[i]);
  }
  return needed.size() == all.k ? all : evaluate_loss(network, {.removed = needed});
}

}  // namespace maxexposure
