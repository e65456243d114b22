#include "formats/osm/tag_table.hpp"

#include "formats/osm/osm_file.hpp"
#include "maxexposure/errors.hpp"
#include "support/limits.hpp"

namespace maxexposure {
namespace {

constexpr Column kIdColumn = 0;
constexpr Column kBridgeColumn = 1;
constexpr Column kTunnelColumn = 2;

}  // namespace

TagTable::TagTable() : store_(TypedStore::named_by(kIdColumn)) {
  for (const char* const key : {"@id", "bridge", "tunnel"}) column_of(key);
}

Column TagTable::column_of(std::string_view key) {
  if (const auto found = columns_.find(key); found != columns_.end()) return found->second;
  if (fields_.size() == kMostColumns)
    throw LimitError("an extract has more than " + counted(kMostColumns, "key"));
  fields_.push_back({.name = std::string(key), .type = FieldType::text});
  return columns_[std::string(key)] = fields_.size() - 1;
}

void TagTable::add(const osmium::OSMObject& object) {
  const std::size_t row = store_->add_row();
  store_->set(row, kIdColumn, Cell::of_text(id_of(object)));
  for (const osmium::Tag& tag : object.tags()) {
    const Column column = column_of(tag.key());
    std::string_view value = tag.value();
    if (column == kBridgeColumn || column == kTunnelColumn) value = value == "no" ? "" : "yes";
    if (column != kIdColumn) store_->set(row, column, Cell::of_text(value));
  }
}

Table TagTable::finish(const std::string& name, std::string_view row_noun) const {
  return {Origin{.name = name, .row_noun = row_noun, .crs = wgs84()}, store_, fields_};
}

}  // namespace maxexposure
