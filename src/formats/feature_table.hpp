// Gathers features into a table, for formats in which each feature names its own properties.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "table/table.hpp"
#include "table/typed_store.hpp"

namespace maxexposure {

class FeatureTable {
 public:
  [[nodiscard]] std::size_t size() const { return shapes_.size(); }

  /// Starts a feature.
  void add(Shape shape);
  /// Sets a property of the last one. A flag is stored as 0 or 1.
  void set(const std::string& name, const Cell& cell, bool is_flag = false);

  // These do nothing if no feature has that property.
  /// Its numbers are milliseconds since 1970, and become text in UTC.
  void make_dates(const std::string& name);
  void name_codes(const std::string& name, CodeNames names);

  /// A column's type is the narrowest that fits all its cells. If no feature has a geometry, the table has
  /// none. Throws InputError if there are no features.
  Table finish(const std::string& name, std::optional<Crs> crs);

 private:
  std::shared_ptr<TypedStore> store_ = std::make_shared<TypedStore>(TypedStore::numbered("feature"));
  std::vector<Shape> shapes_;
  std::vector<Field> fields_;
  std::unordered_map<std::string, Column> columns_;
};

}  // namespace maxexposure
