#include "load/hazard/areas.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "geometry/cover.hpp"
#include "geometry/outline.hpp"
#include "gis/reprojection.hpp"
#include "load/layer/layer.hpp"
#include "load/layer/wrapping.hpp"
#include "load/source/left_out.hpp"
#include "load/source/read_places.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

/// The sites' system is settled already, and the areas' must go with it.
Claim settled(Claim claim, const Sites& sites, const Reader& reader) {
  const std::string& own = claim.source->crs;
  const std::string& common = reader.common().crs;
  const std::string flag = claim.source->flag("crs");
  if (is_planar(own.empty() ? common : own)) {
    claim.crs.reset();
    return claim;
  }
  overrule(claim, reader);
  if (claim.crs.has_value() == sites.is_on_earth) return claim;
  if (!sites.is_on_earth) {
    throw InputError(fmt::format(
        "{}: it has a coordinate system, and the sites have none; name that of the points and the "
        "ranges, or compare the numbers as they are with {} planar",
        claim.file, flag));
  }
  if (common.empty() && claim.basis != Claim::Basis::silent)
    fail_for_no_system(claim, "the sites", wgs84(), flag);
  claim.crs = common.empty() ? wgs84() : crs_named(common, "--crs", reader.projector());
  return claim;
}

/// An edge is straight in the area's own system, and may bend on a map. A ring that kept only its corners
/// would then seem to hold a site that it misses.
std::vector<Point> with_short_edges(const std::vector<Point>& ring, const Crs& crs) {
  constexpr double kMostPieces = 64;
  const double longest = crs.is_geographic ? 0.05 : 5000;  // About 5 km, which bends by a metre or so.
  std::vector<Point> corners;
  for (const Point to : ring) {
    const Point from = corners.empty() ? to : corners.back();
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    const auto pieces = static_cast<int>(std::fmin(kMostPieces, std::ceil(length / longest)));
    for (int piece = 1; piece < pieces; ++piece) {
      const double part = static_cast<double>(piece) / pieces;
      corners.push_back({.x = std::lerp(from.x, to.x, part), .y = std::lerp(from.y, to.y, part)});
    }
    corners.push_back(to);
  }
  return corners;
}

std::vector<Rings> outlines_of(const Layer& layer) {
  const std::optional<Crs>& crs = layer.shapes.crs;
  const Transform to_degrees = transform_between(crs.value_or(wgs84()), wgs84());
  std::vector<Rings> outlines(layer.rows.ids.size());
  for (std::size_t row = 0; row < shape_count(layer.shapes.ranges); ++row) {
    for (std::vector<Point>& ring : rings_of(layer.shapes.ranges, row)) {
      if (crs) ring = with_short_edges(ring, *crs);
      to_degrees(ring);
      outlines[layer.rows.thing_of(row)].push_back(std::move(ring));
    }
  }
  return outlines;
}

/// The sites, in the system of the areas.
std::vector<Point> places_among(const Layer& layer, const Sites& sites, const std::string& file,
                                const Reader& reader) {
  const std::optional<Crs>& crs = layer.shapes.crs;
  if (!sites.read_places.empty() &&
      (!crs || is_same(crs_named(sites.read_system, "--crs", reader.projector()), *crs)))
    return sites.read_places;
  std::vector<Point> places = sites.places;
  if (!crs) return places;
  check_datum(file, places, wgs84(), *crs, kAreas.flag("crs"), reader.notes());
  move_places(places, wgs84(), *crs, reader.threads());
  return places;
}

/// For each area, the ranges that have a site in it.
std::vector<std::vector<Index>> ranges_within(Layer layer, std::vector<Point> places, const Sites& sites,
                                              unsigned threads) {
  const std::size_t row_count = shape_count(layer.shapes.ranges);
  Layout layout{.points = std::move(places), .ranges = std::move(layer.shapes.ranges)};
  std::vector<Index> copies;
  if (layer.shapes.crs) copies = add_wrapped_copies(layout, *layer.shapes.crs);
  const Coverage holders = cover_valid(layout, {}, threads);
  std::vector<std::vector<Index>> ranges(layer.rows.ids.size());
  for (Index site = 0; site < sites.places.size(); ++site) {
    for (const Index shape : holders.ranges_of(holders.group_of(site))) {
      const Index row = shape < row_count ? shape : copies[shape - row_count];
      ranges[layer.rows.thing_of(row)].push_back(sites.ranges[site]);
    }
  }
  return ranges;
}

