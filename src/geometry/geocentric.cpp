#include "geometry/geocentric.hpp"

#include <GeographicLib/Constants.hpp>
#include <GeographicLib/Math.hpp>

namespace maxexposure {

Geocentric::Geocentric()
    : radius_(GeographicLib::Constants::WGS84_a()),
      eccentricity_squared_(GeographicLib::Constants::WGS84_f() * (2 - GeographicLib::Constants::WGS84_f())) {
  double degrees = -kMostDegrees;
  for (Turn& turn : table_) GeographicLib::Math::sincosd(degrees++, turn.sine, turn.cosine);
}

}  // namespace maxexposure
