// Reads the files that the command line takes, or tables in memory. docs/files.md describes the formats.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "maxexposure/data_frame.hpp"
#include "maxexposure/dataset.hpp"
#include "maxexposure/scenarios.hpp"

namespace maxexposure {

/// Each text is what the command line's option of that name takes, or empty for none.
struct InputOptions {
  // Paths, or "-" for standard input: `points` and `ranges`, perhaps with `roads`; `pairs` or `matrix`, and
  // perhaps `points`; or `hypergraph`.
  std::string points = {};
  std::string ranges = {};
  std::string pairs = {};
  std::string matrix = {};
  std::string hypergraph = {};
  std::string point_layer = {};
  std::string range_layer = {};

  std::string point_id = {};
  std::string range_id = {};
  std::string point_xy = {};
  std::string range_xy = {};
  std::string crs = {};
  std::string point_crs = {};
  std::string range_crs = {};
  std::string weight = {};
  bool unweighted = false;

  std::string radius = {};
  std::string radius_column = {};
  std::string unit = {};
  std::string size = {};
  std::string distance = {};
  std::string within = {};
  std::string group_by = {};

  std::string cost = {};

  std::string encoding = {};
  std::string decimal = {};
  bool skip_invalid = false;
  bool keep_rows = false;  ///< For layers, reports and plots. It keeps the files in memory.
  unsigned threads = 0;    ///< 0 for all cores.

  /// Where a path above is one of these names, that table is read in place of a file. Not for `hypergraph`.
  /// With `ranges`, `skip_invalid` may leave a table of points none, as it may be one of the parts of a
  /// `merge`.
  std::map<std::string, std::shared_ptr<const DataFrame>> frames = {};
  /// Which rows of `ranges` hold which rows of `points`, from 0. Their places are then only for maps.
  std::optional<std::span<const Pair>> row_pairs = std::nullopt;
  std::shared_ptr<const Projector> projector = nullptr;

  /// Tests such as "status=open" or "minutes<=15". A row is kept if it passes all.
  std::vector<std::string> point_where = {};
  std::vector<std::string> range_where = {};

  // Second tables with more columns: a path or the name of a frame, its sheet or layer, and the key.
  std::string point_table = {};
  std::string range_table = {};
  std::string point_table_layer = {};
  std::string range_table_layer = {};
  std::string point_join = {};
  std::string range_join = {};

  std::string point_geometry = {};
  std::string range_geometry = {};

  std::string azimuth = {};
  std::string beamwidth = {};

  /// Tests that `ranges_where` will get. No note then says that such a row, as a planned one, is counted.
  std::vector<std::string> later_tests = {};

  // What to call the ranges and the weights: a plural such as "radars", or both forms, as in
  // "child/children".
  std::string range_noun = {};
  std::string weight_noun = {};

  /// Two columns of the ranges that say where each facility stands, and their system. They imply `keep_rows`.
  std::string site_xy = {};
  std::string site_crs = {};

  // In place of `encoding`, for one file.
  std::string point_encoding = {};
  std::string range_encoding = {};

  // Cover by road, with `points`, `ranges` and `within`. docs/roads.md describes these.
  std::string roads = {};
  std::string road_layer = {};
  std::string road_encoding = {};
  std::string road_geometry = {};
  std::string road_crs = {};
  std::vector<std::string> road_where = {};
  std::string travel = {};
  std::string direction = {};
  std::string delay = {};
  std::string road_speed = {};
  std::string speed_factor = {};
  std::string speeds = {};
  std::string road_oneway = {};
  std::string road_join = {};
  std::string off_road = {};
  bool ferries = false;
  OnStep on_step = nullptr;  ///< Hears of the reading of roads, and of the searches on them.

  std::string weight_per = {};

  /// Polygons, by whose columns `split_by` then splits the points. It implies `keep_rows`.
  std::string by_areas = {};
  std::string district_layer = {};
  std::string district_encoding = {};
  std::string district_geometry = {};
  std::string district_crs = {};
  std::vector<std::string> district_where = {};

  // Whether a file's two axes are the wrong way round.
  bool point_swap_xy = false;
  bool range_swap_xy = false;
  bool road_swap_xy = false;
  bool district_swap_xy = false;
  bool site_swap_xy = false;
  std::string site_geometry = {};  ///< In place of `site_xy`: one column with each facility's place.

  // Points that need several ranges. docs/needs.md describes these.
  std::string need = {};
  std::string supply = {};
  std::string supply_noun = {};

  // Losses with one cause. docs/causes.md describes these.
  std::string depends = {};
  std::vector<std::string> depends_where = {};
  std::string depends_layer = {};
  std::string depends_encoding = {};
  std::vector<std::string> fragile = {};
  std::string road_id = {};
  std::string losable = {};

  /// A table with the assets' costs, odds and places.
  std::string assets = {};
  std::string asset_layer = {};
  std::string asset_encoding = {};
  std::string asset_id = {};
  std::string asset_xy = {};
  std::string asset_crs = {};
};

/// Throws UsageError for options that do not fit each other or the files, InputError and LimitError.
Dataset load(const InputOptions& options);

/// The speed of each class of road in OpenStreetMap, as the CSV text that `speeds` takes.
std::string built_in_speeds();

// For hazards. They need a dataset loaded with `keep_rows`, and throw as `load` does.

/// The command line's options that start with --site-.
struct SiteOptions {
  std::string xy = {};
  std::string crs = {};
  std::shared_ptr<const Projector> projector = nullptr;
  std::string geometry = {};
  bool swap_xy = false;
};
/// The places that the dataset was loaded with, or else the centres of its disks, sectors or rectangles. With
/// `xy` or `geometry` they are read anew, and maps and layers know nothing of it: prefer `InputOptions`.
Sites sites_of(const Dataset& dataset, const SiteOptions& options = {});

/// A length such as "30km", in metres on Earth. In the plane it has no unit.
double length_among(const Sites& sites, const std::string& text);

/// The file of --areas, and options that start with --area-. The dataset's `skip_invalid` holds for it
/// too, and so do its `crs`, `encoding` and `decimal` where the file leaves those open.
struct AreaOptions {
  std::string path = {};
  std::string id = {};
  std::string layer = {};
  std::vector<std::string> where = {};
  std::string group_by = {};
  std::string crs = {};
  unsigned threads = 0;
  std::shared_ptr<const DataFrame> frame = nullptr;  ///< In place of the file, which `path` then only names.
  std::shared_ptr<const Projector> projector = nullptr;
  bool swap_xy = false;
  bool one_event = false;  ///< Whether all rows are pieces of one area.
};
Areas load_areas(const Dataset& dataset, const Sites& sites, const AreaOptions& options);

}  // namespace maxexposure
