#include "load/candidates/space.hpp"

#include <algorithm>
#include <cmath>
#include <variant>

#include <fmt/core.h>

#include "dataset/records.hpp"
#include "dataset/trips.hpp"
#include "geometry/earth.hpp"
#include "gis/reprojection.hpp"
#include "maxexposure/errors.hpp"
#include "support/text.hpp"
#include "text/units.hpp"

namespace maxexposure {

double CandidateSpace::length_in(const std::string& text, std::string_view flag) const {
  const Length length = parse_length(text, flag);
  if (length.number == 0)
    throw UsageError(fmt::format("{} {}: give a length above zero", flag, in_quotes(text)));
  if (is_on_earth && !length.unit) {
    throw UsageError(fmt::format("{0} {1} needs a unit on Earth ({2}), as in {1}m or {1}km", flag,
                                 trimmed(text), kUnitList));
  }
  if (length.unit && !counts_in_metres) {
    throw UsageError(
        fmt::format("{} has a unit, but it is in the unit of the coordinates here; leave the unit out{}",
                    flag, crs ? "" : ", or name their system with --crs"));
  }
  return std::min(length.number * (length.unit ? length.unit->metres : 1), 1e300);
}

std::string CandidateSpace::text_of(double length) const {
  if (!counts_in_metres) return readable(length);
  return length < 1000 ? readable(length) + " m" : readable(length / 1000) + " km";
}

double CandidateSpace::distance(Point a, Point b) const {
  return is_on_earth ? geodesic_metres(a, b) : std::hypot(b.x - a.x, b.y - a.y);
}

CandidateSpace space_of(const Dataset& dataset, bool is_for_disks) {
  CandidateSpace earth{.crs = wgs84(), .is_on_earth = true, .counts_in_metres = true};
  if (const Travel* const travel = travel_of(dataset)) {
    if (travel->roads().network.is_on_earth) return earth;
    // A limit with a unit takes the roads to be in metres.
    return {.counts_in_metres = !dataset.trips->limits.unit.empty()};
  }
  const Sources& sources = sources_of(dataset);
  const std::optional<Crs>& crs = sources.ranges.crs;
  if (crs && (crs->is_geographic || is_for_disks)) return earth;
  return {.crs = crs,
          .is_on_line = sources.shapes && std::holds_alternative<std::vector<Interval>>(*sources.shapes),
          .counts_in_metres = crs && crs->counts_in_metres};
}

std::vector<Point> points_in(const CandidateSpace& space, const Dataset& dataset, unsigned threads) {
  const Sources& sources = sources_of(dataset);
  std::vector<Point> points = sources.places;
  const std::optional<Crs>& own = sources.points.crs;
  if (own && space.crs && own != space.crs && !move_places(points, *own, *space.crs, threads).empty())
    throw InputError(fmt::format("a point is nowhere in {}; --point-crs sets another system", own->name));
  return points;
}

void check_spacing(const CandidateSpace& space, double spacing, std::span<const Point> places) {
  constexpr double kMostSteps = 1e12;  // From the origin. A double then tells a ten-thousandth of a step.
  constexpr double kMetresRoundEarth = 4e7;
  double farthest = space.is_on_earth ? kMetresRoundEarth : 0;
  for (const Point place : places) farthest = std::max({farthest, std::abs(place.x), std::abs(place.y)});
  if (farthest / spacing <= kMostSteps) return;
  throw UsageError(fmt::format("a spacing of {} is too fine for coordinates as great as {}; raise --spacing",
                               space.text_of(spacing), space.text_of(farthest)));
}

void check_candidate_count(std::size_t count) {
  constexpr std::size_t kMostCandidates = 1'000'000;
  if (count <= kMostCandidates) return;
  throw LimitError(fmt::format("--candidates-at would make more than {}; make fewer with a wider --spacing",
                               counted(kMostCandidates, "candidate")));
}

}  // namespace maxexposure
