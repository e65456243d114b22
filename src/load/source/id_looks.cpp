#include "load/source/id_looks.hpp"

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <variant>
#include <vector>

#include "support/text.hpp"
#include "text/degrees.hpp"
#include "text/duration.hpp"
#include "text/wkt.hpp"
#include "text/written_place.hpp"

namespace maxexposure {
namespace {

bool has_text(std::string_view text, std::string_view piece) {
  return text.find(piece) != std::string_view::npos;
}

bool is_markup(std::string_view text) {
  const bool has_tag =
      has_text(text, "</") || has_text(text, "/>") || has_text(text, "<br") || has_text(text, "<BR");
  const bool is_json = (text.starts_with('{') || text.starts_with("[{")) && has_text(text, ":");
  return (has_text(text, ">") && (has_tag || text.starts_with('<'))) || is_json || has_text(text, "\"=>\"");
}

/// With a year and a time of day in any form, or a date in digits alone.
bool is_timestamp(std::string_view text) {
  std::string pattern(text);
  std::ranges::replace_if(pattern, [](char c) { return c >= '0' && c <= '9'; }, '9');
  if (parse_clock(text) ||
      (has_text(pattern, "9:99") && (has_text(pattern, "9999") || has_text(pattern, "9/99 "))))
    return true;
  std::ranges::replace_if(pattern, [](char c) { return c == '/' || c == '.'; }, '-');
  if (pattern == "9999-99-99") return text.substr(5, 2) <= "12" && text.substr(8) <= "31";
  return is_listed(pattern, "99-99-9999 9-99-9999 99-9-9999 9-9-9999") ||
         pattern.starts_with("99999999T9999");
}

/// As a UUID or a hash is.
bool is_random_code(std::string_view text) {
  constexpr std::size_t kShortest = 24;
  return text.size() >= kShortest &&
         text.find_first_not_of("0123456789abcdefABCDEF-{}") == std::string_view::npos;
}

bool is_position(std::string_view text) {
  const std::optional<WrittenPlace> place = parse_place(text);
  // "12/3" is a house, and "N12" a road.
  if (place) return place->form == WrittenPlace::Form::degrees || std::ranges::count(text, '.') >= 2;
  return has_text(text, "\u00B0") && parse_degrees(text);
}

IdLook look_of_id(const std::string& text) {
  constexpr std::ptrdiff_t kLongestHandy = 40;
  constexpr std::ptrdiff_t kLongestName = 70;
  constexpr std::ptrdiff_t kLongestReadable = 120;
  const std::ptrdiff_t length = std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
  if (length > kLongestReadable || is_markup(text) || has_text(text, "://") || text.starts_with("www."))
    return IdLook::unreadable;
  if ((text.ends_with(')') || length > kLongestHandy) &&
      !std::holds_alternative<std::string>(parse_wkt(text)))
    return IdLook::unreadable;
  const bool is_prose = length > kLongestHandy && (text.ends_with('.') || text.ends_with('!'));
  if (length > kLongestName || is_prose || has_text(text, "\n") || is_timestamp(text) || is_position(text))
    return IdLook::remark;
  return length > kLongestHandy || is_random_code(text) ? IdLook::clumsy : IdLook::name;
}

}  // namespace

IdLook look_of_ids(std::span<const std::string> values) {
  constexpr std::size_t kEnoughValues = 32;
  std::vector<IdLook> looks;
  for (std::size_t i = 0; i < values.size(); i += 1 + values.size() / kEnoughValues)
    looks.push_back(look_of_id(values[i]));
  std::ranges::sort(looks);
  return looks.empty() ? IdLook::name : looks[looks.size() / 2];
}

}  // namespace maxexposure
