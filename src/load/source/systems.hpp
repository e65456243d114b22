// Settles the coordinate system of each file, from what the files state and what the user says.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "gis/crs.hpp"
#include "load/source/geometry_column.hpp"

namespace maxexposure {

/// What a file says of its coordinates.
struct Claim {
  enum class Basis : std::uint8_t {
    stated,  ///< It names its system.
    names,   ///< Its columns are named as longitude and latitude.
    planar,  ///< Its columns are x and y, or it is a layer without a system.
    silent,  ///< It goes with another file that is in degrees.
  };

  const Source* source;
  std::string file;
  std::string places;  // For a message.
  Basis basis;
  std::optional<Crs> crs;
};

Claim claim_of(const GeometryColumn& column, const Source& source, const Reader& reader);

inline bool is_planar(const std::string& crs) { return key_of(crs) == "planar"; }

/// Gives the claim the system that its source names, if any.
void overrule(Claim& claim, const Reader& reader);

/// Throws InputError for a file without a system, beside `other` with one. `flag` would name it.
[[noreturn]] void fail_for_no_system(const Claim& claim, const std::string& other, const Crs& crs,
                                     std::string_view flag);

/// Leaves all the claims with a system, or all without. Throws InputError where one is missing and it
/// matters, and UsageError for an option that would be ignored.
void settle_systems(std::span<Claim> claims, const Reader& reader);

inline Frame frame_of(const std::optional<Crs>& crs) {
  return crs && crs->is_geographic ? Frame::earth : Frame::plane;
}

/// Such as " in WGS 84 / UTM zone 10N", for a description; or nothing where that goes without saying.
std::string system_text(const Claim& claim);

}  // namespace maxexposure
