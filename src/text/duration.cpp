#include "text/duration.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "support/text.hpp"
#include "text/number.hpp"

namespace maxexposure {

std::optional<double> find_time_unit(std::string_view name) {
  const std::string key = key_of(name);
  if (is_listed(key, "s sec secs second seconds")) return 1;
  if (is_listed(key, "min mins minute minutes")) return 60;
  if (is_listed(key, "h hr hrs hour hours")) return 3600;
  return std::nullopt;
}

std::optional<double> time_unit_in_name(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  // A name that starts with "min" is more often that of a minimum.
  for (std::size_t i = words.size(); i-- > 0;) {
    const std::optional<double> unit = find_time_unit(words[i]);
    if (unit && (i + 1 == words.size() || words[i].size() > 3)) return unit;
  }
  return std::nullopt;
}

std::optional<double> parse_clock(std::string_view text) {
  if (std::ranges::count(text, ':') != 2) return std::nullopt;
  const auto take_number = [&](char end) {
    const std::string_view digits = text.substr(0, text.find(end));
    text.remove_prefix(std::min(digits.size() + 1, text.size()));
    return digits.find_first_not_of("0123456789.") == std::string_view::npos ? parse_plain_number(digits)
                                                                             : std::nullopt;
  };
  std::optional<double> days = 0;
  if (text.find(' ') != std::string_view::npos) {
    days = take_number(' ');
    const std::string_view word = text.substr(0, text.find(' '));
    if (!is_listed(word, "day days day, days,")) return std::nullopt;
    text = trimmed(text.substr(word.size()));
  }
  const std::optional<double> hours = take_number(':');
  const std::optional<double> minutes = take_number(':');
  const std::optional<double> seconds = take_number(':');
  if (!days || !hours || !minutes || !seconds || *minutes >= 60 || *seconds >= 60) return std::nullopt;
  return rounded_seconds(((*days * 24 + *hours) * 60 + *minutes) * 60 + *seconds);
}

std::optional<double> parse_duration(std::string_view text) {
  if (const std::optional<double> seconds = parse_clock(text)) return seconds;
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789."));
  const std::optional<double> number = parse_plain_number(digits);
  const std::string_view name = trimmed(text.substr(digits.size()));
  const std::optional<double> unit = find_time_unit(name);
  if (!number || !unit || key_of(name).size() != name.size()) return std::nullopt;
  return rounded_seconds(*number * *unit);
}

std::string clock_text(double seconds) {
  const double size = std::abs(seconds);
  const double rest = rounded_seconds(std::fmod(size, 60));
  return fmt::format("{}{:.0f}:{:02.0f}:{}{}", seconds < 0 ? "-" : "", std::floor(size / 3600),
                     std::floor(std::fmod(size, 3600) / 60), rest < 10 ? "0" : "", rest);
}

double rounded_seconds(double seconds) {
  return std::abs(seconds) < 1e9 ? std::round(seconds * 1e4) / 1e4 : seconds;
}

}  // namespace maxexposure
