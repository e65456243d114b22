// What a made candidate takes from the ranges that are there: its shape, its delay, its supply and its cost.
#pragma once

#include <span>
#include <string>

#include "load/candidates/space.hpp"
#include "support/text.hpp"

namespace maxexposure {

/// What each candidate covers, where that is not by road.
struct CandidateShape {
  double radius = 0;  // Of a disk; or half of an interval.
  double width = 0;   // Of a rectangle,
  double height = 0;
  bool is_rectangle = false;

  /// Along either axis.
  [[nodiscard]] double longest_reach() const;
  [[nodiscard]] double shortest_reach() const;
  [[nodiscard]] Ranges at(std::span<const Point> places, const CandidateSpace& space) const;
  /// For people, such as "a radius of 2 km".
  [[nodiscard]] std::string text(const CandidateSpace& space) const;
};

/// The one that all these have. Throws UsageError, which asks for --candidate-radius, if there is none.
CandidateShape common_shape(const Ranges& shapes, const CandidateSpace& space, Notes& notes);

/// Each is that of all the ranges; or, where they differ, their median, with a note.
struct CandidateAmounts {
  double delay = 0;
  Supply supply = 1;
  double cost = 0;
};
CandidateAmounts usual_amounts(const Dataset& dataset, Notes& notes);

}  // namespace maxexposure
