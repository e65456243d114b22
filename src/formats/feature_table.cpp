#include "formats/feature_table.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "support/limits.hpp"

namespace maxexposure {
namespace {

FieldType field_type_of(const Cell& cell) {
  if (cell.kind == Cell::Kind::integer) return FieldType::integer;
  return cell.kind == Cell::Kind::real ? FieldType::real : FieldType::text;
}

}  // namespace

void FeatureTable::add(Shape shape) {
  store_->add_row();
  shapes_.push_back(std::move(shape));
}

void FeatureTable::set(const std::string& name, const Cell& cell, bool is_flag) {
  const auto [found, is_new] = columns_.try_emplace(name, fields_.size());
  if (is_new) fields_.push_back({.name = std::string(trimmed(name))});
  if (fields_.size() > kMostColumns)
    throw LimitError("a layer has more than " + counted(kMostColumns, "column"));
  if (cell.is_missing()) return;
  store_->set(size() - 1, found->second, cell);

  const FieldType own = is_flag ? FieldType::boolean : field_type_of(cell);
  std::optional<FieldType>& type = fields_[found->second].type;
  for (const FieldType widest : {FieldType::text, FieldType::real, FieldType::integer, FieldType::boolean}) {
    if (type != widest && own != widest) continue;
    type = widest;
    break;
  }
}

Table FeatureTable::finish(const std::string& name, std::optional<Crs> crs) {
  if (shapes_.empty()) throw InputError(fmt::format("{}: there are no features", name));
  for (Field& field : fields_) field.type = field.type.value_or(FieldType::text);
  Origin origin{.name = name, .row_noun = "feature", .crs = std::move(crs)};
  const auto is_there = [](const Shape& shape) {
    const auto* const fault = std::get_if<std::string>(&shape);
    return fault == nullptr || *fault != kNoGeometry;
  };
  if (std::ranges::any_of(shapes_, is_there))
    origin.shapes = std::make_shared<const std::vector<Shape>>(std::move(shapes_));
  return {std::move(origin), std::move(store_), std::move(fields_)};
}

}  // namespace maxexposure
