// Which files of a zip or a folder are data, and which of a zip's is read.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "support/text.hpp"
#include "table/layer_choice.hpp"

namespace maxexposure {

inline constexpr const char* kCatalogue = "a00000001.gdbtable";  // Of a File Geodatabase.

/// A hidden file, or one that belongs to a shapefile, a raster or a GeoPackage beside it.
bool is_companion(const std::string& path);

struct ChosenMember {
  std::string path;  // Of a geodatabase, its folder.
  bool is_geodatabase = false;
  bool is_one_of_several = false;
  std::string layer = {};  // What is left of the choice, for the member itself.
};

/// Whether a member's contents may be data, and not only remarks.
using HoldsData = std::function<bool(const std::string&)>;

/// The choice may name a member, or a member and its layer, as in "city.gpkg/homes". All KML documents count
/// as one. Throws InputError if there is no data, or several files that could be meant.
ChosenMember choose_member(const std::vector<std::string>& members, const HoldsData& holds_data,
                           const LayerChoice& choice, const std::string& name, Notes& notes);

}  // namespace maxexposure
