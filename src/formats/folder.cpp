#include "formats/folder.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <utility>

#include <fmt/core.h>

#include "formats/members.hpp"
#include "gis/crs.hpp"
#include "maxexposure/errors.hpp"
#include "platform/file.hpp"
#include "platform/path.hpp"
#include "table/stack.hpp"

namespace maxexposure {
namespace {

std::string label_of_file(const std::string& name) {
  std::filesystem::path path = as_path(name);
  if (is_listed(ending_of(path.string()), ".gz .zip") && path.stem().has_extension() &&
      is_listed(ending_of(path.stem().string()), ".shp .gpkg .gdb .geojson .json .kml .csv .fgb .tif .asc"))
    path = path.stem();
  return path.stem().string();
}

void check_alike(const Table& first, const Table& table) {
  if (first.has_shapes() != table.has_shapes() ||
      first.parts()[0].store->dialect.is_plain() != table.parts()[0].store->dialect.is_plain())
    table.fail(
        fmt::format("it is another kind of file than {}; save a folder's files in one way", first.name()));
  const std::optional<Crs>& a = first.origin.crs;
  const std::optional<Crs>& b = table.origin.crs;
  if (a && b ? is_same(*a, *b) : !a && !b) return;
  table.fail(fmt::format("it is in {}, and {} is in {}; the files of a folder need one coordinate system",
                         b ? b->name : "no system", first.name(), a ? a->name : "none"));
}

}  // namespace

std::vector<std::string> files_in(const std::string& folder) {
  std::vector<std::string> paths;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(as_path(folder), error)) {
    const bool is_remark = is_listed(key_of(entry.path().stem().string()), "readme license");
    if (!is_remark && !is_companion(entry.path().string())) paths.push_back(entry.path().string());
  }
  if (error) throw InputError(fmt::format("{}: cannot open it: {}", display_name(folder), error.message()));
  std::ranges::sort(paths);
  return paths;
}

Table read_folder(const std::string& folder, const FormatOptions& options, Notes& notes) {
  std::vector<Table> tables;
  std::vector<std::string> labels;
  std::map<std::string, std::string> paths;
  for (const std::string& path : files_in(folder)) {
    const std::string name = display_name(path);
    if (is_plain_folder(path))
      throw InputError(fmt::format("{}: a folder of ranges may hold no folder", name));
    labels.push_back(label_of_file(path));
    if (const auto [earlier, is_new] = paths.emplace(labels.back(), name); !is_new) {
      throw InputError(fmt::format("{} and {} would both be the range {}; keep one", earlier->second, name,
                                   in_quotes(labels.back())));
    }
    tables.push_back(std::get<Table>(read_contents(path, options, notes)));
    check_alike(tables.front(), tables.back());
  }
  if (tables.empty()) throw InputError(fmt::format("{}: the folder has no files", display_name(folder)));
  return stacked(display_name(folder), std::move(tables), labels);
}

}  // namespace maxexposure
