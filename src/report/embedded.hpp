#pragma once

#include <string_view>

namespace maxexposure {

/// The bytes of a file in src/report/web/ or third_party/, by its path from the project's root.
std::string_view embedded(std::string_view path);

}  // namespace maxexposure
