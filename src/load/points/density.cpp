#include "load/points/density.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

#include "geometry/earth.hpp"
#include "load/layer/in_degrees.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

double square_metres_of(const std::string& unit) {
  constexpr auto kUnits =
      std::to_array<std::pair<std::string_view, double>>({{"m2 m²", 1},
                                                          {"ha hectare", 1e4},
                                                          {"km2 km² sqkm", 1e6},
                                                          {"acre", 4046.8564224},
                                                          {"mi2 mi² sqmi", 2589988.110336}});
  for (const auto& [names, square_metres] : kUnits) {
    if (is_listed(key_of(unit), names)) return square_metres;
  }
  throw UsageError(fmt::format("--weight-per {}: give km2, ha, m2, mi2 or acre", in_quotes(unit)));
}

Crs required_system(const std::optional<Crs>& crs, const std::string& file) {
  if (crs) return *crs;
  throw UsageError(fmt::format(
      "--weight-per needs true areas, and {} has no coordinate system; name it with --crs", file));
}

}  // namespace

Density::Density(const std::string& unit, const std::optional<Crs>& crs, const std::string& file)
    : square_metres_(square_metres_of(unit)), crs_(required_system(crs, file)) {}

void Density::apply_to(Raster& raster) const {
  constexpr std::size_t kBatch = 1U << 14U;
  constexpr std::array<Point, 5> kRing = {{{-0.5, -0.5}, {0.5, -0.5}, {0.5, 0.5}, {-0.5, 0.5}, {-0.5, -0.5}}};
  const Transform to_degrees = transform_between(crs_, wgs84());
  std::array grid = raster.grid;
  std::vector<Point> corners;
  for (std::size_t first = 0; first < raster.values.size(); first += kBatch) {
    const std::size_t end = std::min(first + kBatch, raster.values.size());
    corners.clear();
    for (std::size_t cell = first; cell < end; ++cell) {
      grid[0] = raster.centres[cell].x;
      grid[3] = raster.centres[cell].y;
      for (const Point step : kRing) corners.push_back(place_in_grid(grid, step));
    }
    to_degrees(corners);
    for (std::size_t cell = first; cell < end; ++cell) {
      double& value = raster.values[cell];
      if (value > 0)
        value *= square_metres_in(std::span(corners).subspan((cell - first) * kRing.size(), kRing.size())) /
                 square_metres_;
      if (std::isfinite(value)) continue;
      throw InputError(fmt::format("{}: the cell at ({} {}) is partly off the Earth, and has no true area",
                                   raster.name, raster.centres[cell].x, raster.centres[cell].y));
    }
  }
}

void Density::apply_to(Placed& placed, Table& table, const Reader& reader) const {
  constexpr double kPieceMetres = 5000;
  const InDegrees in_degrees(crs_, kPieceMetres);
  for_each_row(table, reader.in_order(), [&](const Row& cells) {
    const std::size_t row = cells.number();
    if (placed.polygons.empty() || placed.polygons[row].empty())
      table.reject(row, std::nullopt, "it is no polygon, and so has no area for --weight-per");
    double area = 0;
    for (const PolygonPart& part : placed.polygons[row]) {
      area += square_metres_in(in_degrees(part.shell));
      for (const Ring& hole : part.holes) area -= square_metres_in(in_degrees(hole));
    }
    if (!std::isfinite(area)) table.reject(row, std::nullopt, "the polygon is partly off the Earth");
    placed.values[row] *= std::max(area, 0.0) / square_metres_;
  });
}

}  // namespace maxexposure
