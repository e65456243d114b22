#include "text/written_place.hpp"

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <utility>
#include <vector>

#include "support/text.hpp"
#include "text/degrees.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

using Form = WrittenPlace::Form;

constexpr std::size_t kNowhere = std::string_view::npos;

std::optional<Degrees> coordinate_in(std::string_view text) {
  text = trimmed(text);
  std::optional<double> number = parse_plain_number(text);
  if (!number && text.find_first_of(" '") == kNowhere)
    number = parse_number(text, text.find(',') == kNowhere ? DecimalMark::point : DecimalMark::comma);
  // Without a letter or a sign of degrees, "47 36" would be one angle.
  const std::optional<Degrees> angle = number ? std::nullopt : parse_degrees(text);
  if (angle && (angle->hemisphere != 0 || text.find(' ') == kNowhere || text.find("\u00B0") != kNowhere))
    return angle;
  return number ? std::optional(Degrees{.value = *number, .hemisphere = 0}) : std::nullopt;
}

std::optional<WrittenPlace> place_of_halves(std::string_view left, std::string_view right, Form form) {
  const std::optional<Degrees> first = coordinate_in(left);
  const std::optional<Degrees> second = first ? coordinate_in(right) : std::nullopt;
  if (!first || !second || (first->hemisphere == 0) != (second->hemisphere == 0)) return std::nullopt;
  if (first->hemisphere == 0) return WrittenPlace{.place = {first->value, second->value}, .form = form};
  if (first->is_latitude() == second->is_latitude()) return std::nullopt;
  const Point place =
      first->is_latitude() ? Point{second->value, first->value} : Point{first->value, second->value};
  return WrittenPlace{.place = place, .form = Form::degrees};
}

/// The text is cut at the strongest separator that leaves two coordinates, if only one such cut does.
std::optional<WrittenPlace> place_of_pair(std::string_view text, Form form) {
  constexpr std::size_t kLongestPair = 100;
  if (text.size() > kLongestPair) return std::nullopt;
  for (const std::string_view separator : {";", "|", "/", ", ", " ", ","}) {
    std::vector<WrittenPlace> found;
    for (std::size_t at = text.find(separator); at != kNowhere; at = text.find(separator, at + 1)) {
      if (at == 0 || (separator == " " && text[at - 1] == ' ')) continue;
      if (auto place = place_of_halves(text.substr(0, at), text.substr(at + separator.size()), form))
        found.push_back(std::move(*place));
    }
    if (!found.empty()) return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
  }
  return std::nullopt;
}

/// What follows one of the keys and a colon or an equals sign. Nothing if there are several, as in a line.
std::optional<std::string_view> text_after_key(std::string_view text, std::string_view keys) {
  constexpr std::string_view kPadding = " \"'";
  std::optional<std::string_view> found;
  for (std::size_t at = text.find_first_of(":="); at != kNowhere; at = text.find_first_of(":=", at + 1)) {
    const std::string_view before = text.substr(0, text.substr(0, at).find_last_not_of(kPadding) + 1);
    if (!is_listed(key_of(before.substr(before.find_last_of(" \"'{(,;&?:=") + 1)), keys)) continue;
    if (found) return std::nullopt;
    found = text.substr(std::min(text.find_first_not_of(kPadding, at + 1), text.size()));
  }
  return found;
}

