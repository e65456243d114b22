// Earth-centred coordinates of a place on WGS84, to a few nanometres.
//
// GeographicLib's own conversion would take most of the time of a join on Earth. This one looks up the sine
// and cosine of the nearest whole degree, and turns them by the rest, whose series are exact after three
// terms.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

class Geocentric {
 public:
  Geocentric();

  /// For a longitude within 360 of zero, and a latitude within 90.
  [[nodiscard]] std::array<double, 3> operator()(Point place) const {
    const Turn longitude = turn_of(place.x);
    const Turn latitude = turn_of(place.y);
    const double normal = radius_ / std::sqrt(1 - eccentricity_squared_ * latitude.sine * latitude.sine);
    const double from_axis = normal * latitude.cosine;
    return {from_axis * longitude.cosine, from_axis * longitude.sine,
            normal * (1 - eccentricity_squared_) * latitude.sine};
  }

  /// The length of a step of so many degrees, on a flat map that is true at this latitude.
  [[nodiscard]] double flat_metres(double latitude, double east, double north) const {
    const Turn turn = turn_of(latitude);
    const double growth = 1 / (1 - eccentricity_squared_ * turn.sine * turn.sine);
    const double across = east * turn.cosine;
    const double up = north * (1 - eccentricity_squared_) * growth;
    return radius_ * (std::numbers::pi / 180) * std::sqrt((across * across + up * up) * growth);
  }

 private:
  static constexpr int kMostDegrees = 360;

  struct Turn {
    double sine;
    double cosine;
  };

  [[nodiscard]] Turn turn_of(double degrees) const {
    const auto entry = static_cast<int>(degrees + (kMostDegrees + 0.5));
    const double rest = (degrees - (entry - kMostDegrees)) * (std::numbers::pi / 180);
    const double square = rest * rest;
    const double sine = rest * (1 - square * (1.0 / 6 - square * (1.0 / 120)));
    const double cosine = 1 - square * (0.5 - square * (1.0 / 24 - square * (1.0 / 720)));
    const Turn whole = table_[entry];
    return {.sine = whole.sine * cosine + whole.cosine * sine,
            .cosine = whole.cosine * cosine - whole.sine * sine};
  }

  double radius_;
  double eccentricity_squared_;
  std::array<Turn, 2 * kMostDegrees + 1> table_{};
};

}  // namespace maxexposure
