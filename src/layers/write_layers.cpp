// Chooses the writer by the path's ending.
#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "io/file.hpp"
#include "layers/writers.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/output.hpp"

namespace maxexposure {
namespace {

auto writer_for(const std::string& path) {
  const std::string ending = ending_of(path);
  if (ending == ".csv") return write_csv;
  if (ending == ".geojson" || ending == ".json") return write_geojson;
  if (ending == ".gpkg") return write_geopackage;
  throw UsageError(fmt::format("{}: the name must end in .csv, .geojson or .gpkg", display_name(path)));
}

/// SQLite would apply the log of the old file to the new one.
void check_not_in_use(const std::string& path) {
  std::error_code ignored;
  if (ending_of(path) != ".gpkg" || !std::filesystem::exists(path + "-wal", ignored)) return;
  throw OutputError(fmt::format("{0}: it is open in another program; close it there, or remove {0}-wal",
                                display_name(path)));
}

}  // namespace

void check_layers_path(const Dataset& dataset, const std::string& path) {
  writer_for(path);
  check_writable(path, dataset.files);
  check_not_in_use(path);
}

std::vector<std::string> write_layers(const Dataset& dataset, const Result& result, const std::string& path,
                                      Layers layers) {
  const auto write = writer_for(path);
  if (!dataset.sources)
    throw UsageError("layers can be written only for a dataset that was loaded with keep_rows");
  std::vector<Features> tables;
  if (layers != Layers::ranges) tables.emplace_back(dataset, *dataset.sources, result, Side::points);
  if (layers != Layers::points) tables.emplace_back(dataset, *dataset.sources, result, Side::ranges);
  StagedFile file(path, dataset.files);
  write(tables, file);
  check_not_in_use(path);
  file.publish();
  const auto is_adrift = [](const Features& table) { return table.has_geometry() && !table.crs(); };
  if (write != write_geojson || std::ranges::none_of(tables, is_adrift)) return {};
  return {
      fmt::format("{}: the places have no coordinate system, and a GIS will take them for degrees; name it "
                  "with --crs, or write a .gpkg",
                  display_name(path))};
}

}  // namespace maxexposure
