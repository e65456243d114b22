// Where a dataset's facilities stand, and which of them each area of a file holds. Both are read as ranges
// would be, so they come in every format and system that those do.
#include <algorithm>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "dataset/range_columns.hpp"
#include "geometry/cover.hpp"
#include "geometry/outline.hpp"
#include "gis/reprojection.hpp"
#include "load/layer/shape_columns.hpp"
#include "load/layer/wrapping.hpp"
#include "load/records/read_records.hpp"
#include "load/source/read_places.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

/// Gives the messages of the readers of ranges the names of the options that stand for theirs.
class Renamer {
 public:
  explicit Renamer(std::string_view prefix) : prefix_(prefix) {}

  [[nodiscard]] std::string operator()(std::string text) const {
    const std::string crs = prefix_ + "crs";
    for (const auto& [from, to] : {std::pair<std::string, std::string>{"--point-crs or --range-crs", crs},
                                   {"--range-", prefix_},
                                   {"--group-by", prefix_ + "group-by"},
                                   {"--crs", crs}}) {
      for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
        text.replace(at, from.size(), to);
    }
    return text;
  }

  template <class Read>
  auto run(const Read& read) const {
    try {
      return read();
    } catch (const UsageError& error) {
      throw UsageError((*this)(error.what()));
    } catch (const InputError& error) {
      throw InputError((*this)(error.what()));
    }
  }

 private:
  std::string prefix_;
};

const char* mark_text(const Sources& sources) {
  return !sources.mark ? "" : sources.mark == DecimalMark::comma ? "comma" : "point";
}

bool is_planar(const std::string& crs) { return key_of(crs) == "planar"; }

/// Columns without a system are in that of the ranges' shapes, or else of the points.
std::optional<Crs> read_site_columns(const Dataset& dataset, const SiteOptions& how, Sites& sites) {
  RangeRowsTable rows = range_table_of(dataset, "--site-xy");
  const Sources& sources = *dataset.sources;
  const InputOptions options{.range_xy = how.xy, .decimal = mark_text(sources), .projector = how.projector};
  Dataset scratch;
  const Reader reader(options, scratch);
  const Places places = places_of(rows.table, Side::ranges, options);
  const bool is_line =
      sources.shapes ? std::holds_alternative<std::vector<Interval>>(*sources.shapes) : !sources.points.crs;
  if (places.is_on_line() && !is_line) throw UsageError("--site-xy needs two columns, as X,Y");
  std::optional<Crs> crs = places.claim(Side::ranges, options).crs;
  if (!crs && !sources.crs.empty() && !is_planar(sources.crs))
    crs = crs_named(sources.crs, "--crs", how.projector);
  if (!crs) crs = sources.shapes ? sources.ranges.crs : sources.points.crs;
  if (is_planar(how.crs.empty() ? sources.crs : how.crs)) {
    crs.reset();
  } else if (!how.crs.empty()) {
    crs = crs_named(how.crs, "--site-crs", how.projector);
  }
  try {
    sites.places = read_places(places, Side::ranges, frame_of(crs), std::nullopt, reader).places;
  } catch (const BadRow& bad) {
    rows.table.fail(rows.table.describe(bad.fault));
  }
  sites.ranges = std::move(rows.range_of_row);
  return crs;
}

