#include "load/layer/holders.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "geometry/cover.hpp"
#include "gis/reprojection.hpp"
#include "load/layer/wrapping.hpp"
#include "load/source/read_places.hpp"
#include "maxexposure/errors.hpp"
#include "model/merge_ranges.hpp"

namespace maxexposure {

Claim settled_beside(Claim claim, bool is_on_earth, const std::string& noun, const Reader& reader) {
  const std::string& own = claim.source->crs;
  const std::string& common = reader.common().crs;
  const std::string flag = claim.source->flag("crs");
  if (is_planar(own.empty() ? common : own)) {
    claim.crs.reset();
    return claim;
  }
  overrule(claim, reader);
  if (claim.crs.has_value() == is_on_earth) return claim;
  if (!is_on_earth) {
    throw InputError(
        fmt::format("{}: it has a coordinate system, and {} have none; name that of the points and the "
                    "ranges, or compare the numbers as they are with {} planar",
                    claim.file, noun, flag));
  }
  if (common.empty() && claim.basis != Claim::Basis::silent) fail_for_no_system(claim, noun, wgs84(), flag);
  claim.crs = common.empty() ? wgs84() : crs_named(common, "--crs", reader.projector());
  return claim;
}

std::vector<Point> moved_among(const RowShapes& shapes, const Claim& claim, std::vector<Point> places,
                               const std::optional<Crs>& crs, const Reader& reader) {
  if (!shapes.crs || !crs) return places;
  Notes notes;
  check_datum(claim.file, places, *crs, *shapes.crs, claim.source->flag("crs"), notes);
  for (const std::string& note : notes) {
    if (std::ranges::count(reader.notes(), note) == 0) reader.notes().push_back(note);
  }
  move_places(places, *crs, *shapes.crs, reader.threads());
  return places;
}

Coverage holders_of(const RowShapes& shapes, std::span<const Index> things, std::vector<Point> places,
                    std::span<const double> weights, unsigned threads) {
  std::vector<Index> nowhere;
  for (Index place = 0; place < places.size(); ++place) {
    if (std::isfinite(places[place].x + places[place].y)) continue;
    nowhere.push_back(place);
    places[place] = {};  // The join takes only numbers.
  }
  const std::size_t count = shape_count(shapes.ranges);
  Layout layout{.points = std::move(places), .ranges = shapes.ranges};
  const std::vector<Index> copies =
      shapes.crs ? add_wrapped_copies(layout, *shapes.crs) : std::vector<Index>();
  Coverage coverage = cover_valid(layout, weights, threads);
  if (things.empty() && copies.empty() && nowhere.empty()) return coverage;

  std::vector<Index> owners(things.begin(), things.end());
  if (things.empty()) {
    owners.resize(count);
    std::iota(owners.begin(), owners.end(), Index{0});
  }
  for (const Index original : copies) owners.push_back(owners[original]);
  const std::size_t thing_count = owners.empty() ? 0 : std::ranges::max(owners) + std::size_t{1};
  return merge_ranges(coverage, owners, thing_count, weights, nowhere);
}

}  // namespace maxexposure
