// Numbers as people write them.
#pragma once

#include <charconv>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string_view>

namespace maxexposure {

enum class DecimalMark : std::uint8_t { point, comma };

/// A finite number as a program writes it: -1234.5 or 1e-3.
inline std::optional<double> parse_plain_number(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

/// A finite number with this decimal mark. The other mark, a space or an apostrophe may part its thousands.
std::optional<double> parse_number(std::string_view text, DecimalMark mark);

/// Whether it is a number with either mark.
bool is_number(std::string_view text);

}  // namespace maxexposure
