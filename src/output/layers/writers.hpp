// A writer for each format. A GeoPackage gets a layer for each table. The others hold one, so they get the
// rows of all.
#pragma once

#include <span>

#include "gis/crs.hpp"
#include "output/layers/features.hpp"
#include "platform/staged_file.hpp"

namespace maxexposure {

void write_csv(std::span<const Features> tables, StagedFile& file);
void write_geojson(std::span<const Features> tables, StagedFile& file);
void write_geopackage(std::span<const Features> tables, StagedFile& file);

/// SQLite would apply the log of an open file to the new one. Throws OutputError.
void check_not_open(const std::string& path);
/// Throws what `write_geopackage` would for these columns and systems.
void check_geopackage(std::span<const Features> tables, const std::string& name);

/// To longitude and latitude on WGS84, where the table has a system.
inline Transform to_degrees(const Features& table) {
  const std::optional<Crs>& crs = table.crs();
  return transform_between(crs.value_or(wgs84()), wgs84());
}

}  // namespace maxexposure
