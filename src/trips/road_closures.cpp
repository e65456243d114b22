// What closed roads expose: those that pass a test, and those in each area of a hazard.
#include <algorithm>
#include <atomic>
#include <iterator>
#include <set>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "dataset/records.hpp"
#include "dataset/road_assets.hpp"
#include "dataset/road_tests.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/travel.hpp"
#include "platform/parallel.hpp"
#include "questions/cases/cases.hpp"
#include "roads/closure_search.hpp"
#include "support/stopwatch.hpp"
#include "support/sum.hpp"
#include "support/text.hpp"
#include "table/row.hpp"
#include "trips/closure.hpp"

namespace maxexposure {
namespace {

const Trips& road_trips_of(const Dataset& dataset, std::string_view flag) {
  if (travel_of(dataset) != nullptr) return *dataset.trips;
  if (dataset.roads_source.empty()) throw UsageError(fmt::format("{} needs --roads", flag));
  throw UsageError(
      fmt::format("{} needs the roads, which a dataset keeps only with its rows, and not in a merge", flag));
}

/// Counts one loss after another.
class ClosureCounter {
 public:
  ClosureCounter(const Dataset& dataset, const OnStep& on_step)
      : dataset_(dataset),
        network_(dataset.coverage),
        roads_(road_assets_of(dataset)),
        search_(*dataset.trips->travel, dataset.trips->limits.costs[0], dataset.failed_ranges,
                roads_.closed_by(dataset.failed_ranges), on_step) {}

  /// `inside` is ascending.
  Result count(std::span<const Index> removed, const ClosedRoads& closed, std::vector<Index> inside,
               StepMeter& meter) {
    const std::vector<Index> lost = with_closed_causes(removed, closed);
    std::vector<Sum> worth(lost.size());
    const auto is_inside = [&](Index point) { return std::ranges::binary_search(inside, point); };
    const auto add_worth = [&](Index removal, Index point) {
      if (!is_inside(point))
        worth[std::ranges::lower_bound(lost, removal) - lost.begin()].add(dataset_.sources->weight_of(point));
    };
    std::vector<Index> cut_off = network_.is_plain() ? search_.newly_exposed(dataset_.coverage, lost, closed,
                                                                             meter, {.take = add_worth})
                                                     : exposed_with_repairs(lost, closed, meter, add_worth);
    std::erase_if(cut_off, is_inside);

    Result result = result_of_closure(
        dataset_, lost,
        {.cut_off = std::move(cut_off), .inside = std::move(inside), .parts = closed.parts()});
    for (const Sum& each : worth) result.worth.push_back(each.value());
    const RoadNetwork& lines = dataset_.trips->travel->roads().network;
    Sum metres;
    for (const auto [from, to] : closed.parts()) metres.add(lines.metres_between(from, to));
    result.closed_length = metres.value();
    return result;
  }

 private:
  /// A fragile road on which something depends is lost once any of it is closed. Ascending.
  [[nodiscard]] std::vector<Index> with_closed_causes(std::span<const Index> removed,
                                                      const ClosedRoads& closed) const {
    std::vector<Index> lost(removed.begin(), removed.end());
    const auto is_closed = [&](RoadPart part) { return !closed.lets_pass(part.from, part.to); };
    for (std::size_t road = 0; road < roads_.parts.size(); ++road) {
      const auto asset = static_cast<Index>(roads_.first_asset + road);
      const bool can_fail = !std::ranges::binary_search(dataset_.protected_ranges, asset);
      if (can_fail && !network_.dependants_of(asset).empty() &&
          std::ranges::any_of(roads_.parts[road], is_closed))
        lost.push_back(asset);
    }
    return sorted_set(lost);
  }

  std::vector<Index> exposed_by(std::span<const Index> lost, const ClosedRoads& closed, StepMeter& meter) {
    const std::vector<Index> gone = network_.with_consequences(lost, dataset_.protected_ranges);
    return search_.newly_exposed(dataset_.coverage, gone, closed.with(roads_.closed_by(gone)), meter, {});
  }

