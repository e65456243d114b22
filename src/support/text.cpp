#include "support/text.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/core.h>

namespace maxexposure {
namespace {

constexpr std::size_t kLongestShown = 60;

char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

/// Edits that turn one into the other. A change of case costs less than any other.
std::size_t distance(std::string_view a, std::string_view b) {
  constexpr std::size_t kEdit = 4 * kLongestShown;
  std::vector<std::size_t> row(b.size() + 1);
  for (std::size_t j = 0; j < row.size(); ++j) row[j] = j * kEdit;
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i * kEdit;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      std::size_t change = lower(a[i - 1]) == lower(b[j - 1]) ? 1 : kEdit;
      if (a[i - 1] == b[j - 1]) change = 0;
      row[j] = std::min({above[j] + kEdit, row[j - 1] + kEdit, above[j - 1] + change});
      const bool is_swap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (is_swap) row[j] = std::min(row[j], two_above[j - 2] + kEdit - 1);
    }
  }
  return row.back();
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kNoBreak = "\xC2\xA0";
  while (!text.empty()) {
    if (text.front() == ' ' || text.front() == '\t') {
      text.remove_prefix(1);
    } else if (text.back() == ' ' || text.back() == '\t') {
      text.remove_suffix(1);
    } else if (text.starts_with(kNoBreak)) {
      text.remove_prefix(kNoBreak.size());
    } else if (text.ends_with(kNoBreak)) {
      text.remove_suffix(kNoBreak.size());
    } else {
      break;
    }
  }
  return text;
}

std::string key_of(std::string_view name) {
  constexpr std::string_view kSeparators = " \t\r\n_-.:()[]";
  std::string key;
  bool is_apart = false;
  for (const char c : trimmed(name)) {
    if (kSeparators.find(c) != std::string_view::npos) {
      is_apart = !key.empty();
      continue;
    }
    if (is_apart) key += '_';
    is_apart = false;
    key += lower(c);
  }
  return key;
}

std::vector<std::string> split_list(std::string_view list) {
  std::vector<std::string> parts;
  while (true) {
    const std::size_t comma = list.find(',');
    parts.emplace_back(trimmed(list.substr(0, comma)));
    if (comma == std::string_view::npos) return parts;
    list.remove_prefix(comma + 1);
  }
}

std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t i = 0; i < text.size(); ++i) {
    auto code = static_cast<unsigned char>(text[i]);
    const bool is_c1 = code == 0xC2 && i + 1 < text.size() && static_cast<unsigned char>(text[i + 1]) < 0xA0;
    if (is_c1) code = static_cast<unsigned char>(text[++i]);
    if (code == '\n') {
      shown += "\\n";
    } else if (is_c1 || code < 0x20 || code == 0x7F) {
      shown += fmt::format("\\x{:02x}", code);
    } else {
      shown += text[i];
    }
  }
  return shown;
}

std::string in_quotes(std::string_view text) {
  if (text.size() <= kLongestShown) return fmt::format("\"{}\"", printable(text));
  std::size_t end = kLongestShown;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80) --end;  // Inside a character.
  return fmt::format("\"{}...\"", printable(text.substr(0, end)));
}

std::string suggestion(std::string_view text, std::span<const std::string> candidates) {
  const std::string* best = nullptr;
  std::size_t least = 0;
  for (const std::string& candidate : candidates) {
    const std::string_view typed = text.substr(0, kLongestShown);
    const std::string_view whole = std::string_view(candidate).substr(0, kLongestShown);
    // The start of a long name is nearer to it than to an unlike short one.
    const std::size_t edits =
        std::min(distance(typed, whole), 2 + distance(typed, whole.substr(0, typed.size())));
    if (best == nullptr || edits < least) {
      best = &candidate;
      least = edits;
    }
  }
  return best == nullptr ? "" : fmt::format("; did you mean {}?", in_quotes(*best));
}

std::string readable(double number) {
  const bool is_whole = number == std::floor(number) && std::abs(number) < 0x1p53;
  std::string text = is_whole ? fmt::format("{:.0f}", number) : fmt::format("{:.12g}", number);
  const std::size_t first = number < 0 ? 1 : 0;
  for (std::size_t end = std::min(text.find_first_of(".e"), text.size()); end > first + 3; end -= 3) {
    text.insert(end - 3, 1, ',');
  }
  return text;
}

std::string counted(std::size_t count, std::string_view noun) {
  std::string_view ending = noun.ends_with('s') ? "es" : "s";
  if (count == 1) ending = "";
  return fmt::format("{} {}{}", readable(static_cast<double>(count)), noun, ending);
}

}  // namespace maxexposure
