// A layer's attributes as text. These need a GdalScope.
#pragma once

#include <string>
#include <vector>

#include "gis/open_file.hpp"

namespace maxexposure {

struct Field {
  static constexpr int kFeatureId = -1;

  std::string name;
  FieldType type;
  int index;  // In the layer's features.
};

/// The user's own: with a feature's id where the file stores one, and without what KML has for drawing.
std::vector<Field> fields_of(OGRLayerH layer, Format format);

/// Empty for no value. Numbers are as short as will read back the same, and times follow ISO 8601.
std::string text_of(OGRFeatureH feature, const Field& field, Format format);

}  // namespace maxexposure
