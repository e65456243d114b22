// The options that say what to read.
#pragma once

#include <string>
#include <vector>

#include <CLI/CLI.hpp>

#include "maxexposure/input.hpp"

namespace maxexposure::cli {

/// Adds an option that may be repeated, such as one for ranges' ids.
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
  add("POINTS", "", input.points, "The people or assets: a table, a GIS layer or a raster");
  add("RANGES", "", input.ranges,
      "The facilities that cover them: a table, a GIS layer, or a folder with a file for each");
  add("--pairs", "FILE", input.pairs, "A table with a row for each point and range that covers it");
  add("--matrix", "FILE", input.matrix, "Distances, with a row for each point and a column for each range");
  add("--hypergraph", "FILE", input.hypergraph, "hMETIS file: a vertex is a range, a hyperedge a point");
  add("--point-layer", "NAME", input.point_layer, "The layer or sheet of POINTS, if it has several");
  add("--range-layer", "NAME", input.range_layer, "The same for RANGES, --pairs or --matrix");
  app.add_flag("--skip-invalid", input.skip_invalid, "Leave out bad rows, and say what they weigh")
      ->group(group);
  add("--encoding", "NAME", input.encoding, "Such as windows-1250, where it is not found");
  add("--decimal", "point|comma", input.decimal, "The decimal mark, where the values leave it open");

  group = "Rows, and second tables";
  const auto add_tests = [&](const std::string& name, std::vector<std::string>& tests,
                             const std::string& help) {
    add_ids(app, name, tests, help)->type_name("TEST")->group(group);
  };
  add_tests("--point-where", input.point_where, "Keep the points that pass, as in state=NY; may be repeated");
  add_tests("--range-where", input.range_where,
            "The same for ranges and pairs: status!=closed, 'minutes<=15'");
  add("--point-table", "FILE", input.point_table, "More columns for the points, such as census counts");
  add("--point-join", "A[=B]", input.point_join, "Its key: column A of the points, and B of the table");
  add("--point-table-layer", "NAME", input.point_table_layer, "Its sheet or layer, if it has several");
  add("--range-table", "FILE", input.range_table, "More columns for the ranges, such as costs");
  add("--range-join", "A[=B]", input.range_join, "Its key: column A of the ranges, and B of the table");
  add("--range-table-layer", "NAME", input.range_table_layer, "Its sheet or layer, if it has several");

  group = "Columns (found by name unless given)";
  add("--point-xy", "X,Y", input.point_xy, "A point's place: lon,lat or x,y, or x alone");
  add("--range-xy", "X,Y", input.range_xy, "A range's place");
  add("--point-geometry", "COL", input.point_geometry, "A point's geometry, where there are several");
  add("--range-geometry", "COL", input.range_geometry, "A range's geometry");
  add("--weight", "COL", input.weight, "A point's weight: weight, population, pop or demand; or a band");
  app.add_flag("--unweighted", input.unweighted, "Count each point as 1")->group(group);
  add("--point-id", "COL", input.point_id, "A point's id");
  add("--range-id", "COL", input.range_id, "A range's id: id, name, or else unique text");
  add("--group-by", "COL[,COL]", input.group_by,
      "Rows with the same values are one range, and fail together");
  add("--distance", "COL", input.distance, "The distance or time in --pairs");
  add("--within", "X", input.within, "The greatest distance that covers, in the table's unit; or as in 9min");

  group = "Coordinate systems (such as EPSG:27700; lon and lat are WGS84)";
  add("--crs", "NAME", input.crs, "For files that state none; or planar, to take the numbers as they are");
  add("--point-crs", "NAME", input.point_crs, "For POINTS, whatever it states");
  add("--range-crs", "NAME", input.range_crs, "For RANGES, whatever it states");

  group = "Shapes (else polygons, or columns: radius, or wkt, or xmin, ymin, xmax, ymax)";
  add("--radius", "LENGTH", input.radius, "Of every range; on Earth with m, km, mi, nmi or ft");
  add("--radius-column", "COL", input.radius_column, "Each range's radius");
  add("--unit", "UNIT", input.unit, "Of that column: m, unless its name ends in a unit");
  add("--size", "W,H", input.size, "Rectangles of this size, centred on each place");
  add("--azimuth", "COL", input.azimuth, "Sectors around this bearing, in degrees clockwise from north");
  add("--beamwidth", "COL|DEGREES", input.beamwidth, "Their whole angle; 360 is the disk");
}

}  // namespace maxexposure::cli
