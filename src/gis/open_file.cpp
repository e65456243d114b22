#include "gis/open_file.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include <fmt/core.h>

#include "gis/shapefile.hpp"
#include "maxexposure/errors.hpp"
#include "platform/path.hpp"

namespace maxexposure {
namespace {

struct DriverNames {
  const char* in_gdal;
  std::string_view ending;
};

DriverNames names_of(GisFormat format) {
  constexpr auto kNames = std::to_array<DriverNames>({{"ESRI Shapefile", ".shp"},
                                                      {"GPKG", ".gpkg"},
                                                      {"FlatGeobuf", ".fgb"},
                                                      {"OpenFileGDB", ".gdb"},
                                                      {"Parquet", ".parquet"},
                                                      {"GTiff", ".tif"}});
  return kNames.at(static_cast<std::size_t>(format));
}

/// The files that GDAL may know of beside a GeoTIFF. It would open a mask or overviews with any driver.
std::vector<std::string> sidecars_of(const std::string& raster) {
  std::vector<std::string> names = {as_path(raster).filename().string()};
  if (size_through_gdal(raster + ".aux.xml")) names.push_back(names[0] + ".aux.xml");
  return names;
}

void require_driver(GisFormat format, const std::string& name) {
  const char* const driver = names_of(format).in_gdal;
  if (driver_named(driver) != nullptr) return;
  if (format != GisFormat::parquet)
    throw Error(fmt::format("{}: this GDAL lacks its {} driver", name, driver));
  throw InputError(fmt::format(
      "{}: this is a Parquet file, and this GDAL lacks the driver for those; read it with the "
      "Python package, or install libgdal-arrow-parquet from conda-forge and set MAXEXPOSURE_GDAL "
      "to its libgdal.so, or save it as a GeoPackage or CSV",
      name));
}

}  // namespace

std::string gdal_path(const std::string& path) {
  const std::string whole = std::filesystem::absolute(as_path(path)).string();
  return whole.starts_with('/') ? "/." + whole : whole;
}

OpenFile::OpenFile(GisFile file, bool is_raw)
    : name_(std::move(file.name)),
      format_(file.format),
      scope_(name_),
      bytes_(std::move(file.bytes)),
      memory_(names_of(format_).ending),
      path_(std::move(file.path)) {
  require_driver(format_, name_);
  if (path_.empty()) {
    memory_.refer_to(bytes_);
    path_ = memory_.path();
  }
  open(path_, is_raw);
}

void OpenFile::turn_to(int image) { open(fmt::format("GTIFF_DIR:{}:{}", image, path_), false); }

void OpenFile::open(const std::string& path, bool is_raw) {
  const std::array<const char*, 2> drivers = {names_of(format_).in_gdal, nullptr};
  std::vector<const char*> options;
  if (format_ == GisFormat::shapefile) check_companions(path, name_);
  if (format_ == GisFormat::shapefile && is_raw) options = {"ENCODING="};
  options.push_back(nullptr);

  const bool is_raster = format_ == GisFormat::geotiff;
  const std::vector<std::string> names = is_raster ? sidecars_of(path_) : std::vector<std::string>();
  std::vector<const char*> siblings(names.size() + 1);
  std::ranges::transform(names, siblings.begin(), &std::string::c_str);
  dataset_ = own(GDAL(GDALOpenEx)(path.c_str(), is_raster ? GDAL_OF_RASTER : GDAL_OF_VECTOR, drivers.data(),
                                  options.data(), is_raster ? siblings.data() : nullptr),
                 GDAL(GDALClose));
  scope_.check();
  if (!dataset_) {
    throw InputError(fmt::format("{}: it starts as a {} file does, but is damaged or holds no {}", name_,
                                 names_of(format_).ending, is_raster ? "raster" : "features"));
  }
}

}  // namespace maxexposure
