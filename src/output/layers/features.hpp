// The points, the ranges or the assets as a table to be written: the user's columns, then ours, and a
// geometry.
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
#include "dataset/shown_assets.hpp"
#include "maxexposure/result.hpp"

namespace maxexposure {

struct OutputField {
  std::string name;  // Unique in any letter case.
  FieldType type;
};

enum class Side : std::uint8_t { points, ranges, assets };

class Features {
 public:
  /// The dataset has sources, and must outlive it.
  Features(const Dataset& dataset, const Description& answer, Side side);

  [[nodiscard]] const char* name() const;
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] const std::vector<OutputField>& fields() const { return fields_; }
  /// One for each field, and empty for no value.
  void values(std::size_t i, std::vector<std::string>& values) const;

  [[nodiscard]] bool has_geometry() const { return has_geometry_; }
  /// That of the shapes.
  [[nodiscard]] const std::optional<Crs>& crs() const { return crs_; }
  /// It needs geometry. A range without area is a point, and an asset may have none.
  [[nodiscard]] Shape shape(std::size_t i) const;
  /// Where each is, or NaN: in degrees on WGS84 if there is a system. Empty without geometry.
  [[nodiscard]] std::vector<Point> places() const;

 private:
  struct Mark {
    MarkColumn column;
    bool is_by_row = false;  // Else by group, or by range.
  };

  void find_geometry();
  void add_users_fields();
  void mark_points(const Description& answer);
  void mark_ranges(const Description& answer);
  void add_trips(const Description& answer);
  /// The point's group, or else the range or the asset.
  [[nodiscard]] Index marked_by(std::size_t i) const;
  [[nodiscard]] bool has_row(std::size_t i) const;
  [[nodiscard]] std::string text_of(const MarkColumn& column, std::size_t place) const;

  const Dataset& dataset_;
  const Sources& sources_;
  Side side_;
  const Records& records_;
  FacilityPlaces facilities_;
  ShownAssets assets_;
  bool has_geometry_ = false;
  std::optional<Crs> crs_;
  std::vector<std::string_view> statuses_;  // Of each point, or of each range and asset.
  std::vector<Mark> marks_;
  std::vector<Column> columns_;
  std::vector<OutputField> fields_;
};

/// Any assets come with the ranges. A merged dataset has no points.
std::vector<Features> features_of(const Dataset& dataset, const Description& answer, Layers layers);

}  // namespace maxexposure
