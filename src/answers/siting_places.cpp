#include "answers/siting_places.hpp"

#include <cstddef>
#include <optional>
#include <set>
#include <vector>

#include <fmt/core.h>

#include "dataset/made_places.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

std::string place_text(const MadePlaces& made, Point place) {
  // Six decimals of a degree are a tenth of a metre.
  if (made.is_on_earth) return fmt::format("latitude {:.6f}, longitude {:.6f}", place.y, place.x);
  return fmt::format("x {:.12g}, y {:.12g}", place.x, place.y);
}

void add_place_keys(const MadePlaces& made, Index range, Json& object) {
  const std::optional<Point> place = made.place_of(range);
  if (!place) return;
  object[made.is_on_earth ? "lon" : "x"] = place->x;
  object[made.is_on_earth ? "lat" : "y"] = place->y;
}

}  // namespace

std::string made_places_text(const Dataset& dataset, const Siting& siting) {
  constexpr std::size_t kMostPlaces = 30;
  const MadePlaces made = made_places(dataset);
  std::string text;
  std::size_t count = 0;
  for (const Index range : siting.choices.front().opened) {
    const std::optional<Point> place = made.place_of(range);
    if (place && ++count <= kMostPlaces)
      text += fmt::format("  {}: {}\n", printable(dataset.range_ids[range]), place_text(made, *place));
  }
  if (count <= kMostPlaces) return text;
  return text + fmt::format("  And {} more; --json has them all.\n",
                            readable(static_cast<double>(count - kMostPlaces)));
}

std::string made_candidates_caveat(const Dataset& dataset, const Siting& siting) {
  if (siting.asked.close || made_places(dataset).places.empty()) return "";
  return fmt::format("That is over the {} only; a place that is not among them may do better.",
                     counted(siting.asked.candidates.size(), "candidate"));
}

void add_made_places(const Dataset& dataset, const Siting& siting, Json& json) {
  const MadePlaces made = made_places(dataset);
  if (made.places.empty()) return;
  // The openings are the first changes.
  const std::vector<Index>& first_opened = siting.choices.front().opened;
  for (std::size_t i = 0; i < first_opened.size(); ++i)
    add_place_keys(made, first_opened[i], json["changes"][i]);

  std::set<Index> opened;
  for (const SiteChoice& choice : siting.choices) opened.insert(choice.opened.begin(), choice.opened.end());
  json["made_count"] = made.places.size();
  json["made_places"] = Json::array();
  for (const Index range : opened) {
    if (made.place_of(range))
      add_place_keys(made, range, json["made_places"].emplace_back(Json{{"id", dataset.range_ids[range]}}));
  }
}

}  // namespace maxexposure
