// How the risk from failures by chance is told.
#include <cmath>

#include <fmt/core.h>

#include "answers/description.hpp"
#include "answers/steps_table.hpp"
#include "answers/wording.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

constexpr const char* kIndependence =
    "Failures are taken as independent. A storm or a power cut takes neighbours together; for that, see "
    "hazard.";

std::string one_in(double level) { return "1 in " + readable(std::round(1 / (1 - level))); }

class RiskDescription final : public Description {
 public:
  RiskDescription(const Dataset& dataset, const Risk& risk) : Description(dataset), risk_(risk) {}

  [[nodiscard]] const Result& shown() const override { return risk_.draws.at(0); }

  [[nodiscard]] std::string summary() const override {
    std::string text = headline() + '\n' + exposed_before(dataset(), shown());
    if (!risk_.quantiles.empty()) {
      const double before = shown().already_exposed_weight;
      std::vector<SummaryRow> rows = {{.figures = {"draws", "newly expose at least", "95% sure from", "to"}}};
      for (const Quantile& each : risk_.quantiles) {
        rows.push_back({.figures = {one_in(each.level), approximate(each.exposed_weight - before),
                                    approximate(each.low - before), approximate(each.high - before)},
                        .weight = each.exposed_weight - before});
      }
      text += fmt::format("\n{}\nThe mean is exact, and the table is from {}.\n", summary_table(rows),
                          counted(risk_.samples, "draw"));
    }
    if (shown().status != Status::evaluated) text += "The draws were cut short.\n";
    return text + kIndependence + '\n';
  }

  [[nodiscard]] Json json() const override {
    Json quantiles = Json::array();
    for (const Quantile& each : risk_.quantiles) {
      quantiles.push_back({{"level", each.level},
                           {"exposed_weight", json_number(each.exposed_weight)},
                           {"low", json_number(each.low)},
                           {"high", json_number(each.high)}});
    }
    return {{"algorithm", shown().algorithm},
            {"status", to_string(shown().status)},
            {"expected_exposed_weight", json_number(risk_.expected_exposed_weight)},
            {"expected_newly_exposed_weight", json_number(risk_.expected_newly_exposed_weight)},
            {"already_exposed_weight", json_number(shown().already_exposed_weight)},
            {"total_weight", json_number(shown().total_weight)},
            {"samples", risk_.samples},
            {"quantiles", std::move(quantiles)},
            {"seconds", seconds_object(dataset(), shown().seconds)}};
  }

  [[nodiscard]] CsvRows table() const override {
    const std::string mean = number_cell(risk_.expected_exposed_weight);
    CsvRows rows = {{"level", "exposed_weight", "low", "high"}, {"mean", mean, mean, mean}};
    for (const Quantile& each : risk_.quantiles)
      rows.push_back({number_cell(each.level), number_cell(each.exposed_weight), number_cell(each.low),
                      number_cell(each.high)});
    return rows;
  }

  [[nodiscard]] Story story() const override {
    Story story{.scenes = std::span(risk_.draws).subspan(risk_.quantiles.empty() ? 0 : 1),
                .steps = Story::Steps::list,
                .headline = headline(),
                .verdict = kIndependence};
    for (const Quantile& each : risk_.quantiles)
      story.labels.push_back("A draw as bad as " + one_in(each.level));
    if (story.labels.empty()) story.labels = {"No failure"};
    return story;
  }

  [[nodiscard]] Marks marks() const override {
    Marks marks{.chances = risk_.chances,
                .of_ranges = {{.name = "mx_odds", .is_whole = false, .values = risk_.odds}},
                .of_groups = {{.name = "mx_chance", .is_whole = false, .values = risk_.chances}}};
    for (const Index group : exposure_of(dataset().coverage, {}).already)
      marks.of_groups[0].values.at(group) = 1;
    return marks;
  }

 private:
  [[nodiscard]] std::string headline() const {
    const double mean = risk_.expected_newly_exposed_weight;
    return fmt::format("On average, failures leave {} uncovered, {} of the total.",
                       weighed(dataset(), approximate(mean), "more"), percent(mean, shown().total_weight));
  }

  const Risk& risk_;
};

}  // namespace

std::unique_ptr<Description> describe(const Dataset& dataset, const Risk& risk) {
  return std::make_unique<RiskDescription>(dataset, risk);
}

}  // namespace maxexposure
