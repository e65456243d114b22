#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace maxexposure {

/// Our paths are UTF-8 text, and reach std::filesystem only through this. On Windows, a path that is made
/// straight from a std::string has its bytes read as Latin-1.
inline std::filesystem::path as_path(std::string_view text) {
  return std::u8string(text.begin(), text.end());
}

}  // namespace maxexposure
