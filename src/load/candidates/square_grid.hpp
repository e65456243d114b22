// A square grid, and those of its cells that are near some places.
//
// On Earth its rows follow parallels, one spacing apart along a meridian, and the centres in a row are one
// spacing apart along its parallel. So it is true to scale at any size. Columns count from a meridian through
// the places, far from which the rows slide against each other, as on a sinusoidal map.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "load/candidates/space.hpp"
#include "maxexposure/solve.hpp"

namespace maxexposure {

class SquareGrid {
 public:
  struct Square {
    std::int64_t row;
    std::int64_t column;

    auto operator<=>(const Square&) const = default;
  };

  /// For use around these places.
  SquareGrid(const CandidateSpace& space, double spacing, std::span<const Point> places);

  [[nodiscard]] Square square_at(Point place) const;
  [[nodiscard]] Point centre_of(Square square) const;

  /// All whose centres are within `reach` of a place along both axes, and a few more; ascending. Throws
  /// LimitError for too many.
  [[nodiscard]] std::vector<Square> squares_near(std::span<const Point> places, double reach,
                                                 const OnStep& on_step) const;

 private:
  /// A stretch of one row that has places, from one offset to another.
  struct Stretch {
    std::int64_t row;
    double west;
    double east;

    auto operator<=>(const Stretch&) const = default;
  };

  /// An **offset** is an x, but on Earth it counts from the grid's meridian.
  [[nodiscard]] double offset_of(Point place) const;
  [[nodiscard]] std::int64_t row_at(double y) const;
  [[nodiscard]] double y_of(std::int64_t row) const;
  /// The offset from one centre to the next.
  [[nodiscard]] double step_in(std::int64_t row) const;
  /// The greatest offset between a place in this row and one within `reach` of it.
  [[nodiscard]] double margin_in(std::int64_t row, double reach) const;

  [[nodiscard]] std::vector<Stretch> stretches_of(std::span<const Point> places, const OnStep& on_step) const;
  void add_row(std::int64_t row, std::span<const Stretch> near, double reach,
               std::vector<Square>& squares) const;

  bool is_on_earth_;
  bool is_on_line_;
  double spacing_;
  double meridian_ = 0;
  std::int64_t last_row_;  // The first is its negative.
};

}  // namespace maxexposure