  /// With needs or causes, the loss is counted again without each removal, to tell `take` whom that covers.
  std::vector<Index> exposed_with_repairs(const std::vector<Index>& lost, const ClosedRoads& closed,
                                          StepMeter& meter, const Forest::TakeRegained& take) {
    std::vector<Index> exposed = exposed_by(lost, closed, meter);
    if (exposed.empty()) return exposed;
    for (const Index removal : lost) {
      meter.attend();
      std::vector<Index> rest = lost;
      std::erase(rest, removal);
      std::vector<Index> regained;
      std::ranges::set_difference(exposed, exposed_by(rest, closed, meter), std::back_inserter(regained));
      for (const Index point : regained) take(removal, point);
    }
    return exposed;
  }

  const Dataset& dataset_;
  Network network_;
  RoadAssets roads_;
  ClosureSearch search_;
};

/// For each area, ascending.
std::vector<std::vector<Index>> points_of_areas(const Areas& areas) {
  std::vector<std::vector<Index>> points(areas.ids.size());
  if (!areas.points) return points;
  const Coverage& holders = *areas.points;
  for (Index point = 0; point < holders.point_count(); ++point) {
    for (const Index area : holders.ranges_of(holders.group_of(point))) points[area].push_back(point);
  }
  return points;
}

/// `hit` has the ranges that each area fails, and `is_spared` a flag for each row of the roads, or none.
void count_areas(const Dataset& dataset, const Areas& areas, std::span<const std::vector<Index>> hit,
                 const std::vector<char>& is_spared, const TravelOptions& options,
                 std::span<Result> results) {
  constexpr std::size_t kAreasPerWorker = 50;  // Each starts with a search of the whole network.
  std::vector<std::vector<Index>> inside = points_of_areas(areas);
  StepMeter meter(options.on_step, "closing the roads of each area", results.size());
  const OnStep attend = [&](std::string_view /*step*/, double /*share*/) { meter.attend(); };
  std::atomic<std::size_t> next = 0;
  const std::size_t workers =
      std::min<std::size_t>(thread_count(options.threads), 1 + results.size() / kAreasPerWorker);
  parallel_for(workers, options.threads, [&](std::size_t /*worker*/) {
    ClosureCounter counter(dataset, attend);
    for (std::size_t area = next++; area < results.size(); area = next++) {
      meter.report(area);
      const ClosedRoads closed =
          roads_within(dataset.trips->travel->roads(), areas.polygons[area], is_spared);
      results[area] = counter.count(hit[area], closed, std::move(inside[area]), meter);
    }
  });
}

bool says_bridge(const std::string& value) {
  return !value.empty() && !is_listed(key_of(value), "no n f false 0");
}

/// As a shell takes it. The column may say "yes", or name each bridge.
std::string test_for_bridges(const Table& table, Column column) {
  std::set<std::string> bridges;
  std::set<std::string> others;
  for (const std::string& value : texts_of(table, column))
    (says_bridge(value) ? bridges : others).insert(printable(value));
  const std::string name = printable(table.fields[column].name);
  if (bridges.size() == 1) return fmt::format("{}={}", name, *bridges.begin());
  return fmt::format("'{}!={}'", name, fmt::join(others, ","));
}

constexpr std::size_t kMostTried = 10;

/// Whether any of these cases comes out otherwise with the bridges open.
bool do_bridges_matter(const Dataset& dataset, const Areas& areas, const Cases& found,
                       std::span<const std::size_t> cases, const std::vector<char>& is_bridge,
                       const TravelOptions& options) {
  if (cases.size() > kMostTried) return true;
  ClosureCounter counter(dataset, options.on_step);
  StepMeter meter(options.on_step, "trying the bridges", cases.size());
  return std::ranges::any_of(cases, [&](std::size_t i) {
    const Result& closed = found.cases[i];
    const auto area = std::ranges::find(areas.ids, found.areas[i]) - areas.ids.begin();
    const ClosedRoads roads = roads_within(dataset.trips->travel->roads(), areas.polygons[area], is_bridge);
    return counter.count(closed.removed, roads, closed.closure->inside, meter).exposed_weight !=
           closed.exposed_weight;
  });
}

/// A flood's outline mostly follows the river under them.
void note_closed_bridges(const Dataset& dataset, const Areas& areas, const TravelOptions& options,
                         Cases& found) {
  const Table& table = *dataset.trips->road_rows;
  const auto field =
      std::ranges::find(table.fields, "bridge", [](const Field& each) { return key_of(each.name); });
  if (field == table.fields.end()) return;
  const Column column = field - table.fields.begin();
  const RoadNetwork& network = dataset.trips->travel->roads().network;
  std::vector<char> is_bridge;
  for (const std::string& value : texts_of(table, column)) is_bridge.push_back(says_bridge(value) ? 1 : 0);
  const auto is_of_bridge = [&](RoadPart part) {
    return is_bridge[network.roads[network.road_at(static_cast<Index>(part.from))].row] != 0;
  };
  std::vector<std::size_t> cases;
  for (std::size_t i = 0; i < found.cases.size() && cases.size() <= kMostTried; ++i) {
    if (std::ranges::any_of(found.cases[i].closure->parts, is_of_bridge)) cases.push_back(i);
  }
  if (cases.empty() || !do_bridges_matter(dataset, areas, found, cases, is_bridge, options)) return;
  found.notes.push_back(
      fmt::format("the area {} closes bridges too; if they stand above the water, add --roads-spared {}",
                  in_quotes(found.areas[cases[0]]), test_for_bridges(table, column)));
}

}  // namespace

Result evaluate_closed(const Dataset& dataset, std::span<const Index> removed,
                       std::span<const std::string> tests, const TravelOptions& options) {
  const Stopwatch stopwatch;
  const RoadNetwork& network = road_trips_of(dataset, "--close").travel->roads().network;
  if (tests.empty()) throw UsageError("--close needs a test, such as name=High Street");
  flags_of(dataset.coverage, removed);
  Notes notes;
  const ClosedRoads closed = whole_roads(network, roads_where(dataset, tests, "--close", false, notes));
  if (closed.parts().empty())
    notes.emplace_back("the roads that pass --close are not open to this --travel anyway");
  StepMeter meter(options.on_step, "closing the roads", 1);
  Result result = ClosureCounter(dataset, options.on_step).count(removed, closed, {}, meter);
  result.notes = std::move(notes);
  result.seconds = stopwatch.seconds();
  return result;
}

Cases hazard_on_roads(const Dataset& dataset, const Areas& areas, std::span<const std::string> spared_roads,
                      std::size_t count, const TravelOptions& options) {
  const Stopwatch stopwatch;
  road_trips_of(dataset, "--roads-spared");
  if (!areas.points || areas.points->point_count() != dataset.coverage.point_count() ||
      areas.points->range_count() != areas.ids.size() || areas.polygons.size() != areas.ids.size())
    throw UsageError("to close roads, the areas must be from load_areas, for the same dataset");
  Notes notes;
  std::vector<char> is_spared;
  if (!spared_roads.empty()) {
    is_spared = roads_where(dataset, spared_roads, "--roads-spared", true, notes);
    if (std::ranges::count(is_spared, 1) == 0)
      notes.emplace_back("no road passes --roads-spared, so none is spared");
  }
  std::vector<Index> spared = dataset.protected_ranges;
  std::ranges::copy(dataset.failed_ranges, std::back_inserter(spared));

  Cases found = solver::worst_areas(dataset.coverage, areas, spared, count,
                                    [&](const auto& hit, std::span<Result> results) {
                                      count_areas(dataset, areas, hit, is_spared, options, results);
                                    });
  std::ranges::move(notes, std::back_inserter(found.notes));
  if (spared_roads.empty()) note_closed_bridges(dataset, areas, options, found);
  for (Result& each : found.cases) each.seconds = stopwatch.seconds();
  return found;
}

}  // namespace maxexposure
