#include "model/recount.hpp"

#include <algorithm>
#include <memory>

#include "support/stopwatch.hpp"
#include "support/sum.hpp"

namespace maxexposure {
namespace {

/// `groups` are the exposed ones. Those without a removed range were exposed already.
Result count(const Coverage& coverage, std::span<const Index> removed, std::span<const Index> groups) {
  const std::vector<char> is_removed = flags_of(coverage, removed);
  Result result;
  result.algorithm = "evaluate";
  result.removed = sorted_set(removed);
  result.k = result.removed.size();
  // NOLINTNEXTLINE(*-c-arrays): only those of the removed ranges are set, as there may be a million others.
  const auto positions = std::make_unique_for_overwrite<Index[]>(coverage.range_count());
  for (Index i = 0; i < result.k; ++i) positions[result.removed[i]] = i;

  Sum exposed;
  Sum already_exposed;
  Sum newly_exposed;
  std::vector<Sum> worth(result.k);
  for (const Index group : groups) {
    const double weight = coverage.weight_of(group);
    bool is_new = false;
    for (const Index range : removed.empty() ? removed : coverage.ranges_of(group)) {
      if (is_removed[range] == 0) continue;
      worth[positions[range]].add(weight);
      is_new = true;
    }
    exposed.add(weight);
    (is_new ? newly_exposed : already_exposed).add(weight);
    result.exposed_points += coverage.point_count_of(group);
  }
  result.worth.resize(result.k);
  std::ranges::transform(worth, result.worth.begin(), &Sum::value);
  result.exposed_weight = exposed.value();
  result.newly_exposed_weight = newly_exposed.value();
  result.already_exposed_weight = already_exposed.value();
  result.total_weight = coverage.total_weight();
  return result;
}

}  // namespace

Result evaluate(const Coverage& coverage, std::span<const Index> removed) {
  const Stopwatch stopwatch;
  Result result = count(coverage, removed, exposed_groups(coverage, removed));
  result.seconds = stopwatch.seconds();
  return result;
}

Result evaluate_without(const Coverage& coverage, std::span<const Index> absent,
                        std::span<const Index> removed) {
  std::vector<Index> gone(absent.begin(), absent.end());
  gone.insert(gone.end(), removed.begin(), removed.end());
  return count(coverage, removed, exposed_groups(coverage, gone));
}

Result evaluate_needed(const Coverage& coverage, std::span<const Index> removed) {
  Result all = count(coverage, removed, exposed_groups(coverage, removed));
  std::vector<Index> needed;
  for (std::size_t i = 0; i < all.k; ++i) {
    if (all.worth[i] > 0) needed.push_back(all.removed[i]);
  }
  return needed.size() == all.k ? all : count(coverage, needed, exposed_groups(coverage, needed));
}

}  // namespace maxexposure
