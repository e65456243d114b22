// The mean is the sum of each group's weight times its chance. Where a chance cannot be counted, the share of
// the draws that expose the group stands in for it. The tail comes from the draws too. The number of draws
// under a true quantile is binomial, so two of the sorted draws bracket it with a known confidence, whatever
// the distribution.
#include "questions/risk/risk.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <functional>
#include <map>
#include <mutex>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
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

void append_tally(Tally& all, const Tally& next) {
  all.weights.insert(all.weights.end(), next.weights.begin(), next.weights.end());
  all.drawn_weights.insert(all.drawn_weights.end(), next.drawn_weights.begin(), next.drawn_weights.end());
  all.counts.resize(next.counts.size());
  std::ranges::transform(all.counts, next.counts, all.counts.begin(), std::plus());
}

/// A limit leaves the first draws. `made` counts them meanwhile.
Tally draw_all(Draws& draws, std::size_t samples, unsigned threads, Clock& clock,
               std::atomic<std::size_t>& made, Status& status) {
  std::vector<std::size_t> starts = {0};
  while (starts.back() < samples)
    starts.push_back(std::min(samples, starts.back() + draws.batch_size(starts.back())));
  Tally all;
  all.weights.reserve(samples);
  std::map<std::size_t, Tally> early;  // By their first draws, those that wait for a batch before them.
  std::mutex mutex;
  try {
    parallel_for(starts.size() - 1, threads, [&](std::size_t batch) {
      clock.look();
      WorkCounter counter(clock);
      const std::size_t first = starts[batch];
      Tally own = draws.tally(first, starts[batch + 1] - first, counter);
      const std::scoped_lock lock(mutex);
      early.emplace(first, std::move(own));
      while (const auto next = early.extract(all.weights.size())) append_tally(all, next.mapped());
      made = all.weights.size();
    });
  } catch (const Stopped& stopped) {
    status = stopped.status;
  }
  return all;
}

/// The true mean of values from 0 to `most` is this near to that of these draws, with a confidence of 95% or
/// more, whatever their distribution: the empirical Bernstein bound of Maurer and Pontil (2009).
double margin_of(std::span<const double> values, double most) {
  if (values.empty()) return most / 2;
  const auto n = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / n;
  const double widest = std::max(mean, most - mean);
  if (values.size() == 1) return widest;
  double squares = 0;  // Of shares of `most`, which cannot overflow.
  for (const double value : values) squares += std::pow((value - mean) / most, 2);
  const double log_term = std::log(4 / 0.05);
  const double share = std::sqrt(2 * squares / (n - 1) * log_term / n) + 7 * log_term / (3 * (n - 1));
  return std::min(widest, share * most);
}

/// Without any draw, a chance is given as the middle of all that it may be.
void add_mean(const Coverage& coverage, std::span<const Index> drawn, const Tally& tally, Risk& found) {
  Sum drawn_weight;
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    found.chances[drawn[i]] = found.samples == 0 ? 0.5 : tally.counts[i] / static_cast<double>(found.samples);
    drawn_weight.add(coverage.weight_of(drawn[i]));
  }
  found.drawn_weight = drawn_weight.value();
  if (found.drawn_weight > 0) found.mean_margin = margin_of(tally.drawn_weights, found.drawn_weight);
  Sum mean;
  for (Index group = 0; group < coverage.group_count(); ++group)
    mean.add(found.chances[group] * coverage.weight_of(group));
  found.expected_newly_exposed_weight = mean.value();
  found.expected_exposed_weight = coverage.already_exposed_weight() + mean.value();
}

/// The weight of all groups that a draw may newly expose.
double weight_at_risk(const Coverage& coverage, const Chances& chances) {
  Sum most;
  for (Index group = 0; group < coverage.group_count(); ++group)
    most.add(chances.of_groups[group] > 0 ? coverage.weight_of(group) : 0);
  for (const Index group : chances.drawn) most.add(coverage.weight_of(group));
  return most.value();
}

