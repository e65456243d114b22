#include "load/hazard/sites.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include <fmt/core.h>

#include "dataset/assets.hpp"
#include "dataset/facility_places.hpp"
#include "dataset/range_columns.hpp"
#include "geometry/box.hpp"
#include "gis/reprojection.hpp"
#include "load/source/read_places.hpp"
#include "maxexposure/errors.hpp"
#include "text/units.hpp"

namespace maxexposure {
namespace {

/// Columns that say nothing of their system are in that of --crs, or else of the ranges or the points.
std::optional<Crs> system_of(const Claim& claim, const Sources& sources, const SiteOptions& options) {
  const std::string& common = sources.common.crs;
  if (is_planar(options.crs.empty() ? common : options.crs)) return std::nullopt;
  if (!options.crs.empty()) return crs_named(options.crs, kSites.flag("crs"), options.projector);
  if (claim.crs) return claim.crs;
  if (!common.empty()) return crs_named(common, "--crs", options.projector);
  return sources.ranges.crs ? sources.ranges.crs : sources.points.crs;
}

/// A table of pairs repeats a range's place on each of its rows.
FacilityPlaces without_repeats(const FacilityPlaces& all, std::size_t range_count) {
  FacilityPlaces distinct{
      .places = std::vector<Point>(range_count), .ranges = std::vector<Index>(range_count), .crs = all.crs};
  std::vector<char> is_placed(range_count);
  std::set<std::tuple<Index, double, double>> seen;
  for (std::size_t row = 0; row < all.places.size(); ++row) {
    const Index range = all.ranges[row];
    const Point place = all.places[row];
    if (!seen.emplace(range, place.x, place.y).second) continue;
    if (std::exchange(is_placed[range], 1) == 0) {
      distinct.places[range] = place;
      distinct.ranges[range] = range;
    } else {
      distinct.places.push_back(place);
      distinct.ranges.push_back(range);
    }
  }
  return distinct;
}

FacilityPlaces read_site_columns(const Dataset& dataset, const SiteOptions& options, Account& account) {
  const Source source{.role = kSites,
                      .is_places = true,
                      .xy = options.xy,
                      .geometry = options.geometry,
                      .swap_xy = options.swap_xy};
  RangeRowsTable rows = range_table_of(dataset, source.flag(options.xy.empty() ? "geometry" : "xy"));
  rows.table.origin.crs_flag = source.flag("crs");
  rows.table.origin.swap_advice = swap_advice_for(source);
  const Sources& sources = *dataset.sources;
  // A range cannot be left out once it has covered its points, so no row is skipped.
  const Reader reader({.common = {.mark = sources.common.mark}, .projector = options.projector}, account);
  const Places columns = places_of(rows.table, source);
  const bool may_be_line =
      sources.shapes ? std::holds_alternative<std::vector<Interval>>(*sources.shapes) : !sources.points.crs;
  if (columns.is_on_line() && !may_be_line) throw UsageError("--site-xy needs two columns, as X,Y");

  FacilityPlaces found{.places = {},
                       .ranges = std::move(rows.range_of_row),
                       .crs = system_of(columns.claim(reader), sources, options)};
  try {
    found.places = read_places(columns, frame_of(found.crs), std::nullopt, reader).places;
  } catch (const BadRow& bad) {
    reader.fail_for(bad, false);
  }
  return sources.ranges.rows.empty() ? found : without_repeats(found, dataset.coverage.first_asset());
}

Sites sites_at(FacilityPlaces found) {
  Sites sites{.places = std::move(found.places),
              .ranges = std::move(found.ranges),
              .is_on_earth = found.crs.has_value()};
  if (!found.crs || found.crs == wgs84()) return sites;
  sites.read_places = sites.places;
  sites.read_system = found.crs->definition;
  if (move_places(sites.places, *found.crs, wgs84(), 0).empty()) return sites;
  throw InputError(
      fmt::format("a site is nowhere in {}; --site-crs names the system of --site-xy", found.crs->name));
}

/// Adds the assets that have a place, in the system of the facilities.
FacilityPlaces with_assets(FacilityPlaces found, const Dataset& dataset) {
  if (!dataset.assets || !dataset.assets->places || dataset.assets->places->places.empty()) return found;
  FacilityPlaces assets = *dataset.assets->places;
  if (assets.crs.has_value() != found.crs.has_value()) {
    throw InputError(fmt::format(
        "a hazard hits facilities and assets alike, but the places of the {} have no coordinate system; name "
        "it with --crs",
        found.crs ? "assets" : "facilities"));
  }
  if (found.crs && assets.crs && !is_same(*assets.crs, *found.crs) &&
      !move_places(assets.places, *assets.crs, *found.crs, 0).empty())
    throw InputError(fmt::format("an asset is nowhere in {}", assets.crs->name));
  found.places.insert(found.places.end(), assets.places.begin(), assets.places.end());
  found.ranges.insert(found.ranges.end(), assets.ranges.begin(), assets.ranges.end());
  return found;
}

bool names_columns(const SiteOptions& options) {
  if (!options.xy.empty() && !options.geometry.empty())
    throw UsageError("--site-geometry does not go with --site-xy");
  if (!options.xy.empty() || !options.geometry.empty()) return true;
  if (!options.crs.empty()) throw UsageError("--site-crs needs --site-xy");
  if (options.swap_xy) throw UsageError("--site-swap-xy needs --site-xy");
  return false;
}

}  // namespace

void place_facilities(Dataset& dataset, const SiteOptions& options) {
  if (!names_columns(options)) return;
  Account account;
  FacilityPlaces found = read_site_columns(dataset, options, account);
  sites_at(found);  // So that a place which is nowhere stops every command alike.
  dataset.facility_places = std::make_shared<const FacilityPlaces>(std::move(found));
  dataset.notes.insert(dataset.notes.end(), account.notes.begin(), account.notes.end());
}

Sites sites_of(const Dataset& dataset, const SiteOptions& options) {
  if (Account unheard; names_columns(options))
    return sites_at(with_assets(read_site_columns(dataset, options, unheard), dataset));
  if (std::optional<FacilityPlaces> known = known_places(dataset))
    return sites_at(with_assets(std::move(*known), dataset));
  throw InputError(
      "a hazard hits sites, and these ranges have no centres; name the columns of each facility's place "
      "with --site-xy X,Y, which may be those of a --range-table");
}

Notes notes_on_assets(const Sites& sites, const Coverage& coverage) {
  constexpr double kWidthsAway = 10;  // A power station may well lie outside the town.
  constexpr double kLeastDegrees = 5;
  Box<2> ranges = Box<2>::empty();
  Box<2> assets = Box<2>::empty();
  for (std::size_t i = 0; i < sites.places.size(); ++i) {
    const auto [x, y] = sites.places[i];
    (coverage.is_asset(sites.ranges[i]) ? assets : ranges).add({.low = {x, y}, .high = {x, y}});
  }
  const double width = std::max(ranges.high[0] - ranges.low[0], ranges.high[1] - ranges.low[1]);
  const double margin = std::max(kWidthsAway * width, sites.is_on_earth ? kLeastDegrees : 0);
  if (assets.low[0] > assets.high[0] || margin <= 0) return {};
  const Box<2> around{.low = {ranges.low[0] - margin, ranges.low[1] - margin},
                      .high = {ranges.high[0] + margin, ranges.high[1] + margin}};
  const double turn = sites.is_on_earth ? 360 : 0;
  if (around.meets(assets) || around.meets(assets.moved(turn)) || around.meets(assets.moved(-turn)))
    return {};
  return {
      "the assets lie far from every range, so no event hits both; check the signs of their places, and "
      "--asset-xy and --asset-crs"};
}

double length_among(const Sites& sites, const std::string& text) {
  const Length length = parse_length(text, "--spread");
  if (sites.is_on_earth && !length.unit)
    throw UsageError(
        fmt::format("--spread {0} needs a unit on Earth ({1}), as in {0}km", trimmed(text), kUnitList));
  if (!sites.is_on_earth && length.unit)
    throw UsageError(
        "--spread has a unit, but the sites have no coordinate system; name it with --crs or --site-crs, or "
        "leave the unit out");
  return length.number * (length.unit ? length.unit->metres : 1);
}

}  // namespace maxexposure
