#include "gis/fields.hpp"

#include <algorithm>
#include <memory>
#include <unordered_map>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "text/encoding.hpp"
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

}  // namespace

FieldReader::FieldReader(OGRLayerH layer, std::string file, std::string encoding, bool is_raw, Notes& notes)
    : file_(std::move(file)), encoding_(std::move(encoding)), is_raw_(is_raw), notes_(notes) {
  OGRFeatureDefnH definition = GDAL(OGR_L_GetLayerDefn)(layer);
  for (int i = 0; i < GDAL(OGR_FD_GetFieldCount)(definition); ++i) {
    OGRFieldDefnH field = GDAL(OGR_FD_GetFieldDefn)(definition, i);
    fields_.push_back(
        {.name = std::string(trimmed(as_utf8(GDAL(OGR_Fld_GetNameRef)(field), "column", i + 1))),
         .type = type_of(field)});
    sources_.push_back(
        {.type = GDAL(OGR_Fld_GetType)(field), .is_single = GDAL(OGR_Fld_GetSubType)(field) == OFSTFloat32});
  }
  const std::string id(as_utf8(GDAL(OGR_L_GetFIDColumn)(layer), "column", 1));
  if (!id.empty() && std::ranges::count(fields_, id, &Field::name) == 0)
    fields_.insert(fields_.begin(), {.name = id, .type = FieldType::integer, .is_feature_id = true});
}

void FieldReader::name_codes(GDALDatasetH dataset, OGRLayerH layer) {
  for (int i = 0; i < std::ssize(sources_); ++i) {
    const char* const name =
        GDAL(OGR_Fld_GetDomainName)(GDAL(OGR_FD_GetFieldDefn)(GDAL(OGR_L_GetLayerDefn)(layer), i));
    OGRFieldDomainH domain = *name == '\0' ? nullptr : GDAL(GDALDatasetGetFieldDomain)(dataset, name);
    if (domain == nullptr || GDAL(OGR_FldDomain_GetDomainType)(domain) != OFDT_CODED) continue;
    Field& field = fields_[fields_.size() - sources_.size() + i];
    CodeNames names;
    for (const OGRCodedValue* one = GDAL(OGR_CodedFldDomain_GetEnumeration)(domain); one->pszCode != nullptr;
         ++one) {
      if (one->pszValue == nullptr || !is_utf8(one->pszValue)) continue;
      const std::optional<double> real =
          field.type == FieldType::real ? parse_plain_number(one->pszCode) : std::nullopt;
      names.emplace((real ? Cell::of_real(*real) : Cell::of_text(one->pszCode)).text(),
                    trimmed(one->pszValue));
    }
    field.code_names = std::make_shared<const CodeNames>(std::move(names));
  }
}

// Text is judged cell by cell, as one stray byte says nothing of the cells that are valid UTF-8.
std::string_view FieldReader::as_utf8(std::string_view text, std::string_view noun, std::size_t number) {
  if (is_raw_ ? is_ascii(text) : is_utf8(text)) return text;
  if (!convert(text, encoding_.empty() ? "WINDOWS-1252" : encoding_, converted_)) {
    throw InputError(
        fmt::format("{}: {} {}: not {}", file_, noun, number,
                    encoding_.empty() ? "UTF-8; give the --encoding" : "valid " + printable(encoding_)));
  }
  if (encoding_.empty() && !std::exchange(has_guessed_, true)) {
    notes_.push_back(
        fmt::format("{}: {} {} has text that is not UTF-8, and is read as Windows-1252: {}; if that looks "
                    "wrong, use --encoding",
                    file_, noun, number, in_quotes(converted_)));
  }
  return converted_;
}

Cell FieldReader::cell_of(OGRFeatureH feature, int field, std::size_t row) {
  const auto [type, is_single] = sources_[field];
  if (type == OFTInteger || type == OFTInteger64)
    return Cell::of_integer(GDAL(OGR_F_GetFieldAsInteger64)(feature, field));
  if (type == OFTReal) {
    const double value = GDAL(OGR_F_GetFieldAsDouble)(feature, field);
    return Cell::of_real(is_single ? from_single(static_cast<float>(value)) : value);
  }
  const std::string_view text = GDAL(OGR_F_GetFieldAsString)(feature, field);
  if (type != OFTDate && type != OFTDateTime) return Cell::of_text(as_utf8(text, "feature", row + 1));
  converted_ = text;  // To ISO 8601.
  std::ranges::replace(converted_, '/', '-');
  std::ranges::replace(converted_, ' ', 'T');
  return Cell::of_text(converted_);
}

void FieldReader::add(OGRFeatureH feature, TypedStore& store) {
  const std::size_t row = store.add_row();
  const std::size_t first = fields_.size() - sources_.size();
  feature_ids_.push_back(GDAL(OGR_F_GetFID)(feature));
  if (first > 0) store.set(row, 0, Cell::of_integer(feature_ids_.back()));
  for (int i = 0; i < std::ssize(sources_); ++i) {
    if (GDAL(OGR_F_IsFieldSetAndNotNull)(feature, i) != 0)
      store.set(row, first + i, cell_of(feature, i, row));
  }
}

void FieldReader::correct(std::span<const Misread> cells, TypedStore& store) {
  if (cells.empty()) return;
  std::unordered_map<std::int64_t, std::size_t> rows;
  for (std::size_t row = 0; row < feature_ids_.size(); ++row) rows.emplace(feature_ids_[row], row);
  for (const auto& [feature_id, field, text] : cells) {
    const auto row = rows.find(feature_id);
    if (row == rows.end() || field >= std::ssize(sources_)) continue;  // A deleted record.
    const Column column = fields_.size() - sources_.size() + field;
    const std::optional<double> number = parse_plain_number(text);
    const Cell cell =
        number ? Cell::of_real(*number) : Cell::of_text(as_utf8(text, "feature", row->second + 1));
    store.set(row->second, column, cell);
    std::optional<FieldType>& type = fields_[column].type;
    if (!cell.is_missing() && type != FieldType::text) type = number ? FieldType::real : FieldType::text;
  }
}

}  // namespace maxexposure
