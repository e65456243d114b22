#include "answers/steps_table.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include <fmt/core.h>

#include "answers/wording.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

struct Row {
  std::vector<std::string> figures;
  double weight = 0;  // For the bar.
  std::vector<std::string> ids = {};
};

std::string table_of(const std::vector<Row>& rows) {
  constexpr double kBarWidth = 16;
  std::vector<std::size_t> widths(rows[0].figures.size());
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < widths.size(); ++i) widths[i] = std::max(widths[i], row.figures[i].size());
  }
  const double most = std::ranges::max_element(rows, {}, &Row::weight)->weight;
  std::string text;
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < widths.size(); ++i) {
      if (widths[i] > 0) line += fmt::format("{:>{}}  ", row.figures[i], widths[i]);
    }
    const double length = row.weight > 0 ? std::max(1.0, std::round(kBarWidth * (row.weight / most))) : 0;
    line += fmt::format("{:<{}}  ", std::string(static_cast<std::size_t>(length), '#'),
                        static_cast<int>(kBarWidth));
    text += listed(line, row.ids, line.size());
  }
  return text;
}

bool is_open(const Result& step) { return step.status != Status::optimal; }

/// A bound, as a newly exposed weight, where the step is not proved.
std::string if_open(const Result& step, std::optional<double> bound) {
  return is_open(step) && bound ? readable(*bound - step.already_exposed_weight) : "";
}

}  // namespace

std::string summary_of(const Dataset& dataset, const Curve& curve) {
  const Result& first = curve.steps.at(0);
  const auto open = std::ranges::find_if(curve.steps, is_open);
  const bool is_proved = open == curve.steps.end();
  std::vector<Row> rows = {
      {.figures = {"k", "newly exposed", "share", is_proved ? "" : "at most"}, .ids = {"the worst losses"}}};
  for (const Result& step : curve.steps) {
    rows.push_back(
        {.figures = {std::to_string(step.k), readable(step.newly_exposed_weight),
                     percent(step.newly_exposed_weight, step.total_weight), if_open(step, step.upper_bound)},
         .weight = step.newly_exposed_weight,
         .ids = ids_of(dataset, step.removed)});
  }
  return conditions(dataset) + table_of(rows) + '\n' + exposed_before(dataset, first) +
         (is_proved ? "Each row is proved optimal.\n"
                    : fmt::format("{}: a row with a bound may be worse, up to that bound.\n",
                                  ending(open->status))) +
         closing(dataset, first);
}

std::string summary_of(const Dataset& dataset, const Fortification& fortification) {
  const std::vector<Result>& steps = fortification.steps;
  const Result& before = steps.at(0);
  const Result& after = steps.back();
  const bool is_proved = std::ranges::none_of(steps, is_open);
  std::vector<Row> rows = {{.figures = {"q", "newly exposed", "saves", is_proved ? "" : "at most",
                                        is_proved ? "" : "any plan at least"},
                            .ids = {"protect"}}};
  for (std::size_t q = 0; q < steps.size(); ++q) {
    const Result& step = steps[q];
    const bool is_known = q > 0 && !is_open(step) && !is_open(steps[q - 1]);
    rows.push_back(
        {.figures = {std::to_string(q), readable(step.newly_exposed_weight),
                     is_known ? readable(steps[q - 1].newly_exposed_weight - step.newly_exposed_weight) : "",
                     if_open(step, step.upper_bound), if_open(step, step.lower_bound)},
         .weight = step.newly_exposed_weight,
         .ids = ids_of(dataset, step.protected_ranges)});
  }

  std::string text = conditions(dataset) + listed("Protect: ", after.protected_ranges.empty()
                                                                   ? std::vector<std::string>{"nothing"}
                                                                   : ids_of(dataset, after.protected_ranges));
  text += fmt::format("The worst loss {}of {} then newly exposes {}, in place of {}.\n",
                      is_open(before) || is_open(after) ? "found " : "", counted(after.k, "range"),
                      readable(after.newly_exposed_weight), readable(before.newly_exposed_weight));
  const std::string plans = fmt::format("protection of {}", counted(steps.size() - 1, "range"));
  text += is_open(after) ? fmt::format("{}: with this plan it is {} at most, and no {} gets it under {}.\n",
                                       ending(after.status), if_open(after, after.upper_bound), plans,
                                       if_open(after, after.lower_bound))
                         : fmt::format("Proved optimal: no {} does better.\n", plans);
  text += '\n' + table_of(rows) + '\n';
  if (!before.removed.empty())
    text += listed("Before, the worst loss is of ", ids_of(dataset, before.removed));
  return text + "After:\n" + finding(dataset, after) + closing(dataset, after);
}

}  // namespace maxexposure
