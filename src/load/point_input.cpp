#include "load/point_input.hpp"

#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "load/left_out.hpp"
#include "load/read_places.hpp"
#include "load/read_records.hpp"
#include "maxexposure/errors.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

/// Some maps of the world fill their corners with zeros.
void drop_empty_cells_off_the_earth(Raster& raster, const Crs& crs, std::vector<Point>& moved,
                                    const std::vector<std::size_t>& nowhere) {
  std::size_t size = 0;
  auto next = nowhere.begin();
  for (std::size_t i = 0; i < moved.size(); ++i) {
    if (next == nowhere.end() || *next != i) {
      moved[size] = moved[i];
      raster.centres[size] = raster.centres[i];
      raster.values[size++] = raster.values[i];
    } else if (raster.values[*next++] != 0) {
      throw InputError(fmt::format("{}: the cell at ({} {}) is nowhere in {}", raster.name,
                                   raster.centres[i].x, raster.centres[i].y, crs.name));
    }
  }
  moved.resize(size);
  raster.centres.resize(size);
  raster.values.resize(size);
}

}  // namespace

PointInput::PointInput(Reader& reader) : reader_(reader), raster_(reader.raster()) {
  const InputOptions& options = reader.options();
  if (raster_ == nullptr) {
    places_ = places_of(reader.table(Side::points), Side::points, options);
  } else if (!options.point_xy.empty() || !options.point_id.empty()) {
    throw UsageError(
        fmt::format("{} is a raster, and has no columns for --point-xy or --point-id", raster_->name));
  }
}

Claim PointInput::claim() const {
  if (places_) return places_->claim(Side::points, reader_.options());
  return {.side = Side::points,
          .file = raster_->name,
          .places = "cells",
          .basis = raster_->crs ? Claim::Basis::stated : Claim::Basis::planar,
          .crs = raster_->crs};
}

std::vector<Point> PointInput::read(const Claim& claim, const std::optional<Crs>& crs, Dataset& dataset,
                                    Sources& sources) {
  sources.points.crs = claim.crs;
  return places_ ? read_table(*places_, claim, crs, dataset, sources)
                 : read_cells(claim, crs, dataset, sources);
}

void PointInput::keep(const std::vector<Point>& places, Sources& sources) const {
  constexpr std::size_t kSampleSize = 2000;
  const std::size_t step = reader_.options().keep_rows ? 1 : 1 + places.size() / kSampleSize;
  sources.places.reserve(1 + places.size() / step);
  for (std::size_t i = 0; i < places.size(); i += step) sources.places.push_back(places[i]);
}

std::vector<Point> PointInput::read_table(const Places& places, const Claim& claim,
                                          const std::optional<Crs>& crs, Dataset& dataset, Sources& sources) {
  const InputOptions& options = reader_.options();
  const Table& table = *places.table;
  const std::optional<Column> weight = reader_.weights_of(table);
  std::optional<NumberColumn> weights;
  if (weight) weights = {.column = *weight, .quantity = Quantity::weight};
  Placed placed = read_places(places, Side::points, frame_of(claim.crs), weights, reader_);
  keep(placed.places, sources);
  if (claim.crs && crs) move_rows(table, placed.places, *claim.crs, *crs, options.threads);
  sources.weights = std::move(placed.values);
  sources.polygons = std::move(placed.polygons);

  dataset.points_source = table.name() + read_point_ids(table, reader_, sources);
  dataset.points_source += fmt::format("; place: {}{}", places.names(), system_text(claim));
  if (placed.polygon_count > 0)
    dataset.points_source += fmt::format(", with {} each counted at one point inside it",
                                         counted(placed.polygon_count, "polygon"));
  dataset.points_source += "; weight: " + (weight ? name_of(table, *weight) : "1 each");
  report_left_out(table, Weighing{.weight = weight}, reader_, dataset);
  return std::move(placed.places);
}

std::vector<Point> PointInput::read_cells(const Claim& claim, const std::optional<Crs>& crs, Dataset& dataset,
                                          Sources& sources) {
  const InputOptions& options = reader_.options();
  Raster& raster = *raster_;
  for (const Point centre : raster.centres) {
    if (frame_of(claim.crs) == Frame::earth ? std::abs(centre.x) <= 360 && std::abs(centre.y) <= 90
                                            : std::isfinite(centre.x + centre.y))
      continue;
    throw InputError(fmt::format("{}: the cell at ({} {}) is nowhere{}; --point-crs sets another system",
                                 raster.name, centre.x, centre.y, system_text(claim)));
  }
  std::vector<Point> moved;
  if (claim.crs && crs && claim.crs != crs) {
    moved = raster.centres;
    const std::vector<std::size_t> nowhere = move_places(moved, *claim.crs, *crs, options.threads);
    drop_empty_cells_off_the_earth(raster, *claim.crs, moved, nowhere);
  }
  keep(raster.centres, sources);
  if (moved.empty()) moved.swap(raster.centres);
  raster.centres = std::vector<Point>();
  if (!options.unweighted) sources.weights = std::move(raster.values);

  dataset.points_source =
      fmt::format("{}; place: the centres of the cells with data{}; weight: {}", raster.name,
                  system_text(claim), options.unweighted ? "1 each" : raster.band);
  dataset.skipped_rows += raster.bad_cells;
  if (raster.bad_cells > 0)
    reader_.notes().push_back(fmt::format("{}: left out {}, as in {}", raster.name,
                                          counted(raster.bad_cells, "bad cell"), raster.first_fault));
  return moved;
}

}  // namespace maxexposure
