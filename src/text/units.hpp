#pragma once

#include <optional>
#include <string_view>

namespace maxexposure {

struct Unit {
  std::string_view symbol;
  double metres;
};

inline constexpr std::string_view kUnitList = "m, km, mi, nmi or ft";

/// The unit with this symbol or English name, in any letter case.
std::optional<Unit> find_unit(std::string_view name);

struct Length {
  double number = 0;
  std::optional<Unit> unit;
};

/// Reads "230km" or "2.5", as given to `option`. Throws UsageError, also for a negative length.
Length parse_length(std::string_view text, std::string_view option);

}  // namespace maxexposure
