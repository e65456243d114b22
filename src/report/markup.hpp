#pragma once

#include <string>
#include <string_view>

namespace maxexposure {

/// Users' text for HTML or SVG, in an element or a quoted attribute.
std::string escaped(std::string_view text);

/// A round number of 1, 2 or 5 times a power of ten, and the greatest that is not above a positive `most`.
double round_under(double most);

}  // namespace maxexposure
