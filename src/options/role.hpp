// What a file is read for. A new kind of input file is a new role.
#pragma once

#include <string>
#include <string_view>

namespace maxexposure {

struct Role {
  std::string_view one;  // What a row stands for, and the start of its options' names.
  std::string_view many;
  std::string_view file = {};   // As the help calls it.
  std::string_view lacks = {};  // The options of a source that it does not take, between spaces.

  bool operator==(const Role&) const = default;

  /// Such as "point_table_layer", for "table_layer".
  [[nodiscard]] std::string keyword(std::string_view option) const;
  /// Such as "--point-table-layer".
  [[nodiscard]] std::string flag(std::string_view option) const;
  [[nodiscard]] bool takes(std::string_view option) const;
};

inline constexpr Role kPoints{.one = "point",
                              .many = "points",
                              .file = "POINTS",
                              .lacks = "group_by radius radius_column unit size azimuth beamwidth"};
/// A table of pairs and a matrix give the ranges too.
inline constexpr Role kRanges{.one = "range", .many = "ranges", .file = "RANGES, --pairs or --matrix"};
inline constexpr Role kAreas{
    .one = "area", .many = "areas", .file = "--areas", .lacks = "size azimuth beamwidth"};
inline constexpr std::string_view kAllButLayerOptions =
    "table join table_layer xy id group_by radius radius_column unit size azimuth beamwidth";
inline constexpr Role kRoads{.one = "road", .many = "roads", .file = "--roads", .lacks = kAllButLayerOptions};
inline constexpr Role kDistricts{
    .one = "district", .many = "districts", .file = "--by-areas", .lacks = kAllButLayerOptions};
inline constexpr Role kDepends{.one = "depends",
                               .many = "dependencies",
                               .file = "--depends",
                               .lacks =
                                   "table join table_layer xy geometry swap_xy id group_by crs radius "
                                   "radius_column unit size azimuth beamwidth"};
inline constexpr Role kAssets{.one = "asset",
                              .many = "assets",
                              .file = "--assets",
                              .lacks =
                                  "where table join table_layer geometry swap_xy group_by radius "
                                  "radius_column unit size azimuth beamwidth"};
/// The table of --speeds, which has no options of its own.
inline constexpr Role kSpeeds{.one = "class", .many = "classes"};
/// Where the facilities stand. That is no file of its own, but two columns of the ranges.
inline constexpr Role kSites{.one = "site", .many = "sites"};

}  // namespace maxexposure
