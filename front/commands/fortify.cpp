// What to protect, or to build.
#include <algorithm>
#include <array>

#include "command.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure::front {
namespace {

void check_plan(const Question& question) {
  const bool has_costs = !question.protect_cost.empty() || !question.protect_costs.empty();
  if (has_costs && !question.protect_budget)
    throw UsageError("--protect-cost needs --protect-budget, the most that the choices may cost");
  if (!has_costs && question.protect_budget)
    throw UsageError(
        "--protect-budget needs --protect-cost, a column of costs; for a number of choices, use -q");
  const std::array given = {question.q.has_value(), question.target.has_value(), has_costs};
  if (std::ranges::count(given, true) > 1)
    throw UsageError("fortify takes just one of -q, --target and --protect-budget");
  if (std::ranges::count(given, true) == 0)
    throw UsageError("-q is required, or else one of --target and --protect-budget in its place");
  if (question.target && question.gap > 0) throw UsageError("--gap does not go with --target");
}

Answer ask_plan(const Question& question, const Dataset& dataset, const SolveOptions& options) {
  PlanOptions plan{.q = question.q,
                   .budget = question.protect_budget,
                   .costs = question.protect_costs,
                   .sites = question.build.empty() ? question.sites : ranges_where(dataset, question.build)};
  if (!question.protect_cost.empty()) plan.costs = range_costs(dataset, question.protect_cost, plan.sites);
  if (const std::optional<Amount>& target = question.target) {
    plan.target = target->is_percent ? percent_of_covered(dataset.coverage.without(plan.sites), target->value)
                                     : target->value;
  }
  return make_plan(dataset.coverage, plan, options);
}

}  // namespace

Command fortify_command() {
  using Q = Question;
  return {
      .name = "fortify",
      .help = "Choose the ranges to protect, or the sites to build",
      .examples = R"(Examples:
  maxexposure fortify people.csv radars.csv --radius 230km -k 5 -q 3
  maxexposure fortify people.csv radars.csv --radius 230km -k 5 --target 5%
  maxexposure fortify people.csv masts.csv --radius 2km -k 3 --protect-cost hardening --protect-budget 50
  maxexposure fortify people.csv masts.csv --radius 2km --build status=planned -k 2 -q 5
  maxexposure fortify people.csv masts.csv --radius 2km --build status=planned -k 0 -q 5

A large plan may never be proved. --time-limit or Ctrl-C gives the best so far, with its bounds.)",
      .options =
          {{"k", &Q::k, "N", "The most ranges that are then lost", true},
           {"q", &Q::q, "N", "The most ranges to choose"},
           {"target", &Q::target, "W|W%",
            "In place of -q: the fewest choices after which no loss newly exposes more"},
           {"protect_budget", &Q::protect_budget, "X", "In place of -q: the most that the choices may cost"},
           {"protect_cost", &Q::protect_cost, "COL", "The cost of choosing each range", false, true},
           {"build", &Q::build, "TEST",
            "The ranges that pass, as in status=planned, are not built yet, and only they can be chosen",
            false, true},
           gap_option(),
           seed_option()},
      .check = check_plan,
      .ask = ask_plan};
}

}  // namespace maxexposure::front
