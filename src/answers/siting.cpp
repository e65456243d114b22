// How a choice of sites is told.
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "answers/description.hpp"
#include "answers/siting_changes.hpp"
#include "answers/siting_places.hpp"
#include "answers/siting_story.hpp"
#include "answers/siting_summary.hpp"
#include "answers/steps_table.hpp"

namespace maxexposure {
namespace {

Json optional_count(std::optional<std::size_t> count) { return count ? Json(*count) : Json(); }

class SitingDescription final : public Description {
 public:
  SitingDescription(const Dataset& dataset, const Siting& siting)
      : Description(dataset), siting_(siting), best_(siting.choices.at(0)) {}

  [[nodiscard]] const Result& shown() const override { return best_.result; }
  [[nodiscard]] std::vector<Index> unbuilt() const override { return absent_under(siting_, best_); }
  [[nodiscard]] std::optional<Baseline> baseline() const override {
    return Baseline{.loss = &siting_.before.result, .unbuilt = siting_.asked.candidates};
  }

  [[nodiscard]] std::string summary() const override { return siting_summary(dataset(), siting_); }

  [[nodiscard]] Json json() const override {
    constexpr std::array kPreferences = {"none",          "fewer_changes", "more_cover",
                                         "shorter_trips", "more_backup",   "lower_cost"};
    Json json = choice_object(best_);
    const auto worth_array = [](const std::vector<double>& worth, const std::vector<Index>& ranges) {
      return worth.size() == ranges.size() ? number_array(worth) : Json();
    };
    json["opened_worth"] = worth_array(best_.opened_worth, best_.opened);
    json["closed_worth"] = worth_array(best_.closed_worth, best_.closed);
    json["changes"] = changes_array();
    add_made_places(dataset(), siting_, json);
    if (siting_.asked.cover) json["q_lower_bound"] = optional_count(siting_.q_lower_bound);
    json["tie_count"] = siting_.tie_count;
    json["preference"] = kPreferences.at(static_cast<std::size_t>(siting_.preference));
    if (tells_trips(siting_)) json["travel_unit"] = siting_.travel_unit;
    json["asked"] = asked_object();
    json["before"] = choice_object(siting_.before);
    for (const SiteChoice& choice : siting_.choices) json["cases"].push_back(choice_object(choice));
    return json;
  }

  /// Case 0 is the network without changes.
  [[nodiscard]] CsvRows table() const override {
    CsvRows rows = {result_header("case", dataset())};
    rows[0].insert(rows[0].end(), {"lower_bound", "opened", "closed"});
    for (const auto& [name, value] : measures_of(best_)) rows[0].emplace_back(name);
    const auto add_row = [&](const SiteChoice& choice) {
      std::vector cells = result_cells(std::to_string(rows.size() - 1), dataset(), choice.result);
      cells.insert(cells.end(), {optional_cell(choice.result.lower_bound), ids_cell(dataset(), choice.opened),
                                 ids_cell(dataset(), choice.closed)});
      for (const auto& [name, value] : measures_of(choice)) cells.push_back(optional_cell(value));
      rows.push_back(std::move(cells));
    };
    add_row(siting_.before);
    for (const SiteChoice& choice : siting_.choices) add_row(choice);
    return rows;
  }

  [[nodiscard]] Story story() const override { return siting_story(dataset(), siting_); }
  [[nodiscard]] Marks marks() const override { return siting_marks(dataset(), siting_); }

 private:
  using Measure = std::pair<const char*, std::optional<double>>;

  /// The same ones for each choice.
  [[nodiscard]] std::vector<Measure> measures_of(const SiteChoice& choice) const {
    std::vector<Measure> measures = {{"gained_weight", choice.gained_weight},
                                     {"lost_weight", choice.lost_weight},
                                     {"backup_weight", choice.backup_weight}};
    if (!siting_.asked.costs.empty()) measures.emplace_back("cost", choice.cost.value_or(0));
    if (tells_trips(siting_)) {
      measures.insert(measures.end(), {{"mean_travel", choice.mean_travel},
                                       {"p90_travel", choice.p90_travel},
                                       {"unreached_weight", choice.unreached_weight}});
    }
    return measures;
  }

  [[nodiscard]] Json choice_object(const SiteChoice& choice) const {
    Json json = result_object(dataset(), choice.result);
    json["opened"] = id_array(dataset(), choice.opened);
    json["closed"] = id_array(dataset(), choice.closed);
    if (siting_.asked.cover && &choice != &siting_.before)
      json["q"] = meets_cover(dataset().coverage, siting_, choice) ? Json(choice.opened.size()) : Json();
    for (const auto& [name, value] : measures_of(choice)) json[name] = optional_number(value);
    return json;
  }

  [[nodiscard]] Json changes_array() const {
    Json changes = Json::array();
    for (const SiteChange& change : changes_of(siting_, best_)) {
      changes.push_back({{"id", dataset().range_ids.at(change.range)},
                         {"action", change.is_opening ? "open" : "close"},
                         {"worth", optional_number(change.worth)},
                         {"cost", optional_number(change.cost)}});
    }
    return changes;
  }

  [[nodiscard]] Json asked_object() const {
    const auto& asked = siting_.asked;
    return {{"add", optional_count(asked.add)},          {"close", optional_count(asked.close)},
            {"move", optional_count(asked.move)},        {"cover", optional_number(asked.cover)},
            {"budget", optional_number(asked.budget)},   {"cases", optional_count(asked.cases)},
            {"candidate_count", asked.candidates.size()}};
  }

  const Siting& siting_;
  const SiteChoice& best_;
};

}  // namespace

std::unique_ptr<Description> describe(const Dataset& dataset, const Siting& siting) {
  return std::make_unique<SitingDescription>(dataset, siting);
}

}  // namespace maxexposure
