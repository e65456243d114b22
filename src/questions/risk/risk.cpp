// What is exposed if each range fails by chance, independently of the others.
//
// A group's chance is the product of its ranges' odds, which gives the mean exactly. The tail comes from
// draws. The number of draws under a true quantile is binomial, so two of the sorted draws bracket it with
// a known confidence, whatever the distribution.
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "maxexposure/scenarios.hpp"
#include "model/recount.hpp"
#include "platform/parallel.hpp"
#include "questions/risk/draws.hpp"
#include "solve/run.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

constexpr std::size_t kMostSamples = 10'000'000;
constexpr std::array kLevels = {0.5, 0.9, 0.95, 0.99, 0.999};
// Rounding may lift a whole level x samples by about 1e-9, and any other is 0.001 or more from a whole
// number.
constexpr double kRankError = 1e-6;
// A smaller chance counts as 0, before its products become subnormal numbers, which are slow.
constexpr double kLeastChance = 1e-280;

/// That the group is newly exposed.
double chance_of(const PlainNetwork& network, Index group, std::span<const double> odds) {
  if (network.is_already_exposed(group)) return 0;
  double chance = 1;
  for (const Index range : network.coverage().ranges_of(group)) {
    chance *= odds[range];
    if (chance < kLeastChance) return 0;
  }
  return chance;
}

/// Of n trials with this chance each, fewer than the first succeed with a chance of 2.5% at most, and so do
/// more than the second.
std::pair<std::size_t, std::size_t> binomial_range(std::size_t n, double chance) {
  constexpr double kTail = 0.025;
  const auto mode = std::min(n, static_cast<std::size_t>(static_cast<double>(n + 1) * chance));
  const auto reach = static_cast<std::size_t>(5 * std::sqrt(static_cast<double>(n))) + 20;
  const std::size_t first = mode - std::min(mode, reach);
  std::vector<double> terms(std::min(n, mode + reach) - first + 1);
  const auto ratio_at = [&](std::size_t i) {
    return static_cast<double>(n - i) / static_cast<double>(i + 1) * chance / (1 - chance);
  };
  terms[mode - first] = 1;
  for (std::size_t i = mode; i + 1 < first + terms.size(); ++i)
    terms[i + 1 - first] = terms[i - first] * ratio_at(i);
  for (std::size_t i = mode; i > first; --i) terms[i - 1 - first] = terms[i - first] / ratio_at(i - 1);
  const double tail = kTail * std::reduce(terms.begin(), terms.end());
  std::size_t low = 0;
  std::size_t high = terms.size() - 1;
  for (double sum = 0; sum + terms[low] <= tail;) sum += terms[low++];
  for (double sum = 0; sum + terms[high] <= tail;) sum += terms[high--];
  return {first + low, first + high};
}

/// The newly exposed weight of each draw. A limit leaves the first ones.
std::vector<double> draw_all(const Draws& draws, std::size_t samples, const SolveOptions& options,
                             Status& status) {
  std::vector<double> weights(samples);
  std::vector<char> is_done((samples + Draws::kBlock - 1) / Draws::kBlock);
  Clock clock(options, [] {});
  try {
    parallel_for(is_done.size(), options.threads, [&](std::size_t block) {
      clock.look();
      WorkCounter counter(clock);
      const std::span rest = std::span(weights).subspan(block * Draws::kBlock);
      draws.weigh(block, rest.first(std::min(rest.size(), Draws::kBlock)), counter);
      is_done[block] = 1;
    });
  } catch (const Stopped& stopped) {
    status = stopped.status;
    weights.resize(static_cast<std::size_t>(std::ranges::find(is_done, 0) - is_done.begin()) * Draws::kBlock);
  }
  return weights;
}

void add_quantiles(const Coverage& coverage, const Draws& draws, const std::vector<double>& weights,
                   Risk& found) {
  const double before = coverage.already_exposed_weight();
  Sum most;
  for (Index group = 0; group < coverage.group_count(); ++group)
    most.add(found.chances[group] > 0 ? coverage.weight_of(group) : 0);
  std::vector<double> sorted = weights;
  auto unsorted =
      sorted.begin();  // The ranks mostly ascend, and each selection leaves the larger ones after it.
  const auto at_rank = [&](std::size_t rank) {
    const auto place = sorted.begin() + static_cast<std::ptrdiff_t>(rank);
    std::ranges::nth_element(place < unsorted ? sorted.begin() : unsorted, place, sorted.end());
    return *(unsorted = place);
  };
  const std::size_t n = weights.size();
  for (const double level : kLevels) {
    const auto [few, many] = binomial_range(n, level);
    const double low = few == 0 ? 0 : at_rank(few - 1);
    const double weight =
        at_rank(static_cast<std::size_t>(std::ceil(level * static_cast<double>(n) - kRankError)) - 1);
    const double high = many >= n ? most.value() : at_rank(many);
    const auto draw = static_cast<std::size_t>(std::ranges::find(weights, weight) - weights.begin());
    const Result& result = found.draws.emplace_back(evaluate(coverage, draws.failed_in(draw)));
    found.quantiles.push_back({.level = level,
                               .exposed_weight = result.exposed_weight,
                               .low = std::min(before + low, result.exposed_weight),
                               .high = std::max(before + high, result.exposed_weight)});
  }
}

void check_odds(const Coverage& coverage, std::span<const double> odds, std::size_t samples) {
  if (samples > kMostSamples) throw LimitError(fmt::format("at most {} samples can be drawn", kMostSamples));
  if (odds.size() != coverage.range_count())
    throw InputError(fmt::format("{} odds for {} ranges", odds.size(), coverage.range_count()));
  for (std::size_t range = 0; range < odds.size(); ++range) {
    if (std::isnan(odds[range]) || odds[range] < 0 || odds[range] > 1)
      throw InputError(fmt::format("range {}: the odds {} are no chance from 0 to 1", range, odds[range]));
  }
}

}  // namespace
}  // namespace maxexposure::solver

namespace maxexposure {

Risk risk(const Coverage& coverage, std::span<const double> odds, std::size_t samples,
          const SolveOptions& options) {
  solver::validate(options);
  solver::check_odds(coverage, odds, samples);
  const Stopwatch stopwatch;
  Risk found{.odds = {odds.begin(), odds.end()},
             .chances = std::vector<double>(coverage.group_count()),
             .draws = {evaluate(coverage, {})}};
  flags_of(coverage, options.protected_ranges);
  for (const Index range : options.protected_ranges) found.odds[range] = 0;
  const PlainNetwork network(coverage);
  Sum mean;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    found.chances[group] = solver::chance_of(network, group, found.odds);
    mean.add(found.chances[group] * coverage.weight_of(group));
  }
  found.expected_newly_exposed_weight = mean.value();
  found.expected_exposed_weight = coverage.already_exposed_weight() + mean.value();

  if (samples > 0) {
    const solver::Draws draws(network, found.odds, found.chances, options.seed);
    const std::vector<double> weights = solver::draw_all(draws, samples, options, found.draws[0].status);
    found.samples = weights.size();
    if (!weights.empty()) solver::add_quantiles(coverage, draws, weights, found);
  }
  for (Result& draw : found.draws) {
    draw.algorithm = "risk";
    draw.seconds = stopwatch.seconds();
  }
  return found;
}

}  // namespace maxexposure
