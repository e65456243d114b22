// Numbers as people write them.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace maxexposure {

enum class DecimalMark : std::uint8_t { point, comma };

struct Numeral {
  double value;      // Not finite for "inf" and "nan", and for what is too large or too small for a double.
  std::size_t size;  // 0 if there is none.
};

/// The number that the text starts with, as a program writes it.
Numeral leading_numeral(std::string_view text);

/// A finite number as a program writes it: -1234.5 or 1e-3.
inline std::optional<double> parse_plain_number(std::string_view text) {
  const auto [value, size] = leading_numeral(text);
  if (size != text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

/// Takes a minus sign from its start, or one of the dashes that word processors and web pages put for it.
bool take_minus(std::string_view& text);

/// A keyboard for Chinese or Japanese gives digits and marks of full width. The result views one of the two.
std::string_view at_half_width(std::string_view text, std::string& storage);

/// A finite number with this decimal mark. The other mark, a space or an apostrophe may part its thousands.
std::optional<double> parse_number(std::string_view text, DecimalMark mark);

/// Whether it is a number with either mark.
bool is_number(std::string_view text);

}  // namespace maxexposure
