// Lists of cases: the separate worst ones, and given areas.
#include "questions/cases/cases.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>

#include "maxexposure/errors.hpp"
#include "maxexposure/planning.hpp"
#include "model/recount.hpp"
#include "solve/run.hpp"
#include "support/stopwatch.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

void add_inside_weights(const Coverage& holders, std::vector<Result>& results) {
  if (holders.range_count() != results.size())
    throw InputError("the areas' points must have a range for each area");
  std::vector<Sum> sums(results.size());
  for (Index group = 0; group < holders.group_count(); ++group) {
    for (const Index area : holders.ranges_of(group)) sums[area].add(holders.weight_of(group));
  }
  for (std::size_t area = 0; area < results.size(); ++area) results[area].inside_weight = sums[area].value();
}

}  // namespace

void check_case_count(std::size_t count) {
  if (count == 0) throw UsageError("the number of cases must be 1 or more");
}

void finish_cases(std::vector<Result>& cases, const char* algorithm, double seconds) {
  for (Result& each : cases) {
    if (algorithm != nullptr) each.algorithm = algorithm;
    each.seconds = seconds;
  }
}

std::vector<Result> cases_in_turn(const Network& network, std::size_t count, SolveOptions options,
                                  const std::function<Result(const SolveOptions&)>& find) {
  // A case that is settled at once needs no time, so the list may go on for this long past the limit.
  constexpr double kGraceSeconds = 0.1;
  check_case_count(count);
  const Stopwatch stopwatch;
  const std::optional<double> limit = options.time_limit;
  const auto show = options.on_progress;
  std::vector<Result> cases;
  std::uint64_t nodes = 0;
  while (cases.size() < count) {
    const double start = stopwatch.seconds();
    if (limit && count > 1)
      options.time_limit = std::max(0.0, *limit - start) / (cases.size() + 1 < count ? 2 : 1);
    if (show) {
      options.on_progress = [&show, start](Progress progress) {
        progress.seconds += start;
        show(progress);
      };
    }
    Result found = find(options);
    nodes += found.nodes.value_or(0);
    const bool is_empty = found.newly_exposed_weight == 0;
    const bool is_late = limit && stopwatch.seconds() >= *limit;
    if (is_empty && found.status == Status::optimal && !cases.empty()) break;
    // A list that a limit ends must not look whole.
    const bool ends =
        is_empty || found.status == Status::interrupted || (is_late && found.status == Status::time_limit);
    // All that would take a part of this case along is spared with it, so none of that fails again.
    const std::vector<Index> spared =
        network.with_causes(gone_in(network, loss_of(found)).after, options.protected_ranges);
    options.protected_ranges.insert(options.protected_ranges.end(), spared.begin(), spared.end());
    cases.push_back(std::move(found));
    if (ends) break;
    if (cases.size() < count &&
        (options.stop.stop_requested() || (limit && stopwatch.seconds() > *limit + kGraceSeconds))) {
      cases.back().status = options.stop.stop_requested() ? Status::interrupted : Status::time_limit;
      break;
    }
  }
  for (Result& each : cases) record_search(each, options, nodes);
  finish_cases(cases, nullptr, stopwatch.seconds());
  return cases;
}

Cases worst_areas(const Coverage& coverage, const Areas& areas, std::span<const Index> spared,
                  std::size_t count, const CountLosses& count_losses) {
  check_case_count(count);
  const std::size_t size = areas.ids.size();
  if (size == 0 || areas.ranges.size() != size || (!areas.outlines.empty() && areas.outlines.size() != size))
    throw InputError("there must be an area or more, each with an id and a list of ranges");
  const Stopwatch stopwatch;
  const std::vector<char> is_spared = flags_of(coverage, spared);
  std::vector<std::vector<Index>> hit = areas.ranges;
  for (std::vector<Index>& ranges : hit)
    std::erase_if(ranges, [&](Index range) { return range < is_spared.size() && is_spared[range] != 0; });
  std::vector<Result> results(size);
  count_losses(hit, results);
  if (areas.points) add_inside_weights(*areas.points, results);
  std::vector<std::size_t> order(size);
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, std::greater(),
                           [&](std::size_t i) { return results[i].newly_exposed_weight; });
  order.resize(std::min(size, count));

  Cases found{.kind = Cases::Kind::areas, .notes = areas.notes, .skipped_rows = areas.skipped_rows};
  for (const std::size_t i : order) {
    found.cases.push_back(std::move(results[i]));
    found.areas.push_back(areas.ids[i]);
    if (!areas.outlines.empty()) found.outlines.push_back(areas.outlines[i]);
  }
  finish_cases(found.cases, "hazard", stopwatch.seconds());
  return found;
}

}  // namespace maxexposure::solver

namespace maxexposure {

Cases separate_cases(const Coverage& coverage, std::size_t count, const SolveOptions& options,
                     std::optional<double> budget, std::span<const double> costs) {
  const auto find = [&](const SolveOptions& own) {
    return budget ? solve_budget(coverage, costs, *budget, own) : solve(coverage, own);
  };
  return {.kind = Cases::Kind::separate, .cases = solver::cases_in_turn(coverage, count, options, find)};
}

Cases hazard_areas(const Coverage& coverage, const Areas& areas, std::span<const Index> spared,
                   std::size_t count) {
  return solver::worst_areas(coverage, areas, spared, count, [&](const auto& hit, std::span<Result> results) {
    for (std::size_t area = 0; area < hit.size(); ++area)
      results[area] = evaluate_loss(coverage, {.removed = hit[area], .protected_ranges = spared});
  });
}

}  // namespace maxexposure
