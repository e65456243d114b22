#include "gis/raw_text.hpp"

#include <memory>
#include <string_view>

#include "text/encoding.hpp"

namespace maxexposure {

std::string raw_text_of(OGRLayerH layer) {
  std::string all;
  bool is_valid = true;
  const auto add = [&](std::string_view text) {
    if (is_ascii(text)) return;
    (all += text) += '\n';
    is_valid = is_valid && is_utf8(text);
  };
  OGRFeatureDefnH definition = GDAL(OGR_L_GetLayerDefn)(layer);
  const int width = GDAL(OGR_FD_GetFieldCount)(definition);
  for (int i = 0; i < width; ++i) add(GDAL(OGR_Fld_GetNameRef)(GDAL(OGR_FD_GetFieldDefn)(definition, i)));
  while (is_valid) {
    const std::unique_ptr<void, void (*)(void*)> feature{GDAL(OGR_L_GetNextFeature)(layer),
                                                         GDAL(OGR_F_Destroy)};
    if (!feature) break;
    for (int i = 0; i < width; ++i) add(GDAL(OGR_F_GetFieldAsString)(feature.get(), i));
  }
  GDAL(OGR_L_ResetReading)(layer);
  return all;
}

}  // namespace maxexposure
