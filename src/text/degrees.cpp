#include "text/degrees.hpp"

#include <algorithm>
#include <array>
#include <initializer_list>
#include <string>

#include "support/text.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

bool take_any(std::string_view& text, std::initializer_list<std::string_view> marks) {
  const auto* const mark =
      std::ranges::find_if(marks, [&](std::string_view one) { return text.starts_with(one); });
  if (mark == marks.end()) return false;
  text = trimmed(text.substr(mark->size()));
  return true;
}

char hemisphere_of(char letter) {
  constexpr std::string_view kLetters = "NSEWnsew";
  const std::size_t at = kLetters.find(letter);
  return at == std::string_view::npos ? '\0' : kLetters[at % 4];
}

/// From either end. The s of 37d30m15s is for seconds.
char take_hemisphere(std::string_view& text) {
  if (const char letter = hemisphere_of(text.front()); letter != 0) {
    text = trimmed(text.substr(1));
    return letter;
  }
  const std::size_t minutes = text.find_first_of("mM");
  const bool is_seconds = minutes != std::string_view::npos &&
                          text.find_first_of("sS", minutes) == text.size() - 1 &&
                          text.find_first_of("0123456789", minutes) != std::string_view::npos;
  const char letter = is_seconds ? '\0' : hemisphere_of(text.back());
  if (letter != 0) text = trimmed(text.substr(0, text.size() - 1));
  return letter;
}

/// The sign that may follow the degrees, the minutes or the seconds.
void take_unit(std::string_view& text, std::size_t part) {
  if (part == 0) take_any(text, {"\u00B0", "\u00BA", "\u02DA", "deg", "d", "D", ":", "-"});
  if (part == 1) take_any(text, {"'", "\u2032", "\u2019", "\u00B4", "m", "M", ":", "-"});
  if (part == 2) take_any(text, {"\"", "''", "\u2033", "\u201D", "\u2019\u2019", "\u2032\u2032", "s", "S"});
}

}  // namespace

std::optional<Degrees> parse_degrees(std::string_view text) {
  if (text.empty()) return std::nullopt;
  const char hemisphere = take_hemisphere(text);
  const bool has_minus = take_minus(text);
  text = trimmed(text);
  if ((has_minus || take_any(text, {"+"})) && hemisphere != 0) return std::nullopt;
  // A hyphen parts the three in 37-30-15N, but 37-38 is no place.
  if (text.empty() || (hemisphere == 0 && text.find('-') != std::string_view::npos)) return std::nullopt;

  std::array<double, 3> parts{};
  for (std::size_t part = 0; !text.empty(); ++part) {
    std::string digits(text.substr(0, text.find_first_not_of("0123456789.,")));
    text = trimmed(text.substr(digits.size()));
    std::ranges::replace(digits, ',', '.');
    const std::size_t whole_digits = std::min(digits.find('.'), digits.size());
    const std::optional<double> value = parse_plain_number(digits);
    if (!value || part == parts.size() || whole_digits > 3 || (part > 0 && *value >= 60)) return std::nullopt;
    parts[part] = *value;
    take_unit(text, part);
    if (whole_digits < digits.size() && !text.empty()) return std::nullopt;
  }
  const double value = angle_of(parts);
  return Degrees{.value = has_minus || hemisphere == 'S' || hemisphere == 'W' ? -value : value,
                 .hemisphere = hemisphere};
}

std::optional<double> parse_angle_part(std::string_view text, std::size_t part) {
  const bool has_minus = take_minus(text);
  if (!has_minus) take_any(text, {"+"});
  std::string digits(text.substr(0, text.find_first_not_of("0123456789.,")));
  text = trimmed(text.substr(digits.size()));
  take_unit(text, part);
  std::ranges::replace(digits, ',', '.');
  const std::optional<double> value = text.empty() ? parse_plain_number(digits) : std::nullopt;
  return value && has_minus ? -*value : value;
}

char parse_hemisphere(std::string_view text) {
  return is_listed(key_of(text), "n s e w north south east west") ? hemisphere_of(text.front()) : '\0';
}

double angle_of(const std::array<double, 3>& parts) {
  // One division, so that whole minutes and seconds give the double nearest to the angle.
  return parts[1] + parts[2] == 0 ? parts[0] : (parts[0] * 3600 + parts[1] * 60 + parts[2]) / 3600;
}

}  // namespace maxexposure
