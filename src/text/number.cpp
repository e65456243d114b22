#include "text/number.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <string>

#include <fast_float/fast_float.h>

#include "maxexposure/data_frame.hpp"

namespace maxexposure {
namespace {

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

/// Appends the groups after the first. They have three digits, or two before the last as in India.
bool take_groups(std::string_view& text, std::string_view separator, std::string& plain) {
  std::size_t size = 0;
  while (take(text, separator)) {
    const std::string_view group = take_digits(text);
    size = group.size();
    if (size != 3 && (size != 2 || separator != ",")) return false;
    plain += group;
  }
  return size == 3;
}

/// Whether a digit before the exponent is not 0.
bool has_significant_digit(std::string_view numeral) {
  return numeral.find_first_of("123456789") < numeral.find_first_of("eE");
}

}  // namespace

Numeral leading_numeral(std::string_view text) {
  double value = 0;
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  const auto size = static_cast<std::size_t>(end - text.data());
  // Older releases of fast_float give 0 for 1e-999, and no error.
  const bool is_sound = error == std::errc{} && (value != 0 || !has_significant_digit(text.substr(0, size)));
  return {.value = is_sound ? value : std::numeric_limits<double>::quiet_NaN(), .size = size};
}

bool take_minus(std::string_view& text) {
  constexpr auto kSigns = std::to_array<std::string_view>(
      {"-", "\u2212", "\u2010", "\u2011", "\u2012", "\u2013", "\u2014", "\uFE63", "\uFF0D"});
  return std::ranges::any_of(kSigns, [&](std::string_view sign) { return take(text, sign); });
}

std::string_view at_half_width(std::string_view text, std::string& storage) {
  constexpr std::string_view kFullWidth = "\xEF\xBC";  // In UTF-8, how such digits and signs start.
  if (text.find(kFullWidth) == std::string_view::npos) return text;
  storage.clear();
  while (!text.empty()) {
    const bool is_wide = text.size() > kFullWidth.size() && take(text, kFullWidth);
    storage += is_wide ? static_cast<char>(0x20 + (text[0] & 0x3F)) : text[0];
    text.remove_prefix(1);
  }
  return storage;
}

std::optional<double> parse_number(std::string_view text, DecimalMark mark) {
  std::string narrow;
  text = at_half_width(text, narrow);
  const bool has_point = mark == DecimalMark::point;
  std::string plain;
  if (take_minus(text)) {
    plain = "-";
  } else {
    take(text, "+");
  }
  const std::string_view first = take_digits(text);
  plain += first;

  const auto separators = std::to_array<std::string_view>(
      {has_point ? "," : ".", " ", "\u00A0", "\u202F", "\u2009", "'", "\u2019"});
  const auto* const separator =
      std::ranges::find_if(separators, [&](auto one) { return text.starts_with(one); });
  const bool may_lead_groups = !first.empty() && first.size() <= 3 && first[0] != '0';
  if (separator != separators.end() && !(may_lead_groups && take_groups(text, *separator, plain)))
    return std::nullopt;
  if (take(text, has_point ? "." : ",")) {
    plain += '.';
    plain += take_digits(text);
  }
  if (!text.empty() && (separator != separators.end() || (text[0] != 'e' && text[0] != 'E')))
    return std::nullopt;
  return parse_plain_number(plain += text);
}

double from_single(float value) {
  std::array<char, 32> digits{};
  const char* const end =
      std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::scientific).ptr;
  // Every whole number that a float holds exactly stays as it is.
  return value == std::trunc(value) ? value : parse_plain_number({digits.data(), end}).value_or(value);
}

bool is_number(std::string_view text) {
  return parse_number(text, DecimalMark::point) || parse_number(text, DecimalMark::comma);
}

}  // namespace maxexposure
