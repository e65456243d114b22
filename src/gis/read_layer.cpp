// Chooses a layer of a file, and turns it into a table.
#include <algorithm>
#include <memory>
#include <utility>

#include <fmt/core.h>

#include "geometry/great_circles.hpp"
#include "gis/fields.hpp"
#include "gis/geometry.hpp"
#include "gis/geopackage.hpp"
#include "gis/gis_file.hpp"
#include "gis/open_file.hpp"
#include "gis/raw_text.hpp"
#include "gis/shapefile.hpp"
#include "gis/srs.hpp"
#include "maxexposure/errors.hpp"
#include "text/chance_utf8.hpp"

namespace maxexposure {
namespace {

struct Layer {
  OGRLayerH handle;
  std::string name;  // With that of the file.
};

Layer choose_layer(OpenFile& file, const LayerChoice& choice) {
  std::vector<Layer> layers;
  std::vector<std::string> names;
  const int count = GDAL(GDALDatasetGetLayerCount)(file.dataset());
  for (int i = 0; i < count; ++i) {
    OGRLayerH layer = GDAL(GDALDatasetGetLayer)(file.dataset(), i);
    const std::string name = GDAL(OGR_L_GetName)(layer);
    if (count > 1 && choice.name.empty() && name == "layer_styles") continue;  // From QGIS.
    layers.push_back({.handle = layer, .name = ""});
    names.push_back(name);
  }
  file.scope().check();
  const std::size_t chosen = choice.one_of(names, file.name(), "layer");
  layers[chosen].name = layer_name(file.name(), names, chosen);
  return layers[chosen];
}

/// Sets the origin's system and name for it. A choice that is none of the layer's own is left to its columns.
std::optional<int> choose_geometry(const Layer& layer, const LayerChoice& choice, Origin& origin) {
  OGRFeatureDefnH definition = GDAL(OGR_L_GetLayerDefn)(layer.handle);
  const auto field = [&](int i) { return GDAL(OGR_FD_GetGeomFieldDefn)(definition, i); };
  std::vector<std::string> names(GDAL(OGR_FD_GetGeomFieldCount)(definition));
  for (int i = 0; i < std::ssize(names); ++i) names[i] = GDAL(OGR_GFld_GetNameRef)(field(i));
  if (names.empty()) return std::nullopt;
  const bool is_wanted = !choice.option.empty();  // That of a second table is not.
  const int chosen = names.size() == 1 || !is_wanted
                         ? 0
                         : static_cast<int>(choice.one_of(names, layer.name, "geometry column"));
  if (!choice.name.empty() && !names[chosen].empty()) origin.shapes_name = names[chosen];
  origin.crs = crs_of(GDAL(OGR_GFld_GetSpatialRef)(field(chosen)));
  return chosen;
}

Shape shape_in(OGRFeatureH feature, int field, const std::string& name, std::size_t number) {
  try {
    return shape_of(GDAL(OGR_F_GetGeomFieldRef)(feature, field));
  } catch (const LimitError& error) {
    throw LimitError(fmt::format("{}: feature {}: {}", name, number, error.what()));
  }
}

/// As Parquet's type GEOGRAPHY has, and GeoParquet may.
bool has_spherical_edges(OGRLayerH layer, const Origin& origin) {
  const char* const edges = GDAL(GDALGetMetadataItem)(layer, "EDGES", nullptr);
  return edges != nullptr && key_of(edges) == "spherical" && origin.crs && origin.crs->is_geographic;
}

}  // namespace

Table read_layer(GisFile gis_file, const LayerOptions& options, Notes& notes) {
  // Only a shapefile may have an encoding that it does not state.
  const bool is_raw = gis_file.format == GisFormat::shapefile && !options.encoding.empty();
  OpenFile file(std::move(gis_file), is_raw);
  const Layer layer = choose_layer(file, options.layer);
  Origin origin{.name = layer.name, .row_noun = "feature"};
  const std::optional<int> geometry = choose_geometry(layer, options.geometry, origin);
  file.scope().check();
  const std::string& given = options.encoding.empty() ? options.fallback_encoding : options.encoding;
  const bool is_spared =
      is_raw && !options.encoding_advice.empty() &&
      stays_utf8(raw_text_of(layer.handle), given, options.encoding_advice, layer.name, notes);
  FieldReader reader(layer.handle, layer.name, given, is_raw && !is_spared, notes);
  reader.name_codes(file.dataset(), layer.handle);
  file.scope().take_failure();  // The cells can be read without a domain that is damaged.
  auto store = std::make_shared<TypedStore>(TypedStore::numbered("feature"));
  auto shapes = std::make_shared<std::vector<Shape>>();

  // Elsewhere the count is no promise, or a missing end does not pass without a word.
  const bool is_counted = file.format() == GisFormat::flatgeobuf || file.format() == GisFormat::geodatabase;
  const GIntBig promised = is_counted ? GDAL(OGR_L_GetFeatureCount)(layer.handle, 0) : 0;
  using Feature = std::unique_ptr<void, void (*)(void*)>;
  while (const Feature feature{GDAL(OGR_L_GetNextFeature)(layer.handle), GDAL(OGR_F_Destroy)}) {
    file.scope().check();
    reader.add(feature.get(), *store);
    if (geometry) shapes->push_back(shape_in(feature.get(), *geometry, layer.name, store->row_count()));
  }
  file.scope().check();
  if (std::cmp_less(store->row_count(), promised)) {
    throw InputError(fmt::format("{}: the file is cut short, after {} of {} features", file.name(),
                                 store->row_count(), promised));
  }
  if (store->row_count() == 0) throw InputError(fmt::format("{}: there are no features", layer.name));
  if (file.format() == GisFormat::shapefile)
    reader.correct(misread_in_shapefile(file.path(), file.name()), *store);
  if (file.format() == GisFormat::geopackage)
    reader.correct(misread_in_geopackage(file, layer.handle), *store);
  file.scope().add_warnings(notes);
  if (has_spherical_edges(layer.handle, origin)) std::ranges::for_each(*shapes, follow_great_circles);
  if (geometry) origin.shapes = std::move(shapes);
  return {std::move(origin), std::move(store), reader.fields()};
}

}  // namespace maxexposure
