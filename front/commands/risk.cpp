// What is exposed if ranges fail by chance.
#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "command.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure::front {
namespace {

void check_risk(const Question& question) {
  const std::array given = {question.odds.has_value(), !question.odds_column.empty(),
                            !question.range_odds.empty()};
  if (std::ranges::count(given, true) != 1)
    throw UsageError("risk needs just one of --odds and --odds-column");
  if (question.odds > 1)
    throw UsageError(
        fmt::format("--odds takes a chance from 0 to 1, not {}; give 5% as 0.05", question.odds.value_or(0)));
}

Answer ask_risk(const Question& question, const Dataset& dataset, const SolveOptions& options) {
  constexpr std::size_t kUsualSamples = 10'000;
  const std::vector<double> odds = question.odds ? std::vector(dataset.coverage.range_count(), *question.odds)
                                   : question.odds_column.empty() ? question.range_odds
                                                                  : range_odds(dataset, question.odds_column);
  SolveOptions own = options;
  own.protected_ranges = spared_in(dataset);
  return risk(dataset.coverage, odds, question.samples.value_or(kUsualSamples), own);
}

}  // namespace

Command risk_command() {
  using Q = Question;
  return {.name = "risk",
          .help = "Count what is exposed on average, and in a bad draw, if ranges fail by chance",
          .examples = R"(Examples:
  maxexposure risk people.csv radars.csv --radius 230km --odds 0.05
  maxexposure risk people.csv masts.csv --radius 2km --odds-column outage --output risk.gpkg

Failures are taken as independent. For those that come together, see hazard.)",
          .options = {{"odds", &Q::odds, "P", "The chance that each range fails, from 0 to 1"},
                      {"odds_column", &Q::odds_column, "COL", "In place of --odds: each range's own chance",
                       false, true},
                      {"samples", &Q::samples, "N",
                       "The number of draws for the quantiles (10000); 0 for the mean alone"},
                      {"seed", &Q::seed, "N", "For the draws (0)"}},
          .check = check_risk,
          .ask = ask_risk};
}

}  // namespace maxexposure::front
