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

std::vector<std::string> coordinate_names(const MadePlaces& made) {
  if (made.is_on_earth) return {"latitude", "longitude"};
  return {"x", "y"};
}

std::vector<std::string> coordinate_texts(const MadePlaces& made, Point place) {
  // Six decimals of a degree are a tenth of a metre.
  if (made.is_on_earth) return {fmt::format("{:.6f}", place.y), fmt::format("{:.6f}", place.x)};
  return {fmt::format("{:.12g}", place.x), fmt::format("{:.12g}", place.y)};
}

std::string place_text(const MadePlaces& made, Point place) {
  const std::vector<std::string> names = coordinate_names(made);
  const std::vector<std::string> texts = coordinate_texts(made, place);
  return fmt::format("{} {}, {} {}", names[0], texts[0], names[1], texts[1]);
}

/// Whether no other candidates could improve on what the verdict tells.
bool is_best_anywhere(const Siting& siting) {
  const SiteChoice& best = siting.choices.front();
  if (!siting.asked.cover) return best.result.upper_bound == 0.0;
  return best.result.status == Status::optimal && best.opened.size() <= 1;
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

std::vector<SummaryRow> made_place_rows(const Dataset& dataset, std::span<const SiteChoice> choices) {
  const MadePlaces made = made_places(dataset);
  std::vector<SummaryRow> rows = {{.figures = coordinate_names(made), .ids = {"candidate"}}};
  std::set<Index> told;
  for (const SiteChoice& choice : choices) {
    for (const Index range : choice.opened) {
      const std::optional<Point> place = made.place_of(range);
      if (place && told.insert(range).second)
        rows.push_back(
            {.figures = coordinate_texts(made, *place), .ids = {printable(dataset.range_ids[range])}});
    }
  }
  return rows;
}

std::string made_candidates_caveat(const Dataset& dataset, const Siting& siting) {
  if (siting.asked.close || is_best_anywhere(siting) || made_places(dataset).places.empty()) return "";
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
