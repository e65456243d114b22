#include "load/candidates/widening.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include <fmt/core.h>

#include "dataset/assets.hpp"
#include "dataset/road_assets.hpp"
#include "dataset/trips.hpp"
#include "load/candidates/made_rows.hpp"
#include "model/coverage_builder.hpp"
#include "roads/fragile_travel.hpp"
#include "support/step_meter.hpp"

namespace maxexposure {
namespace {

/// Gives the ranges and the assets their numbers in the wider dataset.
struct Renumbering {
  Index first_made;
  Index made_count;

  Index operator()(Index range) const { return range < first_made ? range : range + made_count; }
  void apply_to(std::vector<Index>& ranges) const { std::ranges::transform(ranges, ranges.begin(), *this); }
};

/// Which ranges hold which points, without any rule. The lists are joined once for each pair of groups.
Coverage side_by_side(const Coverage& own, const MadeRanges& made, std::span<const double> weights,
                      const Effort& effort) {
  constexpr Index kLeftOut = ~Index{0};
  std::vector<Index> numbers(made.coverage.range_count(), kLeftOut);
  auto count = static_cast<Index>(own.first_asset());
  for (const Index range : made.kept) numbers[range] = count++;

  StepMeter meter(effort.on_step, "grouping the points", own.point_count());
  CoverageBuilder::Part part;
  part.reserve(own.point_count());
  std::unordered_map<std::uint64_t, Index> group_of_pair;
  std::vector<Index> ranges;
  for (Index point = 0; point < own.point_count(); ++point) {
    meter.count(point);
    const Index first = own.group_of(point);
    const Index second = made.coverage.group_of(point);
    const auto [found, is_new] = group_of_pair.try_emplace(std::uint64_t{first} << 32U | second);
    if (is_new) {
      ranges.assign(own.ranges_of(first).begin(), own.ranges_of(first).end());
      for (const Index range : made.coverage.ranges_of(second)) {
        if (numbers[range] != kLeftOut) ranges.push_back(numbers[range]);
      }
      found->second = part.group_of(ranges);
    }
    part.add(point, found->second);
  }
  return CoverageBuilder(own.point_count(), count, weights).build({&part, 1}, effort.threads);
}

/// With the needs, the supplies and the causes of `own`.
Coverage with_rules_of(const Coverage& own, Coverage wide, const MadeRanges& made, Renumbering renumbered,
                       std::span<const double> weights) {
  std::vector<Supply> supplies(wide.range_count(), made.amounts.supply);
  for (Index range = 0; range < own.first_asset(); ++range) supplies[range] = own.supply_of(range);
  const auto is_one = [](Supply amount) { return amount == 1; };
  if (!std::ranges::all_of(supplies, is_one)) wide = wide.with_supplies(supplies);

  std::vector<Supply> needs(own.point_count());
  for (Index point = 0; point < needs.size(); ++point) needs[point] = own.need_of(own.group_of(point));
  if (!std::ranges::all_of(needs, is_one)) wide = wide.with_needs(needs, weights);

  if (own.asset_count() == 0 && own.dependencies().empty() && own.losable() == Losable::all) return wide;
  std::vector<Dependency> dependencies;
  for (const auto [range, cause] : own.dependencies())
    dependencies.push_back({.range = renumbered(range), .cause = renumbered(cause)});
  return wide.with_causes(own.asset_count(), dependencies, own.losable());
}

std::vector<std::string> free_ids(std::span<const std::string> wanted, std::span<const std::string> own) {
  std::unordered_set<std::string> taken(own.begin(), own.end());
  std::unordered_map<std::string_view, std::size_t> clashes;
  std::vector<std::string> ids;
  for (const std::string& name : wanted) {
    std::string id = name;
    while (!taken.insert(id).second) id = fmt::format("{} ({})", name, ++clashes[name] + 1);
    ids.push_back(std::move(id));
  }
  return ids;
}

/// The made ranges were searched with all roads open, so those that have failed are closed again.
void restore_fragile_roads(Dataset& wide) {
  if (road_assets_of(wide).parts.empty()) return;
  std::shared_ptr roads =
      fragile_roads_on(wide.trips->travel, wide.trips->limits.costs[0], wide.assets->roads);
  wide.coverage = CoverageBuilder::with_roads(wide.coverage, std::move(roads), wide.sources->weights);
  if (!wide.failed_ranges.empty()) wide.coverage = wide.coverage.without(wide.failed_ranges);
}

}  // namespace

std::shared_ptr<const Travel> travel_with(const std::shared_ptr<const Travel>& travel, TripEnds ends,
                                          std::span<const Spot> spots, double delay, const Effort& effort) {
  for (const Spot spot : spots) {
    ends.facilities.push_back(spot);
    ends.ranges.push_back(static_cast<Index>(ends.range_count++));
    ends.delays.push_back(delay);
  }
  return std::make_shared<const Travel>(std::shared_ptr<const Roads>(travel, &travel->roads()),
                                        std::move(ends), effort);
}

Dataset widened(const Dataset& dataset, const MadeRanges& made, const Effort& effort) {
  const Coverage& own = dataset.coverage;
  const std::span weights = sources_of(dataset).weights;
  const Renumbering renumbered{.first_made = static_cast<Index>(own.first_asset()),
                               .made_count = static_cast<Index>(made.ids.size())};
  Dataset wide = dataset;
  wide.coverage = with_rules_of(own, side_by_side(own, made, weights, effort), made, renumbered, weights);

  const std::vector<std::string> ids = free_ids(made.ids, dataset.range_ids);
  wide.range_ids.insert(wide.range_ids.begin() + renumbered.first_made, ids.begin(), ids.end());
  if (!wide.costs.empty())
    wide.costs.insert(wide.costs.begin() + renumbered.first_made, ids.size(), made.amounts.cost);
  renumbered.apply_to(wide.protected_ranges);
  renumbered.apply_to(wide.failed_ranges);
  if (dataset.assets) {
    Assets assets = *dataset.assets;
    if (assets.places) renumbered.apply_to(assets.places->ranges);
    wide.assets = std::make_shared<const Assets>(std::move(assets));
  }
  add_made_rows(dataset, made, ids, wide);
  if (travel_of(dataset) != nullptr) {
    Trips trips = *dataset.trips;
    trips.travel = travel_with(trips.travel, trips.travel->ends(), made.spots, made.amounts.delay, effort);
    wide.trips = std::make_shared<const Trips>(std::move(trips));
    restore_fragile_roads(wide);
  }
  return wide;
}

}  // namespace maxexposure
