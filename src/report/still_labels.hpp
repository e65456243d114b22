// The ids beside the facilities of a still map.
#pragma once

#include <string>

#include "report/drawing.hpp"
#include "report/still_roles.hpp"
#include "report/view.hpp"

namespace maxexposure {

struct LabelStyle {
  bool names_remaining;  // If they are few.
  bool has_symbols;      // Without them, each label brings a dot for its place.
};

/// As elements of SVG. One that would cover an earlier one goes to the other side, or is left out.
std::string labels_of(const Dataset& dataset, const Drawing& drawing, const RangeRoles& roles,
                      const View& view, LabelStyle style);

}  // namespace maxexposure
