// Finds coordinate systems, and the ways between them. WGS84 alone needs no GDAL.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "support/text.hpp"
#include "table/crs.hpp"

namespace maxexposure {

/// From an EPSG code, WKT, a PROJ string or a .prj file. Throws a UsageError that starts with `origin`.
Crs crs_named(const std::string& text, std::string_view origin,
              const std::shared_ptr<const Projector>& projector);

/// From a code that a file states, such as "urn:ogc:def:crs:EPSG::3857", or from WKT. It never names another
/// file. An unknown one gives nothing, with a note.
std::optional<Crs> stated_crs(const std::string& text, const std::string& file, Notes& notes);
/// From WKT, or the older text of Esri's .prj files.
std::optional<Crs> crs_in_prj(const std::string& text);

/// Whether places are the same in both, however they are written.
bool is_same(const Crs& a, const Crs& b);

/// Moves places. One that has no image becomes NaN.
using Transform = std::function<void(std::span<Point>)>;

/// For one thread at a time. Throws InputError if no way between the two is known.
Transform transform_between(const Crs& from, const Crs& to);

/// The same for many places, across threads.
void transform_all(std::span<Point> places, const Crs& from, const Crs& to, unsigned threads);

}  // namespace maxexposure
