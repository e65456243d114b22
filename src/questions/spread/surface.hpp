// The plane or the Earth, as the search for the worst disk sees it: boxes of centres, and how far each place
// is from one.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/geocentric.hpp"
#include "maxexposure/geometry.hpp"

namespace maxexposure::solver {

/// On Earth its sides are in degrees.
struct CentreBox {
  Point middle;
  double half_width = 0;
  double half_height = 0;
};

/// Which of a box's centres have a place within the radius.
enum class Hit : std::uint8_t { never, perhaps, at_middle, always };

class Surface {
 public:
  /// The places must outlive it.
  Surface(std::span<const Point> places, bool is_on_earth, double radius);

  /// It holds the centre of a worst disk.
  [[nodiscard]] CentreBox whole() const;
  /// Two or four.
  [[nodiscard]] std::vector<CentreBox> parts_of(const CentreBox& box) const;
  /// No centre of the box is further from its middle.
  [[nodiscard]] double reach_of(const CentreBox& box) const;
  /// Whether rounding would blur a smaller box.
  [[nodiscard]] bool is_smallest(const CentreBox& box) const { return reach_of(box) <= least_reach_; }

  /// For each of these places. `at_middle` is decided as for any disk: exactly in the plane.
  void classify(const CentreBox& box, std::span<const Index> places, std::vector<Hit>& hits) const;
  /// The centres of the smallest disks through one, two or three of these places, where they are in the box.
  /// A disk that only just holds its places has one of them, which halving would never reach.
  [[nodiscard]] std::vector<Point> tight_centres(const CentreBox& box, std::span<const Index> places) const;

  /// Whether no disk holds both places.
  [[nodiscard]] bool are_apart(Index a, Index b) const;

 private:
  [[nodiscard]] std::array<double, 2> sides_of(const CentreBox& box) const;
  [[nodiscard]] Hit hit_at(double distance, double reach) const;

  std::span<const Point> places_;
  bool is_on_earth_;
  double radius_;
  double rounding_ = 0;  // More than the error of a distance.
  double least_reach_ = 0;
  Geocentric geocentric_;
  std::vector<std::array<double, 3>> in_space_;
};

}  // namespace maxexposure::solver
