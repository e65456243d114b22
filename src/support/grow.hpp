#pragma once

#include <cstddef>
#include <vector>

namespace maxexposure {

/// Scratch space of at least this size, for loops that cannot afford to clear it or to push.
template <class Item>
Item* grow_to(std::vector<Item>& items, std::size_t size) {
  if (items.size() < size) [[unlikely]]
    items.resize(size + size / 4);
  return items.data();
}

}  // namespace maxexposure
