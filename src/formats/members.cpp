#include "formats/members.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <set>
#include <span>
#include <string_view>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "platform/file.hpp"
#include "platform/path.hpp"

namespace maxexposure {
namespace {

/// How surely a file is the data. Beside a layer, a table is most often about it. So is one whose ending does
/// not say what it is, such as a list of fields in a ".txt", beside one whose ending does.
enum class Standing : std::uint8_t { layer, table, unmarked, remark };

/// In the order in which copies of one layer are preferred.
constexpr std::string_view kVectorEndings =
    ".shp .gpkg .gdb .fgb .parquet .geoparquet .geojson .geojsonl .geojsons .topojson .kml .kmz";
constexpr std::string_view kNoDataEndings =
    ".pdf .doc .docx .odt .rtf .md .htm .html .xml .xsl .xsd .css .js .png .jpg .jpeg .gif .bmp .svg .dae "
    ".lyr "
    ".lyrx .mxd .aprx .qgs .qgz .qlr .url .log";

struct DataFile {
  std::string path;
  std::string stem;    // As a key, like
  std::string ending;  // this, which is that of the file within a ".gz".
  Standing standing;
};

DataFile data_file(const std::string& path) {
  const std::string plain = ending_of(path) == ".gz" ? path.substr(0, path.rfind('.')) : path;
  DataFile file{.path = path,
                .stem = key_of(as_path(plain).stem().string()),
                .ending = ending_of(plain),
                .standing = Standing::unmarked};
  if (is_listed(file.ending, kVectorEndings) || is_listed(file.ending, ".tif .tiff .asc .pbf .osm")) {
    file.standing = Standing::layer;
  } else if (is_listed(file.ending, ".csv .tsv .json .ndjson .jsonl .xls .xlsx .xlsm .dbf .zip")) {
    file.standing = Standing::table;
  }
  return file;
}

/// The likeliest first.
std::vector<DataFile> data_files(const std::vector<std::string>& members, const HoldsData& holds_data) {
  std::set<std::string> owners;  // The folders of geodatabases, and the names of shapefiles and rasters.
  const auto folder_of = [](const std::string& path) { return as_path(path).parent_path().generic_string(); };
  const auto base_of = [](const std::string& path) {
    return key_of(as_path(path).replace_extension().generic_string()) + '.';
  };
  std::vector<DataFile> files;
  for (const std::string& path : members) {
    if (is_listed(ending_of(path), ".shp .tif .tiff")) owners.insert(base_of(path));
    if (as_path(path).filename() != kCatalogue) continue;
    owners.insert(folder_of(path));
    files.push_back({.path = folder_of(path),
                     .stem = data_file(folder_of(path)).stem,
                     .ending = ".gdb",
                     .standing = Standing::layer});
  }
  for (const std::string& path : members) {
    const std::string ending = ending_of(path);
    // A raster's table of values is named "a.tif.vat.dbf".
    const bool is_own_table =
        ending == ".dbf" && !owners.contains(base_of(path)) && !path.ends_with(".vat.dbf");
    if (owners.contains(folder_of(path)) || is_listed(ending, kNoDataEndings) ||
        (is_companion(path) && !is_own_table))
      continue;
    DataFile& file = files.emplace_back(data_file(path));
    const bool may_be_text =
        file.standing != Standing::layer && !is_listed(ending, ".xls .xlsx .xlsm .dbf .zip");
    if (may_be_text && !holds_data(path)) file.standing = Standing::remark;
  }
  std::ranges::stable_sort(files, {}, [](const DataFile& file) {
    return std::pair(file.standing, file.standing == Standing::layer ? kVectorEndings.find(file.ending) : 0);
  });
  const auto copies = std::ranges::unique(files, [](const DataFile& a, const DataFile& b) {
    return ending_of(a.path) == ".kml" && ending_of(b.path) == ".kml";
  });
  files.erase(copies.begin(), copies.end());
  return files;
}

/// By its path or its file's name, or by its stem alone if `may_be_stem`.
bool is_named(const DataFile& file, std::string_view name, bool may_be_stem) {
  const std::string key = key_of(name);
  return !key.empty() && (key == key_of(file.path) || key == key_of(as_path(file.path).filename().string()) ||
                          (may_be_stem && key == file.stem));
}

ChosenMember as_chosen(const DataFile& file, bool is_one_of_several, std::string layer) {
  return {.path = file.path,
          .is_geodatabase = file.ending == ".gdb" && file.standing == Standing::layer,
          .is_one_of_several = is_one_of_several,
          .layer = std::move(layer)};
}

/// A bare stem chooses only where there are rivals, as it may else be the name of a layer.
std::optional<ChosenMember> named_member(const std::vector<DataFile>& files, bool has_rivals,
                                         const std::string& choice) {
  const std::size_t slash = std::min(choice.rfind('/'), choice.size());
  std::vector<ChosenMember> named;
  for (const DataFile& file : files) {
    const bool may_be_stem = has_rivals && file.standing == files[0].standing;
    if (choice == file.path) return as_chosen(file, files.size() > 1, "");
    if (is_named(file, choice, may_be_stem)) {
      named.push_back(as_chosen(file, files.size() > 1, ""));
    } else if (slash < choice.size() && is_named(file, choice.substr(0, slash), may_be_stem)) {
      named.push_back(as_chosen(file, files.size() > 1, choice.substr(slash + 1)));
    }
  }
  return named.size() == 1 ? std::optional(named[0]) : std::nullopt;
}

/// Whether it is the same layer, saved in another format.
bool is_copy(const DataFile& file, const DataFile& of) {
  return file.stem == of.stem && file.ending != of.ending && is_listed(file.ending, kVectorEndings);
}

}  // namespace

bool is_companion(const std::string& path) {
  const std::string name = as_path(path).filename().string();
  return name.starts_with('.') || name.starts_with("~$") ||
         is_listed(key_of(name), "thumbs_db desktop_ini") || name.ends_with(".shp.xml") ||
         name.ends_with(".aux.xml") ||
         is_listed(ending_of(name),
                   ".shx .dbf .prj .cpg .qix .sbn .sbx .qpj .qmd .qml .sld .csvt .gpkg_shm .gpkg_wal .tfw "
                   ".tifw .tiffw .wld .ovr .msk");
}

ChosenMember choose_member(const std::vector<std::string>& members, const HoldsData& holds_data,
                           const LayerChoice& choice, const std::string& name, Notes& notes) {
  const std::vector<DataFile> files = data_files(members, holds_data);
  if (files.empty()) {
    throw InputError(
        fmt::format("{}: the zip file holds no table, layer or raster in a known format; unpack it, or save "
                    "the table as CSV",
                    name));
  }
  const DataFile& first = files[0];
  std::vector<std::string> rivals = {first.path};
  std::vector<std::string> others;
  for (const DataFile& file : std::span(files).subspan(1)) {
    if (file.standing == first.standing && !is_copy(file, first)) {
      rivals.push_back(file.path);
    } else if (file.standing != Standing::remark) {
      others.push_back(file.path);
    }
  }
  if (std::optional<ChosenMember> named = named_member(files, rivals.size() > 1, choice.name)) return *named;
  if (rivals.size() > 1) {
    rivals.insert(rivals.end(), others.begin(), others.end());
    throw InputError(fmt::format("{}: the zip file holds {}: {}; choose one with {}", name,
                                 counted(rivals.size(), "file"), quoted_list(rivals, kMostLayersListed),
                                 choice.option));
  }
  if (!others.empty() && choice.name.empty()) {
    notes.push_back(fmt::format("{}: {} is read, and not {}; {} chooses one", name, in_quotes(first.path),
                                quoted_list(others, kMostLayersListed), choice.option));
  }
  return as_chosen(first, !others.empty(), choice.name);
}

}  // namespace maxexposure
