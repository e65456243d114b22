// KML: each placemark is a feature. A link is followed only to another document of the same KMZ file.
//
// GDAL would keep one hole of a boundary that has several, and drop the accents from the names of fields.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "table/layer_choice.hpp"
#include "table/table.hpp"

namespace maxexposure {

class Archive;

inline constexpr std::string_view kUsualKmlRoot = "doc.kml";

/// The text is UTF-8, whatever it declares. All folders are read together, unless one is chosen.
Table read_kml(std::string_view text, const std::string& name, const LayerChoice& choice, Notes& notes);

/// A zip file with one document or more.
struct ZippedKml {
  const Archive& archive;
  std::function<std::string(const std::string& member)> text_of;
  bool has_root;  // As a KMZ has: only that counts, with what it links to. Else all do.
};

Table read_kmz(const ZippedKml& zipped, const std::string& name, const LayerChoice& choice, Notes& notes);

}  // namespace maxexposure