std::string extent_text(std::span<const Point> places) {
  if (places.empty()) return "nowhere";
  const auto [left, right] = std::ranges::minmax(places, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(places, {}, &Point::y);
  return fmt::format("from ({:.6g}, {:.6g}) to ({:.6g}, {:.6g})", left.x, bottom.y, right.x, top.y);
}

void note_misses(const std::string& file, const Sites& sites, const Areas& areas, Notes& notes) {
  if (!std::ranges::all_of(areas.ranges, &std::vector<Index>::empty)) return;
  std::vector<Point> corners;
  for (const Rings& rings : areas.outlines) {
    for (const std::vector<Point>& ring : rings) corners.insert(corners.end(), ring.begin(), ring.end());
  }
  notes.push_back(
      fmt::format("{}: no area holds a site; is its coordinate system wrong, or are x and y swapped? The "
                  "areas lie {}, and the sites {}; --area-crs names a system",
                  file, extent_text(corners), extent_text(sites.places)));
}

Areas areas_in(Table& table, const Source& source, const Sites& sites, Reader& reader) {
  table.origin.crs_flag = source.flag("crs");
  reader.refine(table, source);
  const ShapeColumns columns(table, source, reader);
  Layer layer = read_layer(columns, settled(columns.claim(), sites, reader), reader);
  report_left_out(table, std::nullopt, reader);

  Areas areas{.ids = layer.rows.ids, .ranges = {}};
  const bool is_on_no_map = !layer.shapes.crs && !sites.read_places.empty();
  if (!is_on_no_map) areas.outlines = outlines_of(layer);
  std::vector<Point> places = places_among(layer, sites, table.name(), reader);
  areas.ranges = ranges_within(std::move(layer), std::move(places), sites, reader.threads());
  note_misses(table.name(), sites, areas, reader.notes());
  return areas;
}

}  // namespace

Areas read_areas(const Dataset& dataset, const Sites& sites, Source source, const ReaderOptions& lent) {
  check_together(options_of(source));
  source.may_be_folder = true;
  // Areas mostly come from another hand than the other files, so the dataset's encoding and decimal mark only
  // settle what theirs leaves open.
  const CommonOptions& common = sources_of(dataset).common;
  ReaderOptions options = lent;
  options.common = {.crs = common.crs, .skip_invalid = common.skip_invalid};
  options.fallback_encoding = common.encoding;
  options.fallback_mark = common.mark;
  options.named_columns = columns_named_by(source);
  Account account;
  Reader reader(std::move(options), account);
  Contents contents = reader.open(source);
  if (const auto* const raster = std::get_if<Raster>(&contents))
    throw InputError(fmt::format("{}: a raster has no areas; give --areas a file of polygons", raster->name));
  try {
    Areas areas = areas_in(std::get<Table>(contents), source, sites, reader);
    areas.notes = std::move(account.notes);
    areas.skipped_rows = account.skipped_rows;
    return areas;
  } catch (const BadRow& bad) {
    reader.fail_for(bad);
  }
}

Areas load_areas(const Dataset& dataset, const Sites& sites, const AreaOptions& options) {
  const Source source{.role = kAreas,
                      .path = options.path,
                      .layer = options.layer,
                      .where = options.where,
                      .id = options.id,
                      .group_by = options.group_by,
                      .crs = options.crs};
  ReaderOptions lent;
  lent.threads = options.threads;
  lent.projector = options.projector;
  if (options.frame) lent.frames[options.path] = options.frame;
  return read_areas(dataset, sites, source, lent);
}

}  // namespace maxexposure