/// `result_of` recounts the draw of a number.
void add_quantiles(const std::vector<double>& weights, double most,
                   const std::function<Result(std::size_t)>& result_of, Risk& found) {
  const double before = found.draws[0].already_exposed_weight;
  std::vector<double> sorted = weights;
  auto unsorted =
      sorted.begin();  // The ranks mostly ascend, and each selection leaves the larger ones after it.
  const auto at_rank = [&](std::size_t rank) {
    const auto place = sorted.begin() + static_cast<std::ptrdiff_t>(rank);
    std::ranges::nth_element(place < unsorted ? sorted.begin() : unsorted, place, sorted.end());
    return *(unsorted = place);
  };
  const std::size_t n = weights.size();
  std::size_t last_draw = n;
  for (const double level : kLevels) {
    const auto [few, many] = binomial_range(n, level);
    const double low = few == 0 ? 0 : at_rank(few - 1);
    const double weight =
        at_rank(static_cast<std::size_t>(std::ceil(level * static_cast<double>(n) - kRankError)) - 1);
    const double high = many >= n ? most : at_rank(many);
    const auto draw = static_cast<std::size_t>(std::ranges::find(weights, weight) - weights.begin());
    const bool is_repeat = std::exchange(last_draw, draw) == draw;
    const Result& result = found.draws.emplace_back(is_repeat ? found.draws.back() : result_of(draw));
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

/// With 0 for what does not fail by itself.
std::vector<double> own_odds(const Network& network, std::span<const double> given,
                             std::span<const Index> protected_ranges) {
  const std::vector<char> is_protected = flags_of(network.coverage(), protected_ranges);
  std::vector<double> odds(given.size());
  for (Index range = 0; range < odds.size(); ++range)
    odds[range] = is_protected[range] == 0 && network.is_losable(range) ? given[range] : 0;
  return odds;
}

}  // namespace

Risk risk_with(const Coverage& coverage, std::span<const double> odds, std::size_t samples,
               const SolveOptions& options, const RiskTuning& tuning) {
  validate(options);
  check_odds(coverage, odds, samples);
  const Stopwatch stopwatch;
  Risk found{.odds = own_odds(coverage, odds, options.protected_ranges), .draws = {evaluate(coverage, {})}};
  const DependencyGraph links(coverage, options.protected_ranges);
  const Failures failures{.network = coverage, .odds = found.odds, .links = links};

  const std::size_t wanted = samples > 0 ? samples : kUsualSamples;
  std::atomic<std::size_t> made = 0;
  const auto report = [&] {
    if (tuning.on_step)
      tuning.on_step("drawing failures", static_cast<double>(made) / static_cast<double>(wanted));
  };
  Clock clock(options, report, tuning.look_interval);
  Chances chances = exact_chances(failures, options.threads, clock, tuning.spare_work);
  found.draws[0].status = chances.status;

  Tally tally;
  if (samples > 0 || !chances.drawn.empty()) {
    Draws draws(failures, chances, options.seed);
    tally = draw_all(draws, wanted, options.threads, clock, made, found.draws[0].status);
    found.samples = tally.weights.size();
    // No limit ends these recounts, so they must not take a search for each failure.
    const Worth worth = failures.network.fragile_roads() == nullptr ? Worth::counted : Worth::unknown;
    const auto result_of = [&](std::size_t draw) {
      return evaluate_loss(
          coverage, {.removed = draws.failed_in(draw), .protected_ranges = options.protected_ranges}, worth);
    };
    if (samples > 0 && found.samples > 0)
      add_quantiles(tally.weights, weight_at_risk(coverage, chances), result_of, found);
  }
  found.chances = std::move(chances.of_groups);
  add_mean(coverage, chances.drawn, tally, found);
  for (Result& draw : found.draws) {
    draw.algorithm = "risk";
    record_search(draw, options, 0);
    draw.seconds = stopwatch.seconds();
  }
  return found;
}

}  // namespace maxexposure::solver

namespace maxexposure {

Risk risk(const Coverage& coverage, std::span<const double> odds, std::size_t samples,
          const SolveOptions& options) {
  return solver::risk_with(coverage, odds, samples, options, {});
}

}  // namespace maxexposure
