// Compares a travel table with one for the time after an event.
#include <algorithm>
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
  const std::vector<Index> ranges = matches_of(before.range_ids, after.range_ids, "range");
  const std::vector<char> has_failed = flags_of(before.coverage, before.failed_ranges);
  std::vector<char> is_reached(before.coverage.point_count());
  for (Index point = 0; point < points.size(); ++point) {
    const auto stands = [&](Index range) { return has_failed[ranges[range]] == 0; };
    if (std::ranges::any_of(after.coverage.ranges_of(after.coverage.group_of(point)), stands))
      is_reached[points[point]] = 1;
  }

  Closure closure;
  std::size_t gained = 0;
  for (Index point = 0; point < is_reached.size(); ++point) {
    const bool was_reached = !Network(before.coverage).is_already_exposed(before.coverage.group_of(point));
    if (was_reached && is_reached[point] == 0) closure.cut_off.push_back(point);
    gained += !was_reached && is_reached[point] != 0 ? 1 : 0;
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
