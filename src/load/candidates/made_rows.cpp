#include "load/candidates/made_rows.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <memory>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/core.h>

#include "dataset/facility_places.hpp"
#include "dataset/made_places.hpp"
#include "geometry/outline.hpp"
#include "gis/crs.hpp"
#include "maxexposure/errors.hpp"
#include "table/row.hpp"
#include "table/typed_store.hpp"

namespace maxexposure {
namespace {

/// A made row has only its id, where one column has the ids.
Table with_made_rows(const Records& records, std::span<const std::string> ids) {
  const Table& own = *records.table;
  const auto names = std::make_shared<const std::vector<std::string>>(ids.begin(), ids.end());
  auto store = std::make_shared<TypedStore>([table = records.table, names](std::size_t row) {
    const std::size_t count = table->row_count();
    return row < count ? table->where(row) : "the made candidate " + in_quotes((*names)[row - count]);
  });
  store->dialect = own.parts()[0].store->dialect;
  std::vector<std::size_t> ordinals(own.row_count() + ids.size(), kMadeRow);
  store->add_rows(ordinals.size());
  Row cells(own);
  for (std::size_t row = 0; row < own.row_count(); ++row) {
    cells.seek(row);
    for (Column column = 0; column < own.width(); ++column) store->set(row, column, cells[column]);
    ordinals[row] = own.ordinal(row);
  }
  std::vector<Field> fields = own.fields;
  if (records.id_columns.size() == 1) {
    const Column column = records.id_columns[0];
    fields[column].type = FieldType::text;
    for (std::size_t i = 0; i < ids.size(); ++i)
      store->set(own.row_count() + i, column, Cell::of_text(ids[i]));
  }
  Table table({.name = own.name(), .row_noun = own.origin.row_noun}, std::move(store), std::move(fields));
  table.set_ordinals(std::move(ordinals));
  return table;
}

std::vector<Point> moved_to(const std::optional<Crs>& crs, std::vector<Point> places,
                            const CandidateSpace& space) {
  if (crs && space.crs) transform_all(places, *space.crs, *crs, 1);
  if (std::ranges::all_of(places, [](Point place) { return std::isfinite(place.x + place.y); }))
    return places;
  throw InputError(
      fmt::format("a made candidate reaches beyond what {} can map; give the ranges in another system",
                  crs ? crs->name : "the plane"));
}

/// The outlines of the made disks, in the system of the dataset's own shapes.
std::vector<Parts> outlines_in(const std::optional<Crs>& crs, const Ranges& disks,
                               const CandidateSpace& space) {
  std::vector<Parts> outlines(shape_count(disks));
  std::vector<Point> corners;  // Moved in one go.
  for (std::size_t i = 0; i < outlines.size(); ++i) {
    outlines[i] = outline_of(disks, i);
    for (const PolygonPart& part : outlines[i])
      corners.insert(corners.end(), part.shell.begin(), part.shell.end());
  }
  if (crs == space.crs) return outlines;
  corners = moved_to(crs, std::move(corners), space);
  auto next = corners.begin();
  for (Parts& parts : outlines) {
    for (PolygonPart& part : parts) std::ranges::generate(part.shell, [&] { return *next++; });
  }
  return outlines;
}

/// It takes the parts out of `made`.
template <class Kind>
Ranges all_as_polygons(const Ranges& own, std::span<Parts> made) {
  std::vector<Kind> polygons(shape_count(own));
  for (std::size_t row = 0; row < polygons.size(); ++row) {
    Parts& parts = polygons[row].parts;
    parts = outline_of(own, row);
    // A rectangle may have no area, and a polygon must have a ring.
    if (parts.empty()) parts = {{.shell = std::vector(4, middle_of(own, row))}};
  }
  for (Parts& parts : made) polygons.push_back({.parts = std::move(parts)});
  return polygons;
}

/// Returns false, and adds none, unless the made shapes are exactly of their kind.
bool append_shapes(const Ranges& made, Ranges& shapes) {
  const auto append = []<class Made, class Kind>(const std::vector<Made>& more, std::vector<Kind>& all) {
    if constexpr (std::is_same_v<Made, Kind>) {
      all.insert(all.end(), more.begin(), more.end());
    } else if constexpr (std::is_same_v<Made, Disk> && std::is_same_v<Kind, Sector>) {
      for (const Disk& disk : more) all.push_back({.centre = disk.centre, .radius = disk.radius});
    } else if constexpr (std::is_same_v<Made, GeodesicDisk> && std::is_same_v<Kind, GeodesicSector>) {
      for (const GeodesicDisk& disk : more) all.push_back({.centre = disk.centre, .metres = disk.metres});
    } else {
      return false;
    }
    return true;
  };
  return std::visit(append, made, shapes);
}

/// All shapes are of one kind, so disks beside rectangles or polygons are drawn as polygons, as those are.
/// That is no layout, since an outline decides nothing.
void add_shapes(const Ranges& made, const CandidateSpace& space, Ranges& shapes,
                const std::optional<Crs>& crs, std::optional<Layout>& layout) {
  if (append_shapes(made, shapes)) {
    if (layout) layout->ranges = shapes;
    return;
  }
  layout.reset();
  std::vector<Parts> outlines = outlines_in(crs, made, space);
  shapes = crs && crs->is_geographic ? all_as_polygons<LonLatPolygon>(shapes, outlines)
                                     : all_as_polygons<Polygon>(shapes, outlines);
}

FacilityPlaces with_made_places(FacilityPlaces all, const MadeRanges& made, std::size_t first) {
  std::ranges::copy(moved_to(all.crs, made.places, made.space), std::back_inserter(all.places));
  for (std::size_t i = 0; i < made.places.size(); ++i) all.ranges.push_back(static_cast<Index>(first + i));
  return all;
}

}  // namespace

void add_made_rows(const Dataset& dataset, const MadeRanges& made, std::span<const std::string> ids,
                   Dataset& wide) {
  const std::size_t first = dataset.coverage.first_asset();
  Sources sources = sources_of(dataset);
  sources.ranges.table = std::make_shared<const Table>(with_made_rows(sources.ranges, ids));
  for (std::size_t i = 0; i < ids.size() && !sources.range_of_record.empty(); ++i)
    sources.range_of_record.push_back(static_cast<Index>(first + i));

  // Where the other facilities' places are not known, the dataset must not seem to know them now.
  const std::optional<FacilityPlaces> known = known_places(dataset);
  const FacilityPlaces places = with_made_places(known ? *known : shown_places(dataset), made, first);
  if (known) wide.facility_places = std::make_shared<const FacilityPlaces>(places);
  sources.centres = known ? std::vector<Point>() : places.places;
  sources.centre_crs = places.crs;

  if (made.shapes && sources.shapes)
    add_shapes(*made.shapes, made.space, *sources.shapes, sources.ranges.crs, wide.layout);
  wide.sources = std::make_shared<const Sources>(std::move(sources));
}

}  // namespace maxexposure
