#include "gis/open_file.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "platform/file.hpp"
#include "support/limits.hpp"

namespace maxexposure {
namespace {

struct DriverNames {
  const char* in_gdal;
  std::string_view ending;
};

DriverNames names_of(Format format) {
  constexpr auto kNames = std::to_array<DriverNames>({{"GeoJSON", ".geojson"},
                                                      {"LIBKML", ".kml"},
                                                      {"ESRI Shapefile", ".shp"},
                                                      {"GPKG", ".gpkg"},
                                                      {"FlatGeobuf", ".fgb"},
                                                      {"GTiff", ".tif"},
                                                      {"XLSX", ".xlsx"}});
  return kNames.at(static_cast<std::size_t>(format));
}

bool is_there(const std::filesystem::path& path) {
  VSIStatBufL status{};
  return GDAL(VSIStatL)(path.c_str(), &status) == 0;
}

/// GDAL would read a shapefile without its table, and every point would weigh 1.
void check_companions(const std::string& path, const std::string& name) {
  if (ending_of(path) == ".dbf") return;
  for (const auto& [lower, upper] : {std::pair{".shx", ".SHX"}, {".dbf", ".DBF"}}) {
    std::filesystem::path companion = path;
    if (is_there(companion.replace_extension(lower)) || is_there(companion.replace_extension(upper)))
      continue;
    throw InputError(fmt::format(
        "{}: a shapefile needs its {} file beside it, under the same name; keep or zip its files together",
        name, lower));
  }
}

/// The files beside a GeoTIFF that say where it is. Those with a mask or overviews could be of any format.
std::vector<std::string> sidecars_of(const std::filesystem::path& path) {
  std::vector<std::string> names = {path.filename()};
  for (const std::string_view ending : {".tfw", ".TFW", ".tifw", ".wld"})
    names.push_back(path.stem() += ending);
  names.push_back(path.filename() += ".aux.xml");
  std::erase_if(names, [&](const std::string& name) { return !is_there(path.parent_path() / name); });
  return names;
}

}  // namespace

OpenFile::OpenFile(GisFile file, bool is_raw)
    : name_(std::move(file.name)),
      format_(file.format == Format::zip ? Format::xlsx : file.format),
      scope_(name_),
      memory_(names_of(format_).ending) {
  std::vector<std::string> paths = {memory_.path()};
  if (file.path.empty()) {
    memory_.fill(std::move(file.bytes));
    if (file.format == Format::zip) paths = look_into_archive();
  } else {
    // To GDAL, a path that starts otherwise may be a URL, a connection or a file's contents.
    paths = {"/." + std::filesystem::absolute(file.path).string()};
  }
  for (const std::string& path : paths) open(path, is_raw);
}

std::vector<std::string> OpenFile::look_into_archive() {
  const std::string folder = fmt::format("/vsizip/{{{}}}", memory_.path());
  char** const listed = GDAL(VSIReadDir)(folder.c_str());
  GDAL(CSLDestroy)(listed);
  if (listed == nullptr)
    throw InputError(fmt::format("{}: the zip file is empty, damaged or cut short", name_));
  const std::unique_ptr<VSIDIR, void (*)(VSIDIR*)> listing(GDAL(VSIOpenDir)(folder.c_str(), -1, nullptr),
                                                           GDAL(VSICloseDir));
  const std::uint64_t limit = most_unpacked_bytes(memory_.bytes().size());
  std::vector<std::string> members;
  std::uint64_t size = 0;
  while (const VSIDIREntry* const entry = listing ? GDAL(VSIGetNextDirEntry)(listing.get()) : nullptr) {
    members.emplace_back(entry->pszName);
    size += std::min<std::uint64_t>(entry->nSize, limit + 1);
    if (size > limit)
      throw LimitError(fmt::format("{}: it unpacks to more than {} MiB", name_, limit / kMebibyte));
    if (members.size() > kMostArchiveFiles)
      throw LimitError(fmt::format("{}: it holds more than {}", name_, counted(kMostArchiveFiles, "file")));
  }
  if (std::ranges::count(members, "xl/workbook.xml") > 0) return {memory_.path()};

  for (const Format format : {Format::shapefile, Format::kml}) {
    std::vector<std::string> paths;
    for (const std::string& member : members) {
      // A Mac adds a "._" file for each.
      if (ending_of(member) != names_of(format).ending ||
          std::filesystem::path(member).filename().string().starts_with("._"))
        continue;
      paths.push_back(fmt::format("{}/{}", folder, member));
    }
    format_ = format;
    if (!paths.empty()) return paths;
  }
  throw InputError(fmt::format(
      "{}: the zip file holds no shapefile, KML or xlsx workbook; unpack it, or save the table as CSV",
      name_));
}

void OpenFile::open(const std::string& path, bool is_raw) {
  const std::array<const char*, 2> drivers = {names_of(format_).in_gdal, nullptr};
  if (GDAL(GDALGetDriverByName)(drivers[0]) == nullptr)
    throw Error(fmt::format("{}: this GDAL lacks its {} driver", name_, drivers[0]));
  std::vector<const char*> options;
  if (format_ == Format::shapefile) check_companions(path, name_);
  if (format_ == Format::shapefile && is_raw) options = {"ENCODING="};
  if (format_ == Format::geojson) options = {"NATIVE_DATA=YES", "DATE_AS_STRING=YES", "ARRAY_AS_STRING=YES"};
  options.push_back(nullptr);

  const bool is_raster = format_ == Format::geotiff;
  const std::vector<std::string> names = is_raster ? sidecars_of(path) : std::vector<std::string>();
  std::vector<const char*> siblings(names.size() + 1);
  std::ranges::transform(names, siblings.begin(), &std::string::c_str);
  datasets_.push_back(
      own(GDAL(GDALOpenEx)(path.c_str(), is_raster ? GDAL_OF_RASTER : GDAL_OF_VECTOR, drivers.data(),
                           options.data(), is_raster ? siblings.data() : nullptr),
          GDAL(GDALClose)));
  scope_.check();
  if (!datasets_.back()) {
    throw InputError(fmt::format("{}: it starts as a {} file does, but is damaged or holds no {}", name_,
                                 names_of(format_).ending, is_raster ? "raster" : "features"));
  }
}

}  // namespace maxexposure
