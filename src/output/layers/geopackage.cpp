// Each layer is in the system of its input. GDAL writes to memory, as it does not report every failed write.
#include <algorithm>
#include <array>
#include <filesystem>
#include <set>

#include <fmt/core.h>

#include "gis/geometry.hpp"
#include "gis/scope.hpp"
#include "gis/srs.hpp"
#include "maxexposure/errors.hpp"
#include "output/layers/writers.hpp"
#include "platform/file.hpp"
#include "platform/path.hpp"

namespace maxexposure {
namespace {

void require(bool is_done, GdalScope& scope) {
  const std::string failure = scope.take_failure();
  if (!is_done || !failure.empty()) throw OutputError(fmt::format("cannot make the GeoPackage: {}", failure));
}

OGRwkbGeometryType geometry_type(const Features& table) {
  if (!table.has_geometry()) return wkbNone;
  constexpr std::array kTypes = {wkbNone, wkbPoint, wkbMultiPolygon, wkbMultiLineString};  // As in a Shape.
  std::set<OGRwkbGeometryType> types;
  for (std::size_t i = 0; i < table.size(); ++i) types.insert(kTypes.at(table.shape(i).index()));
  types.erase(wkbNone);
  return types.size() == 1 ? *types.begin() : wkbUnknown;
}

OGRFieldType field_type(FieldType type) {
  constexpr std::array kTypes = {OFTString, OFTInteger64, OFTReal, OFTInteger, OFTDate, OFTDateTime};
  return kTypes.at(static_cast<std::size_t>(type));
}

OGRLayerH add_layer(GDALDatasetH dataset, const Features& table, OGRwkbGeometryType type, GdalScope& scope) {
  std::string geometry = "geom";
  while (std::ranges::any_of(table.fields(),
                             [&](const OutputField& field) { return key_of(field.name) == geometry; }))
    geometry += "_1";
  std::string key_option = "FID=mx_fid";
  std::string geometry_option = "GEOMETRY_NAME=" + geometry;
  std::array<char*, 3> options = {key_option.data(), geometry_option.data(), nullptr};
  // Without a system, GDAL would mark the layer as being in degrees.
  const std::optional<Crs>& crs = table.crs();
  const Handle system = srs_of(crs ? crs->definition : R"(LOCAL_CS["Undefined Cartesian SRS"])");
  OGRLayerH layer = GDAL(GDALDatasetCreateLayer)(
      dataset, table.name(), table.has_geometry() ? system.get() : nullptr, type, options.data());
  require(layer != nullptr, scope);
  for (const OutputField& field : table.fields()) {
    const Handle definition =
        own(GDAL(OGR_Fld_Create)(field.name.c_str(), field_type(field.type)), GDAL(OGR_Fld_Destroy));
    if (field.type == FieldType::boolean) GDAL(OGR_Fld_SetSubType)(definition.get(), OFSTBoolean);
    require(GDAL(OGR_L_CreateField)(layer, definition.get(), 0) == OGRERR_NONE, scope);
  }
  return layer;
}

void add_features(OGRLayerH layer, const Features& table, GdalScope& scope) {
  std::vector<std::string> values;
  for (std::size_t i = 0; i < table.size(); ++i) {
    const Handle feature = own(GDAL(OGR_F_Create)(GDAL(OGR_L_GetLayerDefn)(layer)), GDAL(OGR_F_Destroy));
    table.values(i, values);
    for (std::size_t j = 0; j < values.size(); ++j) {
      if (!values[j].empty())
        GDAL(OGR_F_SetFieldString)(feature.get(), static_cast<int>(j), values[j].c_str());
    }
    if (table.has_geometry()) GDAL(OGR_F_SetGeometryDirectly)(feature.get(), make_geometry(table.shape(i)));
    require(GDAL(OGR_L_CreateFeature)(layer, feature.get()) == OGRERR_NONE, scope);
  }
}

/// Without a file it is a trial, and the layers stay empty.
void make_geopackage(std::span<const Features> tables, StagedFile* file) {
  const bool has_rows = file != nullptr;
  GdalScope scope("");
  const MemoryFile memory(".gpkg");
  Handle dataset =
      own(GDAL(GDALCreate)(driver_named("GPKG"), memory.path().c_str(), 0, 0, 0, GDT_Unknown, nullptr),
          GDAL(GDALClose));
  require(dataset != nullptr, scope);
  for (const Features& table : tables) {
    const OGRwkbGeometryType type = has_rows || !table.has_geometry() ? geometry_type(table) : wkbUnknown;
    OGRLayerH layer = add_layer(dataset.get(), table, type, scope);
    require(GDAL(GDALDatasetStartTransaction)(dataset.get(), 0) == OGRERR_NONE, scope);
    if (has_rows) add_features(layer, table, scope);
    require(GDAL(GDALDatasetCommitTransaction)(dataset.get()) == OGRERR_NONE, scope);
  }
  dataset.reset();
  require(true, scope);
  if (has_rows) file->append(memory.bytes());
}

}  // namespace

void check_not_open(const std::string& path) {
  std::error_code ignored;
  if (!std::filesystem::exists(as_path(path + "-wal"), ignored)) return;
  throw OutputError(fmt::format("{0}: it is open in another program; close it there, or remove {0}-wal",
                                display_name(path)));
}

void check_geopackage(std::span<const Features> tables, const std::string& name) {
  constexpr std::size_t kMostFields = 1998;  // SQLite's 2,000, less the key and the geometry.
  for (const Features& table : tables) {
    if (table.fields().size() <= kMostFields) continue;
    throw OutputError(fmt::format("{}: the {} have {}, and a GeoPackage holds {}; write .csv or .geojson",
                                  name, table.name(), counted(table.fields().size(), "column"),
                                  readable(kMostFields)));
  }
  make_geopackage(tables, nullptr);
}

void write_geopackage(std::span<const Features> tables, StagedFile& file) { make_geopackage(tables, &file); }

}  // namespace maxexposure
