#include "load/candidates/square_grid.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "geometry/earth.hpp"
#include "support/step_meter.hpp"

namespace maxexposure {
namespace {

constexpr double kDegree = std::numbers::pi / 180;
constexpr double kMetresToPole = 10'001'965.729;
constexpr double kThirdFlattening = 1 / (2 * 298.257223563 - 1);  // Of WGS84.
constexpr double kMostSquares = 1e15;  // From the origin, so that their numbers stay whole.

// Along a meridian, by the series for the rectifying latitude. Their terms to the second order are true to
// a few centimetres between the equator and a pole.
double metres_north_of_equator(double latitude) {
  constexpr double kN = kThirdFlattening;
  const double angle = latitude * kDegree;
  const double rectified = angle - 1.5 * kN * std::sin(2 * angle) + 15 * kN * kN / 16 * std::sin(4 * angle);
  return rectified / (90 * kDegree) * kMetresToPole;
}

double latitude_after(double metres) {
  constexpr double kN = kThirdFlattening;
  const double angle = metres / kMetresToPole * (90 * kDegree);
  const double radians = angle + 1.5 * kN * std::sin(2 * angle) + 21 * kN * kN / 16 * std::sin(4 * angle);
  return std::clamp(radians / kDegree, -90.0, 90.0);
}

/// The mean of their directions, so that the antimeridian is a longitude like any other.
double mean_longitude(std::span<const Point> places) {
  double sines = 0;
  double cosines = 0;
  for (const Point place : places) {
    sines += std::sin(place.x * kDegree);
    cosines += std::cos(place.x * kDegree);
  }
  return std::atan2(sines, cosines) / kDegree;
}

std::int64_t as_whole(double number) {
  return static_cast<std::int64_t>(std::clamp(number, -kMostSquares, kMostSquares));
}

}  // namespace

SquareGrid::SquareGrid(const CandidateSpace& space, double spacing, std::span<const Point> places)
    : is_on_earth_(space.is_on_earth),
      is_on_line_(space.is_on_line),
      spacing_(spacing),
      last_row_(is_on_line_ ? 0 : as_whole(is_on_earth_ ? kMetresToPole / spacing : kMostSquares)) {
  check_spacing(space, spacing, places);
  // Rounded, so that the grid stays where it is when a few places change.
  if (is_on_earth_) meridian_ = std::round(mean_longitude(places));
}

double SquareGrid::offset_of(Point place) const {
  return is_on_earth_ ? std::remainder(place.x - meridian_, 360) : place.x;
}

std::int64_t SquareGrid::row_at(double y) const {
  const double north = is_on_earth_ ? metres_north_of_equator(y) : y;
  return std::clamp(as_whole(std::round(north / spacing_)), -last_row_, last_row_);
}

double SquareGrid::y_of(std::int64_t row) const {
  const double north = static_cast<double>(row) * spacing_;
  return is_on_earth_ ? latitude_after(north) : north;
}

double SquareGrid::step_in(std::int64_t row) const {
  return is_on_earth_ ? std::min(spacing_ / metres_per_degree(y_of(row)).x, 360.0) : spacing_;
}

double SquareGrid::margin_in(std::int64_t row, double reach) const {
  if (!is_on_earth_) return reach;
  const double poleward = std::abs(static_cast<double>(row)) * spacing_ + reach;
  if (poleward >= kMetresToPole) return 360;
  return std::min(reach / metres_per_degree(latitude_after(poleward)).x, 360.0);
}

SquareGrid::Square SquareGrid::square_at(Point place) const {
  const std::int64_t row = row_at(place.y);
  return {.row = row, .column = as_whole(std::round(offset_of(place) / step_in(row)))};
}

Point SquareGrid::centre_of(Square square) const {
  const double offset = static_cast<double>(square.column) * step_in(square.row);
  return {.x = is_on_earth_ ? std::remainder(meridian_ + offset, 360) : offset, .y = y_of(square.row)};
}

std::vector<SquareGrid::Stretch> SquareGrid::stretches_of(std::span<const Point> places,
                                                          const OnStep& on_step) const {
  StepMeter meter(on_step, kPlacingStep, places.size());
  std::vector<Stretch> singles;
  singles.reserve(places.size());
  for (const Point place : places) {
    meter.count(singles.size());
    singles.push_back({.row = row_at(place.y), .west = offset_of(place), .east = offset_of(place)});
  }
  std::ranges::sort(singles, [](const Stretch& a, const Stretch& b) { return a < b; });
  std::vector<Stretch> stretches;
  double step = 0;
  for (const Stretch& single : singles) {
    const bool is_new_row = stretches.empty() || stretches.back().row != single.row;
    if (is_new_row) step = step_in(single.row);
    if (is_new_row || single.west - stretches.back().east > step) stretches.push_back(single);
    stretches.back().east = single.east;
  }
  return stretches;
}

void SquareGrid::add_row(std::int64_t row, std::span<const Stretch> near, double reach,
                         std::vector<Square>& squares) const {
  constexpr double kSlack = 1e-3;  // Of a step, for the rounding of a centre that is just within reach.
  const double step = step_in(row);
  const double margin = margin_in(row, reach) + kSlack * step;
  const double edge = is_on_earth_ ? 180 : std::numeric_limits<double>::infinity();
  std::vector<std::pair<std::int64_t, std::int64_t>> spans;  // Each from one column to another.
  const auto add_span = [&](const Stretch& stretch, double turn) {
    const double first = std::floor(std::max(stretch.west - margin + turn, -edge) / step) + 1;
    const double last = std::floor(std::min(stretch.east + margin + turn, edge) / step);
    if (first <= last) spans.emplace_back(as_whole(first), as_whole(last));
  };
  for (const Stretch& stretch : near) {
    add_span(stretch, 0);
    if (stretch.west - margin < -edge) add_span(stretch, 360);
    if (stretch.east + margin > edge) add_span(stretch, -360);
  }
  std::ranges::sort(spans);
  std::int64_t column = std::numeric_limits<std::int64_t>::min();
  for (const auto& [first, last] : spans) {
    for (column = std::max(column, first); column <= last; ++column) {
      squares.push_back({.row = row, .column = column});
      check_candidate_count(squares.size());
    }
  }
}

std::vector<SquareGrid::Square> SquareGrid::squares_near(std::span<const Point> places, double reach,
                                                         const OnStep& on_step) const {
  const std::vector<Stretch> stretches = stretches_of(places, on_step);
  const std::int64_t rows_in_reach = as_whole(reach / spacing_) + 1;
  StepMeter meter(on_step, kPlacingStep, stretches.size());
  std::vector<Square> squares;
  auto first = stretches.begin();
  for (std::int64_t row = -last_row_; row <= last_row_; ++row) {
    while (first != stretches.end() && first->row < row - rows_in_reach) ++first;
    if (first == stretches.end()) break;
    meter.report(static_cast<std::size_t>(first - stretches.begin()));
    row = std::max(row, first->row - rows_in_reach);
    const auto end = std::ranges::upper_bound(first, stretches.end(), row + rows_in_reach, {}, &Stretch::row);
    add_row(row, {first, end}, reach, squares);
  }
  return squares;
}

}  // namespace maxexposure
