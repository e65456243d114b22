#include "report/shadings.hpp"

#include <algorithm>
#include <array>

#include "answers/wording.hpp"
#include "support/text.hpp"
#include "trips/depths.hpp"
#include "trips/nearest.hpp"

namespace maxexposure {
namespace {

// Blue is covered, and warm is not. Each grows darker away from the limit between them.
constexpr std::array kBlues = {"#8fbadb", "#3f82b8", "#16497a"};
constexpr std::array kWarms = {"#f5a54a", "#d9480f", "#7a1f05"};

/// The ends of all bands but the last: the first limit, and at most two on each side of it.
std::vector<double> band_ends(const Limits& limits) {
  const double main = limits.costs[0];
  std::vector<double> ends = limits.costs;
  if (std::ranges::min(ends) == main) ends.push_back(main / 2);
  if (std::ranges::max(ends) == main) ends.push_back(main * 1.5);
  std::ranges::sort(ends);
  ends.erase(std::ranges::unique(ends).begin(), ends.end());
  const std::ptrdiff_t middle = std::ranges::find(ends, main) - ends.begin();
  return {ends.begin() + std::max<std::ptrdiff_t>(0, middle - 2),
          ends.begin() + std::min(std::ssize(ends), middle + 3)};
}

Shading by_trip(const Dataset& dataset) {
  const Limits& limits = dataset.trips->limits;
  std::vector<double> ends = band_ends(limits);
  const std::size_t main = std::ranges::find(ends, limits.costs[0]) - ends.begin();
  const auto text = [&](double cost) { return with_unit(readable(limits.told(cost)), limits.unit); };
  Shading shading{.title = dataset.coverage.has_needs() ? "How soon the first comes" : "How soon",
                  .shades = {},
                  .of_point = {}};
  for (std::size_t band = 0; band < ends.size(); ++band) {
    shading.shades.push_back({.label = "Up to " + text(ends[band]),
                              .colour = band <= main ? kBlues.at(main - band) : kWarms.at(band - main - 1)});
  }
  shading.shades.push_back(
      {.label = "Over " + text(ends.back()), .colour = kWarms.at(ends.size() - main - 1)});
  if (travel_of(dataset) != nullptr) std::ranges::transform(ends, ends.begin(), with_tolerance);
  for (const Trip trip : nearest_trips(dataset, {}).before)
    shading.of_point.push_back(
        static_cast<std::uint8_t>(std::ranges::lower_bound(ends, trip.cost) - ends.begin()));
  return shading;
}

Shading by_depth(const Dataset& dataset) {
  const Coverage& coverage = dataset.coverage;
  Shading shading{.title = "How deeply",
                  .shades = {{"Three or more", kBlues[2]},
                             {"Two", kBlues[1]},
                             {"One", kBlues[0]},
                             {"Uncovered", kWarms[1]}},
                  .of_point = {}};
  for (Index point = 0; point < coverage.point_count(); ++point) {
    const std::size_t depth = std::min(coverage.ranges_of(coverage.group_of(point)).size(), kDeepest);
    shading.of_point.push_back(static_cast<std::uint8_t>(kDeepest - depth));
  }
  return shading;
}

/// The same with needs, where a point may be short though it gets something.
Shading by_supply(const Coverage& coverage) {
  Shading shading{.title = "Whether it is enough",
                  .shades = {{"Enough without any two", kBlues[2]},
                             {"Short without two", kBlues[1]},
                             {"Short without one", kBlues[0]},
                             {"Short", kWarms[0]},
                             {"Gets nothing", kWarms[1]}},
                  .of_point = {}};
  for (Index point = 0; point < coverage.point_count(); ++point) {
    const Index group = coverage.group_of(point);
    PointCover cover;
    for (const Index range : coverage.ranges_of(group)) cover.add(coverage.supply_of(range));
    const std::size_t depth = cover.depth(coverage.need_of(group));
    const bool gets_nothing = depth == 0 && cover.is_empty();
    shading.of_point.push_back(static_cast<std::uint8_t>(gets_nothing ? kDeepest + 1 : kDeepest - depth));
  }
  return shading;
}

}  // namespace

std::vector<Shading> shadings_of(const Dataset& dataset) {
  if (!dataset.coverage.has_points()) return {};
  const bool has_needs = dataset.coverage.has_needs();
  std::vector<Shading> all = {has_needs ? by_supply(dataset.coverage) : by_depth(dataset)};
  // With needs, a short trip from the nearest does not mean that a point is covered, so it is not shown
  // first.
  if (dataset.trips) all.insert(has_needs ? all.end() : all.begin(), by_trip(dataset));
  return all;
}

}  // namespace maxexposure
