#include "load/layer/disks.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "geometry/predicates.hpp"
#include "load/source/read_places.hpp"
#include "load/source/stale_places.hpp"
#include "maxexposure/errors.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

/// The one that the options give, if any.
std::optional<Unit> given_unit(const Source& source) {
  const std::optional<Unit> unit = find_unit(source.unit);
  if (!unit && !source.unit.empty())
    throw UsageError(fmt::format("{} {}: give {}", source.flag("unit"), in_quotes(source.unit), kUnitList));
  if (source.radius.empty()) return unit;
  const std::optional<Unit> own = parse_length(source.radius, source.flag("radius")).unit;
  if (own && unit && own->symbol != unit->symbol)
    throw UsageError(
        fmt::format("{} and {} give different units", source.flag("radius"), source.flag("unit")));
  return own ? own : unit;
}

/// With a coordinate system there always is one, and without never.
std::optional<Unit> radius_unit(const Places& places, std::optional<Column> radius,
                                const std::optional<Crs>& crs, const Reader& reader) {
  const Source& source = *places.source;
  const Table& table = *places.table;
  const std::optional<Unit> unit = given_unit(source);
  if (!crs && unit) {
    throw UsageError(
        fmt::format("{} has a unit, but the places ({}) have no coordinate system; name it with --crs, as in "
                    "--crs EPSG:4326 for degrees, or leave the unit out",
                    source.unit.empty() ? source.flag("radius") : "the radius", places.names()));
  }
  if (unit || (!radius && !crs)) return unit;
  if (!radius) {
    throw UsageError(fmt::format("{2} {0} needs a unit on Earth ({1}), as in {0}m or {0}km",
                                 trimmed(source.radius), kUnitList, source.flag("radius")));
  }
  const std::optional<Unit> named = length_unit_of(table, *radius);
  if (!crs && named) {
    reader.notes().push_back(
        fmt::format("{}: the planar places ({}) are taken to be in {}, like {}; if they are degrees, add "
                    "--crs EPSG:4326",
                    table.name(), places.names(), named->symbol, name_of(table, *radius)));
  }
  if (!crs) return std::nullopt;
  if (!named && !crs->is_geographic && !crs->counts_in_metres) {
    reader.notes().push_back(
        fmt::format("{}: {} is read in metres, though {} counts in another unit; {} sets it", table.name(),
                    name_of(table, *radius), crs->name, source.flag("unit")));
  }
  return named ? named : find_unit("m");
}

/// Such as "230 km on WGS84", for a description.
std::string radius_text(const Places& places, std::optional<Column> radius, double given,
                        const std::optional<Unit>& unit) {
  const std::string size = radius ? "column " + name_of(*places.table, *radius) : fmt::format("{}", given);
  if (unit) return fmt::format("{}{} {} on WGS84", size, radius ? " in" : "", unit->symbol);
  return size + (places.is_on_line() ? " on a line" : " in the plane");
}

/// In degrees, for each row.
struct Beams {
  std::vector<double> azimuths;
  std::vector<double> widths;
  std::string description;
};

Beams read_beams(Table& table, const Source& source, const Reader& reader) {
  const Column azimuth = chosen_column(table, source.azimuth, "--azimuth");
  Beams beams{
      .azimuths = reader.numbers(table, NumberColumn{.column = azimuth, .quantity = Quantity::azimuth}),
      .widths = {},
      .description = "; sectors: azimuth: " + name_of(table, azimuth)};
  const std::optional<double> width = parse_plain_number(trimmed(source.beamwidth));
  if (width && !find_column(table, source.beamwidth)) {
    if (const std::string_view fault = fault_of(*width, Quantity::beamwidth); !fault.empty())
      throw UsageError(fmt::format("--beamwidth {} {}", *width, fault));
    beams.widths.assign(table.row_count(), *width);
    beams.description += fmt::format(", beamwidth: {} degrees", *width);
  } else {
    const Column column = chosen_column(table, source.beamwidth, "--beamwidth");
    beams.widths = reader.numbers(table, NumberColumn{.column = column, .quantity = Quantity::beamwidth});
    beams.description += ", beamwidth: column " + name_of(table, column);
  }
  for_each_row(table, reader.row_options(), [&](const Row& row) {
    if (!std::isnan(beams.azimuths[row.number()])) return;
    if (beams.widths[row.number()] < 360)
      table.reject(row.number(), azimuth,
                   "the cell is empty, where only a beamwidth of 360 needs no azimuth");
    beams.azimuths[row.number()] = 0;
  });
  return beams;
}

}  // namespace

RowShapes read_disks(const Places& places, std::optional<Column> radius, const Claim& claim,
                     const Reader& reader) {
  Table& table = *places.table;
  const Source& source = *places.source;
  const std::optional<Unit> unit = radius_unit(places, radius, claim.crs, reader);
  const double given = radius ? 0 : parse_length(source.radius, source.flag("radius")).number;
  std::optional<NumberColumn> radii;
  if (radius) radii = {.column = *radius, .quantity = Quantity::radius};
  Placed placed = read_places(places, frame_of(claim.crs), radii, reader);
  note_stale_places(places, placed.places, claim.crs, reader);
  std::vector<Point> centres = claim.crs != wgs84() ? placed.places : std::vector<Point>();
  if (claim.crs) move_rows(places, placed.places, *claim.crs, wgs84(), reader);
  const auto reach = [&](std::size_t row) {
    const double number = radius ? placed.values[row] : given;
    return unit ? std::min(number * unit->metres, 1e300) : number;
  };
  const auto centre = [&](std::size_t row) { return placed.places[row]; };

  RowShapes shapes{
      .ranges = {},
      .description = fmt::format("place: {}{}{}; radius: {}", places.names(), system_text(claim),
                                 placed.polygon_text(), radius_text(places, radius, given, unit)),
      .crs = unit ? std::optional(wgs84()) : std::nullopt,
      .centres = std::move(centres)};
  if (!source.azimuth.empty()) {
    if (places.is_on_line())
      throw UsageError(fmt::format("--azimuth needs places with a y, and {} has none", table.name()));
    const Beams beams = read_beams(table, source, reader);
    const auto sectors = [&]<class Kind> {
      return ranges_by_row(table, [&](std::size_t row) {
        return Kind{centre(row), reach(row), beams.azimuths[row], beams.widths[row]};
      });
    };
    shapes.ranges = unit ? sectors.operator()<GeodesicSector>() : sectors.operator()<Sector>();
    shapes.description += beams.description;
  } else if (unit) {
    shapes.ranges =
        ranges_by_row(table, [&](std::size_t row) { return GeodesicDisk{centre(row), reach(row)}; });
  } else if (places.is_on_line()) {
    shapes.ranges = ranges_by_row(
        table, [&](std::size_t row) { return centred_interval(centre(row).x, 2 * reach(row)); });
  } else {
    shapes.ranges = ranges_by_row(table, [&](std::size_t row) { return Disk{centre(row), reach(row)}; });
  }
  return shapes;
}

}  // namespace maxexposure
