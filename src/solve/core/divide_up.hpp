// Division of units that rounds up, so that shares of a weight never fall short of it.
#pragma once

#include <array>
#include <cstdint>

#include "solve/core/scale.hpp"

namespace maxexposure::solver {

/// From total / parts to two more, for a total of zero or more. A division would take longer than all else.
inline Units divide_up(Units total, Units parts) {
  static constexpr auto kReciprocals = [] {
    std::array<std::uint64_t, 64> table{};
    for (std::uint64_t i = 1; i < table.size(); ++i) table[i] = (std::uint64_t{1} << 63U) / i + 1;
    return table;
  }();
  if (parts >= std::ssize(kReciprocals)) return total / parts + 1;
  return static_cast<Units>(static_cast<__uint128_t>(total) * kReciprocals[parts] >> 63U) + 1;
}

}  // namespace maxexposure::solver
