// Each layer is in the system of its input. GDAL writes to memory, as it does not report every failed write.
#include <algorithm>

#include <fmt/core.h>

#include "gis/geometry.hpp"
#include "gis/scope.hpp"
#include "gis/srs.hpp"
#include "maxexposure/errors.hpp"
#include "output/layers/writers.hpp"

namespace maxexposure {
namespace {

void require(bool is_done, GdalScope& scope) {
  const std::string failure = scope.take_failure();
  if (!is_done || !failure.empty()) throw OutputError(fmt::format("cannot make the GeoPackage: {}", failure));
}

OGRwkbGeometryType geometry_type(const Features& table) {
  if (!table.has_geometry()) return wkbNone;
  std::size_t points = 0;
  for (std::size_t i = 0; i < table.size(); ++i)
    points += std::holds_alternative<Point>(table.shape(i)) ? 1 : 0;
  return points == table.size() ? wkbPoint : points == 0 ? wkbMultiPolygon : wkbUnknown;
}

OGRFieldType field_type(FieldType type) {
  constexpr std::array kTypes = {OFTString, OFTInteger64, OFTReal, OFTInteger, OFTDate, OFTDateTime};
  return kTypes.at(static_cast<std::size_t>(type));
}

OGRLayerH add_layer(GDALDatasetH dataset, const Features& table, GdalScope& scope) {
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
  OGRLayerH layer =
      GDAL(GDALDatasetCreateLayer)(dataset, table.name(), table.has_geometry() ? system.get() : nullptr,
                                   geometry_type(table), options.data());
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

}  // namespace

void write_geopackage(std::span<const Features> tables, StagedFile& file) {
  GdalScope scope("");
  const MemoryFile memory(".gpkg");
  Handle dataset = own(GDAL(GDALCreate)(GDAL(GDALGetDriverByName)("GPKG"), memory.path().c_str(), 0, 0, 0,
                                        GDT_Unknown, nullptr),
                       GDAL(GDALClose));
  require(dataset != nullptr, scope);
  for (const Features& table : tables) {
    OGRLayerH layer = add_layer(dataset.get(), table, scope);
    require(GDAL(GDALDatasetStartTransaction)(dataset.get(), 0) == OGRERR_NONE, scope);
    add_features(layer, table, scope);
    require(GDAL(GDALDatasetCommitTransaction)(dataset.get()) == OGRERR_NONE, scope);
  }
  dataset.reset();
  require(true, scope);
  file.append(memory.bytes());
}

}  // namespace maxexposure
