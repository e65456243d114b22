// Chooses a layer of a file, and turns it into a sheet.
#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include <fmt/core.h>

#include "gis/fields.hpp"
#include "gis/geometry.hpp"
#include "gis/gis_file.hpp"
#include "gis/open_file.hpp"
#include "gis/srs.hpp"
#include "maxexposure/errors.hpp"
#include "model/coverage_builder.hpp"
#include "text/csv.hpp"
#include "text/encoding.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

struct NamedLayer {
  OGRLayerH layer;
  std::string name;
};

bool has_geometry(const NamedLayer& named) { return GDAL(OGR_L_GetGeomType)(named.layer) != wkbNone; }

/// Without empty sheets and folders.
std::vector<NamedLayer> layers_of(OpenFile& file) {
  std::vector<NamedLayer> layers;
  for (const Handle& dataset : file.datasets()) {
    for (int i = 0; i < GDAL(GDALDatasetGetLayerCount)(dataset.get()); ++i) {
      OGRLayerH layer = GDAL(GDALDatasetGetLayer)(dataset.get(), i);
      const bool may_be_spare = file.format() == Format::kml || file.format() == Format::xlsx;
      const GIntBig count = GDAL(OGR_L_GetFeatureCount)(layer, may_be_spare ? 1 : 0);
      if (std::cmp_greater(count, kMostItems))
        throw LimitError(fmt::format("{}: more than {}", file.name(), counted(kMostItems, "feature")));
      if (count != 0 || !may_be_spare) layers.push_back({.layer = layer, .name = GDAL(OGR_L_GetName)(layer)});
    }
  }
  file.scope().check();
  if (layers.empty())
    throw InputError(
        fmt::format("{}: there are no {}", file.name(), file.format() == Format::xlsx ? "rows" : "features"));
  return layers;
}

/// A sheet of remarks has one column, or no number.
bool is_table(const NamedLayer& sheet) {
  const int width = GDAL(OGR_FD_GetFieldCount)(GDAL(OGR_L_GetLayerDefn)(sheet.layer));
  bool has_number = false;
  while (width > 1 && !has_number) {
    const Handle row = own(GDAL(OGR_L_GetNextFeature)(sheet.layer), GDAL(OGR_F_Destroy));
    if (!row) break;
    for (int i = 0; i < width; ++i) has_number |= is_number(GDAL(OGR_F_GetFieldAsString)(row.get(), i));
  }
  GDAL(OGR_L_ResetReading)(sheet.layer);
  return has_number;
}

/// One layer, or all the folders of a KML file.
std::vector<NamedLayer> choose(std::vector<NamedLayer> layers, const OpenFile& file,
                               const LayerOptions& options, Notes& notes) {
  constexpr std::size_t kMostListed = 15;
  std::string list;
  for (std::size_t i = 0; i < std::min(layers.size(), kMostListed); ++i)
    list += (i > 0 ? ", " : "") + in_quotes(layers[i].name);
  if (layers.size() > kMostListed) list += ", ...";
  const std::string_view noun = file.format() == Format::xlsx  ? "sheet"
                                : file.format() == Format::kml ? "folder"
                                                               : "layer";

  if (!options.layer.empty()) {
    const bool is_exact = std::ranges::count(layers, options.layer, &NamedLayer::name) > 0;
    std::erase_if(layers, [&](const NamedLayer& one) {
      return is_exact ? one.name != options.layer : key_of(one.name) != key_of(options.layer);
    });
    if (layers.empty())
      throw InputError(fmt::format("{}: no {} {} for {} among {}", file.name(), noun,
                                   in_quotes(options.layer), options.option, list));
  } else if (file.format() == Format::xlsx && layers.size() > 1 &&
             std::ranges::count_if(layers, is_table) == 1) {
    std::erase_if(layers, std::not_fn(is_table));
    notes.push_back(
        fmt::format("{}: of the sheets {}, only {} is a table with numbers, and is read; {} chooses another",
                    file.name(), list, in_quotes(layers[0].name), options.option));
  } else {
    std::erase_if(layers, [is_spare = layers.size() > 1](const NamedLayer& one) {
      return is_spare && !has_geometry(one) && one.name == "layer_styles";
    });  // From QGIS.
  }
  if (layers.size() == 1) return layers;
  if (file.format() != Format::kml) {
    throw InputError(fmt::format("{}: it has {}: {}; choose one with {}", file.name(),
                                 counted(layers.size(), noun), list, options.option));
  }
  if (options.layer.empty())
    notes.push_back(fmt::format("{}: the folders {} are read together; {} chooses one", file.name(), list,
                                options.option));
  return layers;
}