std::string extent_text(std::span<const Point> places) {
  if (places.empty()) return "nowhere";
  const auto [left, right] = std::ranges::minmax(places, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(places, {}, &Point::y);
  return fmt::format("from ({:.6g}, {:.6g}) to ({:.6g}, {:.6g})", left.x, bottom.y, right.x, top.y);
}

void note_misses(const std::string& file, const Sites& sites, Areas& areas) {
  if (!std::ranges::all_of(areas.ranges, &std::vector<Index>::empty)) return;
  std::vector<Point> corners;
  for (const Rings& rings : areas.outlines) {
    for (const std::vector<Point>& ring : rings) corners.insert(corners.end(), ring.begin(), ring.end());
  }
  areas.notes.push_back(
      fmt::format("{}: no area holds a site; is its coordinate system wrong, or are x and y swapped? The "
                  "areas lie {}, and the sites {}; "
                  "--area-crs names a system",
                  file, extent_text(corners), extent_text(sites.places)));
}

void add_outlines(const RowShapes& shapes, const Sources& records, Areas& areas) {
  const Transform to_degrees = transform_between(shapes.crs.value_or(wgs84()), wgs84());
  areas.outlines.resize(areas.ids.size());
  for (std::size_t row = 0; row < std::visit([](const auto& each) { return each.size(); }, shapes.ranges);
       ++row) {
    for (std::vector<Point>& ring : rings_of(shapes.ranges, row)) {
      to_degrees(ring);
      areas.outlines[records.range_of(row)].push_back(std::move(ring));
    }
  }
}

Areas read_areas(Reader& reader, Dataset& scratch, const Sites& sites, const std::string& common_crs) {
  const InputOptions& options = reader.options();
  Table& table = reader.table(Side::ranges);
  const ShapeColumns ranges(table, reader);
  std::array claims = {Claim{.side = Side::points,
                             .file = "the sites",
                             .places = sites.is_on_earth ? "longitude, latitude" : "x, y",
                             .basis = sites.is_on_earth ? Claim::Basis::names : Claim::Basis::planar,
                             .crs = sites.is_on_earth ? std::optional(wgs84()) : std::nullopt},
                       ranges.claim()};
  if (!claims[1].crs && sites.is_on_earth && !common_crs.empty() && !is_planar(common_crs))
    claims[1].crs = crs_named(common_crs, "--crs", options.projector);
  if (!sites.is_on_earth && (claims[1].crs || !options.range_crs.empty()) && !is_planar(options.crs)) {
    table.fail(
        "it has a coordinate system, and the sites have none; name that of the points and the ranges, or "
        "compare the "
        "numbers as they are with --area-crs planar");
  }
  settle_systems(claims, options);
  RowShapes shapes = ranges.read(claims[1]);
  Sources records;
  const Kept kept = read_range_records(table, shapes.source, reader, scratch, records);
  std::visit([&](auto& each) { kept.apply(each); }, shapes.ranges);
  Areas areas{.ids = std::move(scratch.range_ids), .ranges = {}};
  add_outlines(shapes, records, areas);

  const std::size_t rows = table.row_count();
  Layout layout{.points = sites.places, .ranges = std::move(shapes.ranges)};
  std::vector<Index> copies;
  if (!sites.read_places.empty() &&
      (!shapes.crs || is_same(crs_named(sites.read_system, "--crs", options.projector), *shapes.crs))) {
    layout.points = sites.read_places;
  } else if (shapes.crs) {
    check_datum(table.name(), layout.points, wgs84(), *shapes.crs, scratch.notes);
    move_places(layout.points, wgs84(), *shapes.crs, options.threads);
  }
  if (shapes.crs) copies = add_wrapped_copies(layout, *shapes.crs);
  if (!shapes.crs && !sites.read_places.empty()) areas.outlines.clear();  // No map has their numbers.
  const Coverage holders = cover_valid(layout, {}, options.threads);
  areas.ranges.resize(areas.ids.size());
  for (Index site = 0; site < sites.places.size(); ++site) {
    for (const Index shape : holders.ranges_of(holders.group_of(site)))
      areas.ranges[records.range_of(shape < rows ? shape : copies[shape - rows])].push_back(
          sites.ranges[site]);
  }
  note_misses(table.name(), sites, areas);
  return areas;
}

}  // namespace

Sites sites_of(const Dataset& dataset, const SiteOptions& options) {
  Sites sites;
  std::optional<Crs> crs;
  if (!options.xy.empty()) {
    crs = Renamer("--site-").run([&] { return read_site_columns(dataset, options, sites); });
  } else {
    if (!options.crs.empty()) throw UsageError("--site-crs needs --site-xy");
    const Sources* const sources = dataset.sources.get();
    if (sources == nullptr || !sources->shapes ||
        std::holds_alternative<std::vector<Polygon>>(*sources->shapes) ||
        std::holds_alternative<std::vector<LonLatPolygon>>(*sources->shapes)) {
      throw InputError(
          "a hazard hits sites, and these ranges have no centres; name the columns of each facility's place "
          "with --site-xy X,Y, which may be those of a --range-table");
    }
    for (std::size_t row = 0;
         row < std::visit([](const auto& each) { return each.size(); }, *sources->shapes); ++row) {
      sites.places.push_back(sources->sites.empty() ? middle_of(*sources->shapes, row) : sources->sites[row]);
      sites.ranges.push_back(sources->range_of(row));
    }
    crs = sources->sites.empty() ? sources->ranges.crs : sources->site_crs;
  }
  sites.is_on_earth = crs.has_value();
  if (crs && crs != wgs84()) {
    sites.read_places = sites.places;
    sites.read_system = crs->definition;
  }
  if (crs && !move_places(sites.places, *crs, wgs84(), 0).empty())
    throw InputError(
        fmt::format("a site is nowhere in {}; --site-crs names the system of --site-xy", crs->name));
  return sites;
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

Areas load_areas(const Dataset& dataset, const Sites& sites, const AreaOptions& options) {
  if (!options.id.empty() && !options.group_by.empty())
    throw UsageError("--area-id does not go with --area-group-by, whose values are the ids");
  const Sources& sources = sources_of(dataset);
  const bool compares_numbers = is_planar(options.crs.empty() ? sources.crs : options.crs);
  InputOptions input{.points = "the sites",
                     .ranges = options.path,
                     .range_layer = options.layer,
                     .range_id = options.id,
                     .crs = compares_numbers ? "planar" : "",
                     .range_crs = compares_numbers ? "" : options.crs,
                     .group_by = options.group_by,
                     .threads = options.threads,
                     .projector = options.projector,
                     .range_where = options.where};
  if (options.frame) input.frames[options.path] = options.frame;
  const Renamer rename("--area-");
  Dataset scratch;
  Areas areas = rename.run([&] {
    Reader reader(input, scratch);
    try {
      return read_areas(reader, scratch, sites, sources.crs);
    } catch (const BadRow& bad) {
      bad.table->fail(bad.table->describe(bad.fault));
    }
  });
  for (const std::string& note : scratch.notes) areas.notes.push_back(rename(note));
  return areas;
}

}  // namespace maxexposure
