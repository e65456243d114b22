#include "support/text.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/core.h>

namespace maxexposure {
namespace {

constexpr std::size_t kLongestShown = 60;

char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

/// For the letters of Latin-1 and the Russian alphabet, which take two bytes.
void lower_last_letter(std::string& text) {
  if (text.size() < 2) return;
  const auto first = static_cast<unsigned char>(text[text.size() - 2]);
  const auto second = static_cast<unsigned char>(text.back());
  if ((first & 0xE0U) != 0xC0) return;
  unsigned code = (first & 0x1FU) << 6U | (second & 0x3FU);
  if ((code < 0xC0 || code > 0xDE || code == 0xD7) && (code < 0x410 || code > 0x42F)) return;
  code += 0x20;
  text[text.size() - 2] = static_cast<char>(0xC0U | code >> 6U);
  text.back() = static_cast<char>(0x80U | (code & 0x3FU));
}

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

std::string_view without_leading_space(std::string_view text) {
  const auto is_space = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
  return {std::ranges::find_if_not(text, is_space), text.end()};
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
    if (static_cast<unsigned char>(c) >= 0x80) lower_last_letter(key);
  }
  return key;
}

std::vector<std::string> words_of(std::string_view name) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  std::string spaced;
  char last = ' ';
  for (const char c : name) {
    const bool starts_word = is_digit(c) != is_digit(last) || (lower(c) != c && last >= 'a' && last <= 'z');
    if (starts_word) spaced += ' ';
    spaced += std::string_view(",/@!#").find(c) == std::string_view::npos ? c : ' ';
    last = c;
  }
  std::string key = key_of(spaced);
  std::ranges::replace(key, '_', ',');
  return key.empty() ? std::vector<std::string>() : split_list(key);
}

bool is_listed(std::string_view word, std::string_view list) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return false;
  for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::pair<std::string, std::string> split_pair(std::string_view text) {
  const std::size_t sign = text.find('=');
  const std::string first(trimmed(text.substr(0, sign)));
  return {first, sign == std::string_view::npos ? first : std::string(trimmed(text.substr(sign + 1)))};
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

std::string quoted_list(std::span<const std::string> items, std::size_t most) {
  std::string list;
  for (std::size_t i = 0; i < std::min(items.size(), most); ++i)
    list += (i > 0 ? ", " : "") + in_quotes(items[i]);
  if (items.size() > most)
    list += fmt::format(" and {} more", readable(static_cast<double>(items.size() - most)));
  return list;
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