/// GeoJSON is in degrees unless it says otherwise, which many programs fail to do.
bool is_mostly_beyond_degrees(const std::vector<Shape>& shapes) {
  const auto is_beyond = [](const Shape& shape) {
    const auto* const parts = std::get_if<Parts>(&shape);
    const Point* const point =
        parts && !parts->front().shell.empty() ? parts->front().shell.data() : std::get_if<Point>(&shape);
    return point && std::max(std::abs(point->x), std::abs(point->y)) > 360;
  };
  return 2 * std::ranges::count_if(shapes, is_beyond) > std::ssize(shapes);
}

class Converter {
 public:
  Converter(OpenFile& file, const std::vector<NamedLayer>& layers) : file_(file) {
    std::vector<std::vector<Field>> fields;
    for (const NamedLayer& named : layers) {
      fields.push_back(fields_of(named.layer, file.format()));
      for (const Field& field : fields.back()) add_column(field, layers.size() > 1);
    }
    if (file.format() != Format::xlsx) add_line(names_);
    for (std::size_t i = 0; i < layers.size(); ++i) add_features(layers[i], fields[i], layers.size() > 1);
  }

  std::string text;
  Layer layer;

 private:
  [[nodiscard]] std::size_t column_of(const Field& field) const {
    return std::ranges::find(names_, field.name) - names_.begin();
  }

  void add_column(const Field& field, bool is_shared) {
    const std::size_t column = is_shared ? column_of(field) : names_.size();
    if (column == names_.size()) {
      names_.push_back(field.name);
      layer.types.push_back(field.type);
    } else if (layer.types[column] != field.type) {
      layer.types[column] = FieldType::text;
    }
  }

  void add_line(const std::vector<std::string>& cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (i > 0) text += ',';
      append_cell(text, cells[i]);
    }
    text += '\n';
  }

  void add_features(const NamedLayer& named, const std::vector<Field>& fields, bool is_shared) {
    const GIntBig promised = GDAL(OGR_L_GetFeatureCount)(named.layer, 0);
    GIntBig count = 0;
    std::vector<std::string> cells(names_.size());
    while (const Handle feature = own(GDAL(OGR_L_GetNextFeature)(named.layer), GDAL(OGR_F_Destroy))) {
      file_.scope().check();
      for (std::size_t i = 0; i < fields.size(); ++i)
        cells[is_shared ? column_of(fields[i]) : i] = text_of(feature.get(), fields[i], file_.format());
      add_line(cells);
      ++count;
      try {
        if (has_geometry(named)) layer.shapes.push_back(shape_of(GDAL(OGR_F_GetGeometryRef)(feature.get())));
      } catch (const LimitError& error) {
        throw LimitError(fmt::format("{}: feature {}: {}", file_.name(), count, error.what()));
      }
    }
    file_.scope().check();
    // Only here is the count a promise, and only here would a missing end pass without a word.
    if (file_.format() == Format::flatgeobuf && count < promised) {
      throw InputError(
          fmt::format("{}: the file is cut short, after {} of {} features", file_.name(), count, promised));
    }
  }

  OpenFile& file_;
  std::vector<std::string> names_;
};

}  // namespace

Sheet read_layer(GisFile gis_file, const LayerOptions& options, Notes& notes) {
  OpenFile file(std::move(gis_file), !options.encoding.empty());
  const std::vector<NamedLayer> all = layers_of(file);
  const std::vector<NamedLayer> chosen = choose(all, file, options, notes);
  Converter converter(file, chosen);
  converter.layer.crs = crs_of(GDAL(OGR_L_GetSpatialRef)(chosen[0].layer));
  file.scope().check();
  file.scope().add_warnings(notes);

  Sheet sheet{
      .name = file.name(), .text = std::move(converter.text), .is_workbook = file.format() == Format::xlsx};
  if (all.size() > 1 && chosen.size() == 1) sheet.name += fmt::format(" ({})", printable(chosen[0].name));
  // Only a shapefile may have an encoding that it does not state.
  if (!is_ascii(sheet.text))
    sheet.text = to_text(std::move(sheet.text), file.format() == Format::shapefile ? options.encoding : "",
                         sheet.name, notes);
  if (sheet.is_workbook) return sheet;
  std::optional<Crs>& crs = converter.layer.crs;
  if (crs && crs->is_geographic && is_mostly_beyond_degrees(converter.layer.shapes)) {
    notes.push_back(fmt::format(
        "{}: its coordinates cannot be the degrees of {}, so it counts as having no coordinate system",
        sheet.name, crs->name));
    crs.reset();
  }
  sheet.layer = std::move(converter.layer);
  return sheet;
}

}  // namespace maxexposure
