// Long lists as the byte strings of a stored dataset. Numbers are little-endian.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include <nlohmann/json.hpp>

#include "maxexposure/errors.hpp"
#include "maxexposure/geometry.hpp"

namespace maxexposure::stored {

static_assert(std::endian::native == std::endian::little && sizeof(std::size_t) == 8);

// These are stored as they lie in memory.
static_assert(sizeof(Index) == 4 && sizeof(Point) == 16 && sizeof(Disk) == 24 && sizeof(GeodesicDisk) == 24 &&
              sizeof(Rectangle) == 32 && sizeof(Interval) == 16 && sizeof(Sector) == 40 &&
              sizeof(GeodesicSector) == 40);

using Json = nlohmann::json;

inline void require(bool is_sound) {
  if (!is_sound) throw InputError("the stored dataset is damaged");
}

/// For numbers, and for structs of doubles alone.
template <class Item>
Json pack(const std::vector<Item>& items) {
  static_assert(std::is_trivially_copyable_v<Item>);
  const auto* const bytes = reinterpret_cast<const std::uint8_t*>(items.data());
  return Json::binary(std::vector(bytes, bytes + items.size() * sizeof(Item)));
}

template <class Item>
std::vector<Item> unpack(const Json& json) {
  const std::vector<std::uint8_t>& bytes = json.get_binary();
  require(bytes.size() % sizeof(Item) == 0);
  std::vector<Item> items(bytes.size() / sizeof(Item));
  if (!bytes.empty()) std::memcpy(static_cast<void*>(items.data()), bytes.data(), bytes.size());
  return items;
}

/// Lists of lists are their sizes, and all their items in a row.
template <class List>
Json pack_lists(const std::vector<List>& lists) {
  std::vector<std::size_t> sizes;
  std::vector<typename List::value_type> items;
  for (const List& list : lists) {
    sizes.push_back(list.size());
    items.insert(items.end(), list.begin(), list.end());
  }
  return {{"sizes", pack(sizes)}, {"items", pack(items)}};
}

template <class List>
std::vector<List> unpack_lists(const Json& json) {
  const auto items = unpack<typename List::value_type>(json.at("items"));
  std::span rest = items;
  std::vector<List> lists;
  for (const std::size_t size : unpack<std::size_t>(json.at("sizes"))) {
    require(size <= rest.size());
    lists.emplace_back(rest.begin(), rest.first(size).end());
    rest = rest.subspan(size);
  }
  return lists;
}

}  // namespace maxexposure::stored
