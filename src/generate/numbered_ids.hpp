#pragma once

#include <cstddef>
#include <initializer_list>
#include <string>
#include <vector>

namespace maxexposure {

/// Each prefix in turn, with the numbers from 1 to `count`.
inline std::vector<std::string> numbered_ids(std::size_t count, std::initializer_list<const char*> prefixes) {
  std::vector<std::string> ids;
  ids.reserve(count * prefixes.size());
  for (const char* const prefix : prefixes) {
    for (std::size_t number = 1; number <= count; ++number) ids.push_back(prefix + std::to_string(number));
  }
  return ids;
}

}  // namespace maxexposure
