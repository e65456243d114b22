// The options that say what to read.
#pragma once

#include <string>
#include <vector>

#include <CLI/CLI.hpp>

#include "maxexposure/input.hpp"

namespace maxexposure::cli {

/// Adds an option for ranges' ids, which may be repeated.
inline CLI::Option* add_ids(CLI::App& app, const std::string& name, std::vector<std::string>& ids,
                            const std::string& help) {
  return app
      .add_option_function<std::string>(
          name, [&ids](const std::string& more) { ids.push_back(more); }, help)
      ->type_name("A,B")
      ->trigger_on_parse();
}

inline void add_input(CLI::App& app, InputOptions& input) {
  std::string group = "Input (a file may be - for standard input)";
  const auto add = [&](const std::string& name, const std::string& kind, std::string& value,
                       const std::string& help) {
    const auto refuse_empty = [](const std::string& text) {
      return text.empty() ? "the value is empty" : "";
    };
    app.add_option(name, value, help)->type_name(kind)->group(group)->check(refuse_empty);
  };
  add("POINTS", "", input.points, "The people or assets: a table, a GIS layer or a GeoTIFF");
  add("RANGES", "", input.ranges, "The facilities that cover them: a table or a GIS layer");
  add("--pairs", "FILE", input.pairs, "A table with a row for each point and range that covers it");
  add("--matrix", "FILE", input.matrix, "Distances, with a row for each point and a column for each range");
  add("--hypergraph", "FILE", input.hypergraph, "hMETIS file: a vertex is a range, a hyperedge a point");
  add("--point-layer", "NAME", input.point_layer, "The layer or sheet of POINTS, if it has several");
  add("--range-layer", "NAME", input.range_layer, "The same for RANGES, --pairs or --matrix");
  app.add_flag("--skip-invalid", input.skip_invalid, "Leave out bad rows, and say what they weigh")
      ->group(group);
  add("--encoding", "NAME", input.encoding, "Such as windows-1250, where it is not found");
  add("--decimal", "point|comma", input.decimal, "The decimal mark, where the values leave it open");

  group = "Columns (found by name unless given)";
  add("--point-xy", "X,Y", input.point_xy, "A point's place: lon,lat or x,y, or x alone");
  add("--range-xy", "X,Y", input.range_xy, "A range's place");
  add("--weight", "COL", input.weight, "A point's weight: weight, population, pop or demand; or a band");
  app.add_flag("--unweighted", input.unweighted, "Count each point as 1")->group(group);
  add("--point-id", "COL", input.point_id, "A point's id");
  add("--range-id", "COL", input.range_id, "A range's id: id, name, or else unique text");
  add("--group-by", "COL[,COL]", input.group_by,
      "Rows with the same values are one range, and fail together");
  add("--distance", "COL", input.distance, "The distance or time in --pairs");
  add("--within", "X", input.within, "The greatest distance that covers, in the table's unit");

  group = "Coordinate systems (such as EPSG:27700; lon and lat are WGS84)";
  add("--crs", "NAME", input.crs, "For files that state none; or planar, to take the numbers as they are");
  add("--point-crs", "NAME", input.point_crs, "For POINTS, whatever it states");
  add("--range-crs", "NAME", input.range_crs, "For RANGES, whatever it states");

  group = "Shapes (else polygons, or columns: radius, or wkt, or xmin, ymin, xmax, ymax)";
  add("--radius", "LENGTH", input.radius, "Of every range; on Earth with m, km, mi, nmi or ft");
  add("--radius-column", "COL", input.radius_column, "Each range's radius");
  add("--unit", "UNIT", input.unit, "Of that column: m, unless its name ends in a unit");
  add("--size", "W,H", input.size, "Rectangles of this size, centred on each place");
}

}  // namespace maxexposure::cli
