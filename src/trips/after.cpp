// Compares a travel table with one for the time after an event.
#include <cstdint>
#include <span>
#include <string>
#include <unordered_map>

#include <fmt/core.h>

#include "dataset/records.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/travel.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"
#include "trips/closure.hpp"

namespace maxexposure {
namespace {

std::vector<std::string> point_ids_of(const Dataset& dataset) {
  require_points(dataset);
  std::vector<std::string> ids(dataset.coverage.point_count());
  for (std::size_t point = 0; point < ids.size(); ++point) ids[point] = sources_of(dataset).point_id(point);
  return ids;
}

/// Without those of the assets.
std::vector<std::string> range_ids_of(const Dataset& dataset) {
  const std::span ids = std::span(dataset.range_ids).first(dataset.coverage.first_asset());
  return {ids.begin(), ids.end()};
}

/// For each of the later ids, its place among the earlier.
std::vector<Index> matches_of(const std::vector<std::string>& earlier, const std::vector<std::string>& later,
                              std::string_view noun) {
  std::unordered_map<std::string_view, Index> numbers;
  for (Index number = 0; number < earlier.size(); ++number) {
    if (numbers.emplace(earlier[number], number).second) continue;
    throw InputError(fmt::format("the id {} of a {} repeats, so the tables cannot be matched",
                                 in_quotes(earlier[number]), noun));
  }
  std::vector<Index> matches;
  matches.reserve(later.size());
  for (const std::string& id : later) {
    const auto found = numbers.find(id);
    if (found == numbers.end()) {
      throw InputError(fmt::format("the table after the event has the {} {}, which the one before it lacks{}",
                                   noun, in_quotes(id), suggestion(id, earlier)));
    }
    matches.push_back(found->second);
  }
  return matches;
}

}  // namespace

Cases hazard_after(const Dataset& before, const Dataset& after) {
  const Stopwatch stopwatch;
  const std::vector<Index> points = matches_of(point_ids_of(before), point_ids_of(after), "point");
  const std::vector<Index> ranges = matches_of(range_ids_of(before), range_ids_of(after), "range");
  const std::vector<char> has_failed = flags_of(before.coverage, before.failed_ranges);
  // The needs and the supplies are those from before the event.
  std::vector<std::uint64_t> supplies(before.coverage.point_count());
  for (Index point = 0; point < points.size(); ++point) {
    for (const Index range : after.coverage.ranges_of(after.coverage.group_of(point))) {
      if (has_failed[ranges[range]] == 0) supplies[points[point]] += before.coverage.supply_of(ranges[range]);
    }
  }

  Closure closure;
  std::size_t gained = 0;
  for (Index point = 0; point < supplies.size(); ++point) {
    const Index group = before.coverage.group_of(point);
    const bool was_covered = !Network(before.coverage).is_already_exposed(group);
    const bool is_covered = supplies[point] >= before.coverage.need_of(group);
    if (was_covered && !is_covered) closure.cut_off.push_back(point);
    gained += !was_covered && is_covered ? 1 : 0;
  }
  Cases found{.kind = Cases::Kind::after,
              .cases = {result_of_closure(before, {}, std::move(closure))},
              .skipped_rows = after.skipped_rows};
  found.cases[0].algorithm = "hazard";
  found.cases[0].seconds = stopwatch.seconds();
  if (gained > 0) {
    found.notes.push_back(
        fmt::format("the table after the event covers {} that the one before it does not, which still count "
                    "as exposed; are "
                    "the two swapped?",
                    counted(gained, "point")));
  }
  return found;
}

}  // namespace maxexposure
