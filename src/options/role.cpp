#include "options/role.hpp"

#include <fmt/core.h>

#include "options/option.hpp"
#include "support/text.hpp"

namespace maxexposure {

std::string Role::keyword(std::string_view option) const {
  // What the points lack has no twin to be told from, so the ranges have it as in --radius.
  if (*this == kRanges && !kPoints.takes(option)) return std::string(option);
  return fmt::format("{}_{}", one, option);
}

std::string Role::flag(std::string_view option) const { return flag_of(keyword(option)); }

bool Role::takes(std::string_view option) const { return !is_listed(option, lacks); }

}  // namespace maxexposure
