// The places on the roads where a candidate may stand.
#pragma once

#include <span>
#include <vector>

#include "dataset/records.hpp"
#include "load/candidates/square_grid.hpp"
#include "roads/travel.hpp"

namespace maxexposure {

/// A **usable** road is one that a place may join: see `joinable_segments`.
class UsableRoads {
 public:
  /// `limit` is the most that a trip from a candidate may cost on its way. The arguments must outlive it.
  UsableRoads(const Travel& travel, const Sources& sources, double limit, const Effort& effort);

  /// The length that a trip covers within the limit, at the mean pace of the roads near the points.
  [[nodiscard]] double usual_reach() const;

  struct Junctions {
    std::vector<Point> places;
    std::vector<double> weights;  // Of the points that join its edges.
  };
  /// Where three or more usable ways meet, within the limit of a point with weight.
  [[nodiscard]] Junctions junctions() const;

  /// For each square that a usable road crosses within the limit of a point with weight, the spot on such a
  /// road that is nearest to its centre. Each comes once.
  [[nodiscard]] std::vector<Point> spots_in(const SquareGrid& grid, double spacing) const;

  /// As the places of a file are joined.
  [[nodiscard]] std::vector<Spot> join(std::span<const Point> places) const;

 private:
  [[nodiscard]] bool is_usable(Index edge) const;
  [[nodiscard]] bool is_near_points(Index edge) const;
  [[nodiscard]] double weight_beside(Index junction) const;
  void search_back_from_points();
  [[nodiscard]] std::vector<SquareGrid::Square> crossed_squares(const SquareGrid& grid, double spacing) const;

  const Travel& travel_;
  const Sources& sources_;
  double limit_;
  const Effort& effort_;
  std::vector<char> is_joinable_;  // Of each segment.
  std::vector<double> to_points_;  // From each junction to a point with weight; infinite past the limit.
};

}  // namespace maxexposure
