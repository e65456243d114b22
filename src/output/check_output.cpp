// What can be known of an output before it is written.
#include <algorithm>
#include <filesystem>
#include <string_view>
#include <vector>

#include <fmt/core.h>

#include "dataset/records.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/output.hpp"
#include "platform/file.hpp"
#include "platform/staged_file.hpp"

namespace maxexposure {
namespace {

struct Endings {
  std::vector<std::string_view> all;
  std::string_view advice;
};

Endings endings_of(Output output) {
  if (output == Output::curve) return {{".csv"}, ".csv"};
  if (output == Output::layers) return {{".csv", ".geojson", ".json", ".gpkg"}, ".csv, .geojson or .gpkg"};
  if (output == Output::report) return {{".html", ".htm"}, ".html"};
  return {{".svg"}, ".svg"};
}

}  // namespace

void check_output(const Dataset& dataset, Output output, const std::string& path) {
  const std::string ending = ending_of(path);
  if (const Endings endings = endings_of(output); std::ranges::count(endings.all, ending) == 0)
    throw UsageError(fmt::format("{}: the name must end in {}", display_name(path), endings.advice));
  const bool has_places = output != Output::curve && !sources_of(dataset).places.empty();
  check_writable(path, dataset.files);
  if (output == Output::map) require_points(dataset);
  if (output == Output::map && !has_places)
    throw UsageError(
        "--plot draws a map, and this input has no places; give POINTS with places, or plot a curve");
  // SQLite would apply the log of the old file to the new one.
  std::error_code ignored;
  if (ending == ".gpkg" && std::filesystem::exists(path + "-wal", ignored)) {
    throw OutputError(fmt::format("{0}: it is open in another program; close it there, or remove {0}-wal",
                                  display_name(path)));
  }
}

}  // namespace maxexposure
