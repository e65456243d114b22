#include "trips/closure.hpp"

#include <algorithm>
#include <iterator>
#include <memory>
#include <utility>

#include "dataset/records.hpp"
#include "maxexposure/errors.hpp"
#include "model/recount.hpp"
#include "support/sum.hpp"

namespace maxexposure {

std::vector<Index> newly_exposed_points(const Coverage& coverage, const Closure& closure) {
  std::vector<Index> points = closure.cut_off;
  points.insert(points.end(), closure.inside.begin(), closure.inside.end());
  std::erase_if(points, [&](Index point) {
    if (point >= coverage.point_count()) throw UsageError("the result is that of another dataset");
    return Network(coverage).is_already_exposed(coverage.group_of(point));
  });
  return points;
}

Result result_of_closure(const Dataset& dataset, std::span<const Index> removed, Closure closure) {
  Result result = evaluate_loss(dataset.coverage, {});
  result.removed = sorted_set(removed);
  result.k = result.removed.size();
  std::ranges::set_difference(Network(dataset.coverage).with_consequences(removed, dataset.protected_ranges),
                              result.removed, std::back_inserter(result.failed_with));
  Sum cut_off;
  for (const Index point : closure.cut_off) cut_off.add(dataset.sources->weight_of(point));
  Sum newly;
  for (const Index point : newly_exposed_points(dataset.coverage, closure)) {
    newly.add(dataset.sources->weight_of(point));
    ++result.exposed_points;
  }
  result.cut_off_weight = cut_off.value();
  result.newly_exposed_weight = newly.value();
  result.exposed_weight += newly.value();
  result.closure = std::make_shared<const Closure>(std::move(closure));
  return result;
}

std::vector<Fate> fates_of_points(const Coverage& coverage, const Result& loss,
                                  std::span<const Index> unbuilt) {
  const std::vector<Fate> of_groups =
      fates_of(coverage, loss.closure ? Loss{.absent = unbuilt} : loss_of(loss, unbuilt));
  std::vector<Fate> fates(coverage.has_points() ? coverage.point_count() : 0);
  for (Index point = 0; point < fates.size(); ++point) fates[point] = of_groups[coverage.group_of(point)];
  if (!loss.closure) return fates;
  for (const Index point : newly_exposed_points(coverage, *loss.closure)) fates[point] = Fate::newly_exposed;
  return fates;
}

}  // namespace maxexposure
