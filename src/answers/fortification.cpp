// How a plan is told.
#include <algorithm>

#include <fmt/core.h>

#include "answers/description.hpp"
#include "answers/steps_table.hpp"
#include "answers/wording.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

class PlanDescription final : public Description {
 public:
  PlanDescription(const Dataset& dataset, const Fortification& fortification)
      : Description(dataset), steps_(fortification.steps), before_(steps_.at(0)), after_(steps_.back()) {}

  [[nodiscard]] const Result& shown() const override { return after_; }

  [[nodiscard]] std::string summary() const override {
    std::string text =
        listed("Protect: ", after_.protected_ranges.empty() ? std::vector<std::string>{"nothing"}
                                                            : ids_of(dataset(), after_.protected_ranges));
    text += fmt::format("The worst loss {}of {} then newly exposes {}, in place of {}.\n",
                        is_open(before_) || is_open(after_) ? "found " : "", counted(after_.k, "range"),
                        readable(after_.newly_exposed_weight), readable(before_.newly_exposed_weight));
    text += is_open(after_)
                ? fmt::format("{}: with this plan it is {} at most, and no {} gets it under {}.\n",
                              ending(after_.status), if_open(after_, after_.upper_bound), plans(),
                              if_open(after_, after_.lower_bound))
                : fmt::format("Proved optimal: no {} does better.\n", plans());
    text += '\n' + steps_table() + '\n';
    if (!before_.removed.empty())
      text += listed("Before, the worst loss is of ", ids_of(dataset(), before_.removed));
    return text + "After:\n" + finding(dataset(), after_);
  }

  [[nodiscard]] Json json() const override {
    Json steps;
    for (const Result& step : steps_) {
      Json json = result_object(dataset(), step);
      json["q"] = steps.size();
      json["protected"] = id_array(dataset(), step.protected_ranges);
      steps.push_back(std::move(json));
    }
    Json json = steps.back();
    json["steps"] = std::move(steps);
    return json;
  }

  [[nodiscard]] CsvRows table() const override {
    CsvRows rows = {result_header("q")};
    rows[0].insert(rows[0].end(), {"lower_bound", "protected"});
    for (const Result& step : steps_) {
      rows.push_back(result_cells(std::to_string(rows.size() - 1), dataset(), step));
      rows.back().push_back(number_cell(step.lower_bound.value_or(0)));
      rows.back().push_back(ids_cell(dataset(), step.protected_ranges));
    }
    return rows;
  }

  [[nodiscard]] Story story() const override {
    Story story{.scenes = steps_, .step = 'q', .is_proved = !is_open(after_)};
    story.headline =
        fmt::format("With {} protected, the worst loss {}of {} leaves {} more uncovered, in place of {}.",
                    counted(after_.protected_ranges.size(), "range"),
                    story.is_proved && !is_open(before_) ? "" : "found ", counted(after_.k, "range"),
                    rounded(after_.newly_exposed_weight), rounded(before_.newly_exposed_weight));
    story.verdict = story.is_proved ? fmt::format("Proved: no {} does better.", plans())
                                    : fmt::format("{} No {} gets the worst case under {}.", bound_on(after_),
                                                  plans(), if_open(after_, after_.lower_bound));
    return story;
  }

 private:
  [[nodiscard]] std::string plans() const { return "protection of " + counted(steps_.size() - 1, "range"); }

  [[nodiscard]] std::string steps_table() const {
    const bool is_proved = std::ranges::none_of(steps_, is_open);
    std::vector<SummaryRow> rows = {{.figures = {"q", "newly exposed", "saves", is_proved ? "" : "at most",
                                                 is_proved ? "" : "any plan at least"},
                                     .ids = {"protect"}}};
    for (std::size_t q = 0; q < steps_.size(); ++q) {
      const Result& step = steps_[q];
      const bool is_known = q > 0 && !is_open(step) && !is_open(steps_[q - 1]);
      rows.push_back(
          {.figures = {std::to_string(q), readable(step.newly_exposed_weight),
                       is_known ? readable(steps_[q - 1].newly_exposed_weight - step.newly_exposed_weight)
                                : "",
                       if_open(step, step.upper_bound), if_open(step, step.lower_bound)},
           .weight = step.newly_exposed_weight,
           .ids = ids_of(dataset(), step.protected_ranges)});
    }
    return summary_table(rows);
  }

  const std::vector<Result>& steps_;
  const Result& before_;
  const Result& after_;
};

}  // namespace

std::unique_ptr<Description> describe(const Dataset& dataset, const Fortification& fortification) {
  return std::make_unique<PlanDescription>(dataset, fortification);
}

}  // namespace maxexposure