std::optional<Point> place_by_keys(std::string_view text, std::string_view x_keys, std::string_view y_keys) {
  const auto number_after = [&](std::string_view keys) -> std::optional<double> {
    const std::string_view rest = text_after_key(text, keys).value_or("");
    const std::size_t end = std::min(rest.find_first_of(" \"'}),;&"), rest.size());
    const bool has_decimal_comma = rest.substr(end).starts_with(',') && is_digits(rest.substr(end + 1, 1));
    return has_decimal_comma ? std::nullopt : parse_plain_number(rest.substr(0, end));
  };
  const std::optional<double> x = number_after(x_keys);
  const std::optional<double> y = number_after(y_keys);
  return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

/// Two numbers between commas, and perhaps a height.
std::optional<Point> position_in(std::string_view list) {
  const std::vector<std::string> parts = split_list(list);
  if (parts.size() != 2 && parts.size() != 3) return std::nullopt;
  const std::optional<double> first = parse_plain_number(parts[0]);
  const std::optional<double> second = parse_plain_number(parts[1]);
  return first && second ? std::optional(Point{*first, *second}) : std::nullopt;
}

std::optional<WrittenPlace> place_with_keys(std::string_view text) {
  if (text.starts_with("geo:")) {
    const std::optional<Point> at = position_in(text.substr(4, text.find_first_of(";?") - 4));
    return at ? std::optional(WrittenPlace{.place = {at->y, at->x}, .form = Form::degrees}) : std::nullopt;
  }
  if (const std::optional<Point> at = place_by_keys(text, "lon lng long longitude", "lat latitude"))
    return WrittenPlace{.place = *at, .form = Form::degrees};
  if (const std::optional<Point> at = place_by_keys(text, "x", "y"))
    return WrittenPlace{.place = *at, .form = Form::axes};
  const std::string_view list = text_after_key(text, "coordinates").value_or("");
  if (list.empty() || !text_after_key(text, "type").value_or("").starts_with("Point")) return std::nullopt;
  const std::optional<Point> at = position_in(list.substr(1, list.find_first_of("])") - 1));
  return at ? std::optional(WrittenPlace{.place = *at, .form = Form::degrees}) : std::nullopt;
}

/// Takes the label, in any letter case, and the whole number after it.
std::optional<double> take_labelled(std::string_view& text, std::string_view label) {
  if (key_of(text.substr(0, label.size())) != label) return std::nullopt;
  const std::string_view rest = text.substr(label.size());
  const std::string_view digits = rest.substr(0, rest.find_first_not_of("-0123456789"));
  const std::optional<double> number = parse_plain_number(digits);
  if (number) text = rest.substr(digits.size());
  return number;
}

/// CRS3035RES1000mN2987000E4321000 gives the south-west corner in metres. The older 1kmN2987E4321 names no
/// system, and drops as many zeros from the corner as the side in metres has.
std::optional<WrittenPlace> place_of_square(std::string_view text) {
  constexpr std::size_t kCountryPrefix = 3;
  if (text.find("_CRS") == kCountryPrefix - 1) text.remove_prefix(kCountryPrefix);
  const std::optional<double> system = take_labelled(text, "crs");
  double side = take_labelled(text, system ? "res" : "").value_or(0);
  if (text.starts_with('k') || text.starts_with('K')) {
    side *= 1000;
    text.remove_prefix(1);
  }
  if (side <= 0 || side > 1e6 || system.value_or(0) < 0 || system.value_or(0) > 1e6 ||
      key_of(text.substr(0, 1)) != "m")
    return std::nullopt;
  text.remove_prefix(1);
  std::optional<double> north = take_labelled(text, "n");
  const std::optional<double> east = take_labelled(text, "e");
  if (!north) north = take_labelled(text, "n");
  if (!north || !east || !text.empty()) return std::nullopt;
  int unit = 1;
  while (!system && static_cast<int>(side) % (10 * unit) == 0) unit *= 10;
  return WrittenPlace{.place = {*east * unit + side / 2, *north * unit + side / 2},
                      .form = Form::square,
                      .side = side,
                      .srid = system ? std::to_string(static_cast<int>(*system)) : ""};
}

}  // namespace

std::optional<WrittenPlace> parse_place(std::string_view text) {
  constexpr std::size_t kLongestPlace = 1000;
  if (text.empty() || text.size() > kLongestPlace) return std::nullopt;
  if (std::optional<WrittenPlace> square = place_of_square(text)) return square;
  if (std::optional<WrittenPlace> keyed = place_with_keys(text)) return keyed;
  if (text.starts_with('[') && text.ends_with(']'))
    return place_of_pair(trimmed(text.substr(1, text.size() - 2)), Form::array);
  const std::size_t open = text.rfind('(');
  if (open == kNowhere || !text.ends_with(')')) return place_of_pair(text, Form::pair);

  const std::string_view before = text.substr(0, open);
  const std::string_view pair = trimmed(text.substr(open + 1, text.size() - open - 2));
  if (before.empty() || before == "c") return place_of_pair(pair, before.empty() ? Form::pair : Form::array);
  // Socrata's portals put an address first. That must not be a word of WKT, or a remark such as "Bays (1,
  // 2)".
  const bool has_decimals = std::ranges::count(pair, '.') == 2 && std::ranges::count(pair, ',') == 1;
  return has_decimals && !before.starts_with('(') ? place_of_pair(pair, Form::pair) : std::nullopt;
}

bool is_h3_cell(std::string_view text) {
  constexpr std::size_t kHexDigits = 15;
  constexpr unsigned kFinest = 15;
  constexpr unsigned kBaseCells = 122;
  std::uint64_t index = 0;
  const char* const end = text.data() + text.size();
  if (std::from_chars(text.data(), text.data() + text.size(), index, text.size() == kHexDigits ? 16 : 10)
          .ptr != end)
    return false;
  // From the top: the mode 1 of a cell, a resolution, a base cell, and digits that are 7 just past the
  // resolution.
  if (index >> 56U != 8 || (index >> 45U & 0x7FU) >= kBaseCells) return false;
  const std::uint64_t resolution = index >> 52U & 0xFU;
  for (unsigned digit = 1; digit <= kFinest; ++digit) {
    if (((index >> (3 * (kFinest - digit)) & 7U) == 7) != (digit > resolution)) return false;
  }
  return true;
}

}  // namespace maxexposure
