// The space in which candidates are placed: the Earth, a plane or a line.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "maxexposure/dataset.hpp"
#include "table/crs.hpp"

namespace maxexposure {

inline constexpr std::string_view kPlacingStep = "placing the candidates";

/// Its **lengths** are metres on Earth, and else in the unit of the coordinates.
struct CandidateSpace {
  std::optional<Crs> crs = {};  // WGS84 on Earth. A plane may be that of a map projection.
  bool is_on_earth = false;     // Whether places are degrees.
  bool is_on_line = false;
  bool counts_in_metres = false;

  /// Reads the value of a flag. Throws UsageError unless it is above zero, in a unit that fits.
  [[nodiscard]] double length_in(const std::string& text, std::string_view flag) const;
  /// For people, such as "2 km".
  [[nodiscard]] std::string text_of(double length) const;
  [[nodiscard]] double distance(Point a, Point b) const;
};

/// The space of the roads, or of the ranges' shapes. With `is_for_disks`, it is the Earth wherever the
/// ranges have a coordinate system, as for --radius.
CandidateSpace space_of(const Dataset& dataset, bool is_for_disks);

/// The places of all the dataset's points in it.
std::vector<Point> points_in(const CandidateSpace& space, const Dataset& dataset, unsigned threads);

/// Throws UsageError for a spacing that is lost in the rounding of these places.
void check_spacing(const CandidateSpace& space, double spacing, std::span<const Point> places);

/// Throws LimitError past the most candidates that are made.
void check_candidate_count(std::size_t count);

}  // namespace maxexposure
