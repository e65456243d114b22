// The options that come in pairs, one for the points and one for the ranges.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dataset/records.hpp"
#include "maxexposure/input.hpp"

namespace maxexposure {

struct SideOptions {
  std::string_view prefix;  // Of the options' names: "--point" or "--range".
  const std::string& layer;
  const std::string& id;
  const std::string& xy;
  const std::string& crs;
  const std::string& geometry;
  const std::vector<std::string>& where;
  const std::string& table;
  const std::string& table_layer;
  const std::string& join;

  /// Such as "--point-id", for "id".
  [[nodiscard]] std::string option(std::string_view name) const {
    return std::string(prefix).append("-").append(name);
  }
};

inline SideOptions options_of(Side side, const InputOptions& o) {
  if (side == Side::points) {
    return {"--point",        o.point_layer, o.point_id,    o.point_xy,          o.point_crs,
            o.point_geometry, o.point_where, o.point_table, o.point_table_layer, o.point_join};
  }
  return {"--range",        o.range_layer, o.range_id,    o.range_xy,          o.range_crs,
          o.range_geometry, o.range_where, o.range_table, o.range_table_layer, o.range_join};
}

}  // namespace maxexposure
