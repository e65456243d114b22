// The points or the ranges as a table to be written: the user's columns, then ours, and a geometry.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "answers/description.hpp"
#include "dataset/facility_places.hpp"
#include "dataset/records.hpp"
#include "maxexposure/result.hpp"

namespace maxexposure {

struct OutputField {
  std::string name;  // Unique in any letter case.
  FieldType type;
};

enum class Side : std::uint8_t { points, ranges };

class Features {
 public:
  /// The dataset has sources, and must outlive it.
  Features(const Dataset& dataset, const Description& answer, Side side);

  [[nodiscard]] const char* name() const { return is_points_ ? "points" : "ranges"; }
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] const std::vector<OutputField>& fields() const { return fields_; }
  /// One for each field, and empty for no value.
  void values(std::size_t i, std::vector<std::string>& values) const;

  [[nodiscard]] bool has_geometry() const {
    return is_points_ ? !sources_.places.empty() : !facilities_.places.empty();
  }
  /// That of the shapes.
  [[nodiscard]] const std::optional<Crs>& crs() const {
    return is_points_ || sources_.shapes ? records_.crs : facilities_.crs;
  }
  /// It needs geometry. A range without area is a point.
  [[nodiscard]] Shape shape(std::size_t i) const;
  /// Where each point or facility is: in degrees on WGS84 if there is a system. Empty without geometry.
  [[nodiscard]] std::vector<Point> places() const;

 private:
  struct Mark {
    MarkColumn column;
    bool is_by_row = false;  // Else by group, or by range.
    bool names_ranges = false;
  };

  void add_users_fields();
  void set_statuses(const Description& answer, const Marks& marks);
  void add_trips(const Description& answer);

  const Dataset& dataset_;
  const Sources& sources_;
  bool is_points_;
  const Records& records_;
  FacilityPlaces facilities_;
  std::vector<std::string_view> statuses_;  // Of each point, or of each range.
  std::vector<Mark> marks_;
  std::vector<Column> columns_;
  std::vector<OutputField> fields_;
};

}  // namespace maxexposure
