#include "report/story.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "model/recount.hpp"
#include "answers/wording.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

/// A headline has no use for a fraction of a large number.
std::string rounded(double weight) {
  return weight < 1000 || weight == std::round(weight) ? readable(weight)
                                                       : "about " + readable(std::round(weight));
}

std::string damage(const Result& result) {
  return fmt::format("{} more uncovered, {} of the total", rounded(result.newly_exposed_weight),
                     percent(result.newly_exposed_weight, result.total_weight));
}

std::string loss(const Dataset& dataset, const Result& result) {
  if (result.removed.empty())
    return result.status == Status::optimal ? "No such loss leaves anything more uncovered."
                                            : "Nothing more is left uncovered.";
  return fmt::format("Losing {} of {} leaves {}.", readable(static_cast<double>(result.removed.size())),
                     counted(dataset.coverage.range_count(), "range"), damage(result));
}

std::string bound_on(const Result& result) {
  if (!result.upper_bound) return "This counts a given loss, which need not be the worst.";
  const std::string losses = no_loss_within(result);
  if (result.status == Status::optimal) return fmt::format("Proved: {} is worse.", losses);
  return fmt::format("{}: {} leaves over {} more uncovered.", ending(result.status), losses,
                     readable(new_bound_of(result)));
}

Story tell(const Dataset& dataset, const Result& result) {
  Story story{.scenes = {&result, 1}, .headline = loss(dataset, result), .verdict = answer_to_target(result)};
  std::ranges::replace(story.verdict, '\n', ' ');
  if (result.status != Status::infeasible) story.verdict += bound_on(result);
  story.is_proved = result.status == Status::optimal;
  return story;
}

Story tell(const Dataset& dataset, const Curve& curve) {
  const Result& last = curve.steps.at(curve.steps.size() - 1);
  const bool is_proved =
      std::ranges::all_of(curve.steps, [](const Result& step) { return step.status == Status::optimal; });
  return {.scenes = curve.steps,
          .step = 'k',
          .headline = loss(dataset, last),
          .verdict =
              bound_on(last) + (is_proved ? " Each smaller number is proved too."
                                          : " The chart gives the bound for each number that is not proved."),
          .is_proved = is_proved};
}

Story tell(const Dataset& /*dataset*/, const Fortification& fortification) {
  const Result& before = fortification.steps.at(0);
  const Result& after = fortification.steps.back();
  const std::string plans = "protection of " + counted(fortification.steps.size() - 1, "range");
  Story story{.scenes = fortification.steps, .step = 'q', .is_proved = after.status == Status::optimal};
  story.headline = fmt::format(
      "With {} protected, the worst loss {}of {} leaves {} more uncovered, in place of {}.",
      counted(after.protected_ranges.size(), "range"),
      story.is_proved && before.status == Status::optimal ? "" : "found ", counted(after.k, "range"),
      rounded(after.newly_exposed_weight), rounded(before.newly_exposed_weight));
  story.verdict = story.is_proved
                      ? fmt::format("Proved: no {} does better.", plans)
                      : fmt::format("{} No {} gets the worst case under {}.", bound_on(after), plans,
                                    readable(after.lower_bound.value_or(0) - after.already_exposed_weight));
  return story;
}

}  // namespace

Story story_of(const Dataset& dataset, const Answer& answer) {
  return std::visit([&](const auto& each) { return tell(dataset, each); }, answer);
}

}  // namespace maxexposure
