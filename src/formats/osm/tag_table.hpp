// The tags of some objects, as a table.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <osmium/osm.hpp>

#include "table/table.hpp"
#include "table/typed_store.hpp"

namespace maxexposure {

class TagTable {
 public:
  /// It has the columns "@id", "bridge" and "tunnel" whatever the tags.
  TagTable();

  /// A row. A bridge or a tunnel of any kind is "yes", and "no" is empty.
  void add(const osmium::OSMObject& object);

  [[nodiscard]] std::size_t size() const { return store_->row_count(); }
  [[nodiscard]] Table finish(const std::string& name, std::string_view row_noun) const;

 private:
  struct TextHash : std::hash<std::string_view> {
    using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard's name
  };

  Column column_of(std::string_view key);

  std::shared_ptr<TypedStore> store_;
  std::vector<Field> fields_;
  std::unordered_map<std::string, Column, TextHash, std::equal_to<>> columns_;
};

}  // namespace maxexposure
