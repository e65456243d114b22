#include "model/recount.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "support/stopwatch.hpp"
#include "support/sum.hpp"

namespace maxexposure {

Result evaluate_loss(const Network& network, const Loss& loss, Worth worth, const Attend& attend) {
  const Coverage& coverage = network.coverage();
  Result result;
  result.algorithm = "evaluate";
  result.removed = sorted_set(loss.removed);
  result.k = result.removed.size();
  const Loss sorted{
      .removed = result.removed, .absent = loss.absent, .protected_ranges = loss.protected_ranges};
  const Exposure exposure = exposure_of(network, sorted);
  result.worth = worth == Worth::counted ? worth_of(network, sorted, exposure.newly, attend)
                                         : std::vector(result.k, std::nan(""));
  if (!coverage.dependencies().empty()) {
    const GoneRanges gone = gone_in(network, sorted);
    std::ranges::copy_if(gone.after, std::back_inserter(result.failed_with), [&](Index range) {
      return !std::ranges::binary_search(result.removed, range) &&
             !std::ranges::binary_search(gone.before, range);
    });
  }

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

Result evaluate_needed(const Network& network, std::span<const Index> removed,
                       std::span<const Index> protected_ranges, const Attend& attend) {
  Result all = evaluate_loss(network, {.removed = removed, .protected_ranges = protected_ranges},
                             Worth::counted, attend);
  if (std::ranges::count(all.worth, 0) == 0) return all;
  const std::vector<Index> needed =
      needed_of(network, {.removed = all.removed, .protected_ranges = protected_ranges}, all.worth, attend);
  return evaluate_loss(network, {.removed = needed, .protected_ranges = protected_ranges}, Worth::counted,
                       attend);
}

}  // namespace maxexposure
