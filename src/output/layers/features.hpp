// The points or the ranges as a table to be written: the user's columns, then ours, and a geometry.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "answers/description.hpp"
#include "dataset/records.hpp"
#include "maxexposure/result.hpp"

namespace maxexposure {

struct OutputField {
  std::string name;  // Unique in any letter case.
  FieldType type;
};

class Features {
 public:
  /// The dataset has sources, and must outlive it.
  Features(const Dataset& dataset, const Sources& sources, const Result& result, const Marks& marks,
           Side side);

  [[nodiscard]] const char* name() const { return is_points_ ? "points" : "ranges"; }
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] const std::vector<OutputField>& fields() const { return fields_; }
  /// One for each field, and empty for no value.
  void values(std::size_t i, std::vector<std::string>& values) const;

  [[nodiscard]] bool has_geometry() const {
    return is_points_ ? !sources_.places.empty() : sources_.shapes.has_value();
  }
  [[nodiscard]] const std::optional<Crs>& crs() const { return records_.crs; }
  // These two need geometry. A range without area is a point.
  [[nodiscard]] Shape shape(std::size_t i) const;
  [[nodiscard]] Point place(std::size_t i) const;

 private:
  enum class Fate : std::uint8_t { remaining, removed, protected_range, failed, built, unbuilt };

  void add_users_fields();

  [[nodiscard]] std::string_view point_status(std::size_t point) const;

  const Dataset& dataset_;
  const Sources& sources_;
  bool is_points_;
  const Records& records_;
  std::vector<Fate> fates_;
  std::vector<MarkColumn> marks_;
  std::vector<Column> columns_;
  std::vector<OutputField> fields_;
};

}  // namespace maxexposure
