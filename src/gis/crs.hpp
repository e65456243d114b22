// Coordinate reference systems. x is always the easting or the longitude. WGS84 alone needs no GDAL.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "maxexposure/data_frame.hpp"

namespace maxexposure {

struct Crs {
  std::string definition;  // For GDAL.
  std::string name;        // For people.
  bool is_geographic = false;
  bool counts_in_metres = false;
  std::shared_ptr<const Projector> projector = nullptr;  // In place of GDAL.

  bool operator==(const Crs& other) const { return definition == other.definition; }
};

Crs wgs84();

/// From an EPSG code, WKT, a PROJ string or a .prj file. Throws a UsageError that starts with `origin`.
Crs crs_named(const std::string& text, std::string_view origin,
              const std::shared_ptr<const Projector>& projector);

/// Whether places are the same in both, however they are written.
bool is_same(const Crs& a, const Crs& b);

/// Moves places. One that has no image becomes NaN.
using Transform = std::function<void(std::span<Point>)>;

/// For one thread at a time. Throws InputError if no way between the two is known.
Transform transform_between(const Crs& from, const Crs& to);

/// The same for many places, across threads.
void transform_all(std::span<Point> places, const Crs& from, const Crs& to, unsigned threads);

}  // namespace maxexposure
