// Whether a column's values would do as ids that nobody asked for. They must be readable, and name things.
#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace maxexposure {

enum class IdLook : std::uint8_t {
  name,
  clumsy,      ///< Rather long, or a random code. It will do if there is nothing better.
  remark,      ///< A time, a place or a description. It will do only in a column that is named as an id.
  unreadable,  ///< Markup, a link, a geometry or a long text.
};

/// What most of them are.
IdLook look_of_ids(std::span<const std::string> values);

}  // namespace maxexposure
