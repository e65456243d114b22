#include "gis/fields.hpp"

#include <algorithm>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "text/number.hpp"

namespace maxexposure {
namespace {

FieldType type_of(OGRFieldDefnH field) {
  switch (GDAL(OGR_Fld_GetType)(field)) {
    case OFTInteger:
    case OFTInteger64:
      return GDAL(OGR_Fld_GetSubType)(field) == OFSTBoolean ? FieldType::boolean : FieldType::integer;
    case OFTReal:
      return FieldType::real;
    case OFTDate:
      return FieldType::date;
    case OFTDateTime:
      return FieldType::date_time;
    default:
      return FieldType::text;
  }
}

Handle next_feature(OGRLayerH layer) { return own(GDAL(OGR_L_GetNextFeature)(layer), GDAL(OGR_F_Destroy)); }

/// GDAL takes a whole number in a feature's "id" member for its own count, which it otherwise makes up.
bool has_id_members(OGRLayerH layer) {
  const Handle first = next_feature(layer);
  GDAL(OGR_L_ResetReading)(layer);
  const char* const text = first ? GDAL(OGR_F_GetNativeData)(first.get()) : nullptr;
  return text != nullptr && nlohmann::json::parse(text, nullptr, false).contains("id");
}

/// GDAL gives every KML layer the same dozen fields, whether or not the file has them.
void drop_unused(OGRLayerH layer, std::vector<Field>& fields) {
  constexpr auto kForDrawing = std::to_array<std::string_view>(
      {"altitudeMode", "tessellate", "extrude", "visibility", "drawOrder", "icon"});
  std::vector<char> is_used(fields.size());
  while (const Handle feature = next_feature(layer)) {
    for (const Field& field : fields)
      is_used[field.index] |= GDAL(OGR_F_IsFieldSetAndNotNull)(feature.get(), field.index) != 0 ? '\1' : '\0';
  }
  GDAL(OGR_L_ResetReading)(layer);
  std::erase_if(fields, [&](const Field& field) {
    return is_used[field.index] == 0 || std::ranges::count(kForDrawing, field.name) > 0;
  });
}

/// Excel shows 0.1, and stores 0.10000000000000001 or 1.0000000000000001E-2.
std::string as_excel_shows(const std::string& text) {
  constexpr std::size_t kLeastLength = 18;
  if (text.size() < kLeastLength || text.find('.') == std::string::npos) return text;
  const std::optional<double> value = parse_plain_number(text);
  const bool is_stored =
      value && (text == fmt::format("{:.17g}", *value) || text.find('E') != std::string::npos);
  return is_stored ? fmt::format("{}", *value) : text;
}

}  // namespace

std::vector<Field> fields_of(OGRLayerH layer, Format format) {
  std::vector<Field> fields;
  OGRFeatureDefnH definition = GDAL(OGR_L_GetLayerDefn)(layer);
  for (int i = 0; i < GDAL(OGR_FD_GetFieldCount)(definition); ++i) {
    OGRFieldDefnH field = GDAL(OGR_FD_GetFieldDefn)(definition, i);
    fields.push_back({.name = GDAL(OGR_Fld_GetNameRef)(field), .type = type_of(field), .index = i});
  }
  if (format == Format::kml) drop_unused(layer, fields);
  std::string id = GDAL(OGR_L_GetFIDColumn)(layer);
  if (format == Format::geojson && has_id_members(layer)) id = "id";
  if (!id.empty() && std::ranges::count(fields, id, &Field::name) == 0) {
    fields.insert(fields.begin(), {.name = id, .type = FieldType::integer, .index = Field::kFeatureId});
  }
  return fields;
}

std::string text_of(OGRFeatureH feature, const Field& field, Format format) {
  if (field.index == Field::kFeatureId) return std::to_string(GDAL(OGR_F_GetFID)(feature));
  if (GDAL(OGR_F_IsFieldSetAndNotNull)(feature, field.index) == 0) return "";
  if (field.type == FieldType::real) {
    const double value = GDAL(OGR_F_GetFieldAsDouble)(feature, field.index);
    const bool is_single =
        GDAL(OGR_Fld_GetSubType)(GDAL(OGR_F_GetFieldDefnRef)(feature, field.index)) == OFSTFloat32;
    return is_single ? fmt::format("{}", static_cast<float>(value)) : fmt::format("{}", value);
  }
  std::string text = GDAL(OGR_F_GetFieldAsString)(feature, field.index);
  if (field.type == FieldType::date || field.type == FieldType::date_time) {
    std::ranges::replace(text, '/', '-');
    std::ranges::replace(text, ' ', 'T');
  }
  return format == Format::xlsx ? as_excel_shows(text) : text;
}

}  // namespace maxexposure
