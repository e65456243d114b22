#include "text/axis_names.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "support/text.hpp"

namespace maxexposure {
namespace {

enum class EarthAxis : std::uint8_t { longitude, latitude };

/// Takes the name of an axis off the end of the word.
std::optional<EarthAxis> take_last_axis(std::string_view& word) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"lon", "lng", "long", "longitud", "longitude", "lat", "latitud", "latitude"});
  for (const std::string_view name : kNames) {
    if (!word.ends_with(name)) continue;
    word.remove_suffix(name.size());
    return name.starts_with("lat") ? EarthAxis::latitude : EarthAxis::longitude;
  }
  return std::nullopt;
}

/// In their order. Each is a whole word, or one of two that end a word together.
std::vector<EarthAxis> axes_named_in(std::string_view name) {
  std::vector<EarthAxis> axes;
  for (const std::string& word : words_of(name)) {
    std::string_view rest = word;
    const std::optional<EarthAxis> last = take_last_axis(rest);
    if (!last) continue;
    if (rest.empty()) {
      axes.push_back(*last);
    } else if (const std::optional<EarthAxis> first = take_last_axis(rest)) {
      axes.insert(axes.end(), {*first, *last});
    }
  }
  return axes;
}

bool names_axis(std::string_view name, EarthAxis axis) {
  const std::vector<EarthAxis> axes = axes_named_in(name);
  if (!axes.empty()) return std::ranges::count(axes, axis) > 0;
  const std::string key = key_of(name);
  const auto has = [&](std::string_view letters) { return key.find(letters) != std::string::npos; };
  return axis == EarthAxis::latitude ? has("lat") : has("lon") || has("lng");
}

}  // namespace

std::optional<bool> is_latitude_named_first(std::string_view name) {
  const std::vector<EarthAxis> axes = axes_named_in(name);
  if (axes.size() != 2 || axes[0] == axes[1]) return std::nullopt;
  return axes[0] == EarthAxis::latitude;
}

bool names_longitude(std::string_view name) { return names_axis(name, EarthAxis::longitude); }

bool names_latitude(std::string_view name) { return names_axis(name, EarthAxis::latitude); }

}  // namespace maxexposure
