#include "dataset/stored/stored_coverage.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/coverage_builder.hpp"
#include "model/exposure.hpp"

namespace maxexposure::stored {
namespace {

static_assert(sizeof(Supply) == 4 && sizeof(Dependency) == 8);

// The names are what is stored. These are in the order of the enumerators.
constexpr auto kLosableNames = std::to_array<std::string_view>({"all", "assets", "ranges"});

/// An empty list stands for 1 each.
Json pack_amounts(std::size_t count, const auto& amount_of) {
  std::vector<Supply> amounts(count);
  for (Index i = 0; i < count; ++i) amounts[i] = amount_of(i);
  if (std::ranges::all_of(amounts, [](Supply amount) { return amount == 1; })) amounts.clear();
  return pack(amounts);
}

Coverage with_stored_rules(Coverage coverage, const Json& json) {
  const auto supplies = unpack<Supply>(json.at("supplies"));
  if (!supplies.empty()) coverage = coverage.with_supplies(supplies);
  const std::size_t asset_count = json.at("asset_count");
  const auto dependencies = unpack<Dependency>(json.at("dependencies"));
  const auto* const losable = std::ranges::find(kLosableNames, json.at("losable").get<std::string>());
  require(losable != kLosableNames.end() && asset_count <= kMostItems);
  if (asset_count == 0 && dependencies.empty() && losable == kLosableNames.begin()) return coverage;
  return coverage.with_causes(asset_count, dependencies,
                              static_cast<Losable>(losable - kLosableNames.begin()));
}

}  // namespace

Json pack_coverage(const Coverage& coverage) {
  CoverageBuilder::Groups groups;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    const std::span ranges = coverage.ranges_of(group);
    groups.ranges.insert(groups.ranges.end(), ranges.begin(), ranges.end());
    groups.starts.push_back(groups.ranges.size());
    groups.weights.push_back(coverage.weight_of(group));
    groups.point_counts.push_back(coverage.point_count_of(group));
  }
  groups.group_of_point.resize(coverage.has_points() ? coverage.point_count() : 0);
  for (Index point = 0; point < groups.group_of_point.size(); ++point)
    groups.group_of_point[point] = coverage.group_of(point);
  const std::span dependencies = coverage.dependencies();
  return {
      {"range_count", coverage.first_asset()},
      {"starts", pack(groups.starts)},
      {"ranges", pack(groups.ranges)},
      {"weights", pack(groups.weights)},
      {"point_counts", pack(groups.point_counts)},
      {"group_of_point", pack(groups.group_of_point)},
      {"has_whole_weights", coverage.has_whole_weights()},
      {"needs", pack_amounts(coverage.group_count(), [&](Index group) { return coverage.need_of(group); })},
      {"supplies",
       pack_amounts(coverage.first_asset(), [&](Index range) { return coverage.supply_of(range); })},
      {"are_points_apart", Network(coverage).fragile_roads() != nullptr},
      {"asset_count", coverage.asset_count()},
      {"dependencies", pack(std::vector(dependencies.begin(), dependencies.end()))},
      {"losable", kLosableNames.at(static_cast<std::size_t>(coverage.losable()))}};
}

Coverage unpack_coverage(const Json& json) {
  const bool has_rules = json.contains("needs");
  Coverage coverage = CoverageBuilder::from_groups(
      {.range_count = json.at("range_count"),
       .starts = unpack<std::size_t>(json.at("starts")),
       .ranges = unpack<Index>(json.at("ranges")),
       .weights = unpack<double>(json.at("weights")),
       .point_counts = unpack<std::size_t>(json.at("point_counts")),
       .group_of_point = unpack<Index>(json.at("group_of_point")),
       .has_whole_weights = json.at("has_whole_weights"),
       .needs = has_rules ? unpack<Supply>(json["needs"]) : std::vector<Supply>(),
       .are_points_apart = json.value("are_points_apart", false)});
  if (has_rules) return with_stored_rules(std::move(coverage), json);
  return coverage;
}

}  // namespace maxexposure::stored
