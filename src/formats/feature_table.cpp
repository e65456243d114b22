#include "formats/feature_table.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "support/limits.hpp"
#include "text/date.hpp"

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

void FeatureTable::make_dates(const std::string& name) {
  constexpr double kMostMilliseconds = 2.6e14;  // Past the year 9999.
  const auto column = columns_.find(name);
  if (column == columns_.end()) return;
  fields_[column->second].type = FieldType::date_time;
  for (std::size_t row = 0; row < size(); ++row) {
    const Cell cell = store_->at(row, column->second);
    if (!cell.is_stored_number() || std::abs(cell.number) > kMostMilliseconds) continue;
    const Instant time(std::chrono::milliseconds(std::llround(cell.number)));
    store_->set(row, column->second, Cell::of_text(instant_text(time) + 'Z'));
  }
}

void FeatureTable::name_codes(const std::string& name, CodeNames names) {
  if (const auto column = columns_.find(name); column != columns_.end())
    fields_[column->second].code_names = std::make_shared<const CodeNames>(std::move(names));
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
