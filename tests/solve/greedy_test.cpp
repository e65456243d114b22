// The plain greedy algorithm, against one that recounts every point for every removal.
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stop_token>

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "maxexposure/solve.hpp"
#include "support/linked.hpp"

namespace maxexposure::test {
namespace {

RangeSet greedy_by_recount(const Linked& linked, std::size_t k, RangeSet safe) {
  RangeSet holders = 0;
  for (const Instance::Point& point : linked.plain.points) holders |= point.ranges;
  RangeSet removed = 0;
  for (std::size_t step = 0; step < k; ++step) {
    std::optional<RangeSet> best;
    for (const Index each : list_of(linked.choices() & ~safe)) {
      const RangeSet more = removed | only(each);
      if ((linked.gone(more, safe) & ~linked.gone(removed, safe) & holders) == 0) continue;
      if (!best || linked.exposed(more, safe) > linked.exposed(*best, safe)) best = more;
    }
    removed = best.value_or(removed);
  }
  return removed;
}

/// Its weights are small and whole, so that ties are many and exact. Every fourth is plain.
Linked tied_network(std::uint64_t seed, Dice& dice) {
  Linked linked = linked_instance(seed);
  for (Instance::Point& point : linked.plain.points) point.weight = dice.whole(0, 4);
  if (seed % 4 != 0) return linked;
  linked.needs.assign(linked.needs.size(), 1);
  linked.supplies.assign(linked.supplies.size(), 1);
  linked.depends_on.assign(linked.plain.range_count, 0);
  linked.losable = Losable::all;
  return linked;
}

TEST(Greedy, RemovesWhatARecountWould) {
  std::size_t short_of_optimum = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Linked linked = tied_network(seed, dice);
    const std::size_t k = dice.below(linked.size() + 1);
    const RangeSet safe = random_set(linked.size(), 8, dice);
    const Result result = greedy(coverage_of(linked), {.k = k, .protected_ranges = list_of(safe)});
    const RangeSet expected = greedy_by_recount(linked, k, safe);
    const Weight optimum = linked.optima(safe)[k];
    ASSERT_EQ(set_of(result.removed) & ~expected, 0U);
    ASSERT_EQ(result.exposed_weight, linked.exposed(expected, safe));
    ASSERT_GE(result.upper_bound, optimum);
    ASSERT_EQ(result.status,
              result.upper_bound == result.exposed_weight ? Status::optimal : Status::approximate);
    short_of_optimum += result.exposed_weight < optimum ? 1 : 0;
  }
  EXPECT_GT(short_of_optimum, 20U);
}

TEST(Greedy, StopsOnRequestAndTakesNoGap) {
  Dice dice(1);
  const Coverage coverage =
      coverage_of(scattered({.ranges = 30, .points = 20'000, .least_draws = 4, .most_draws = 8}, dice));
  std::stop_source source;
  source.request_stop();
  const Result stopped = greedy(coverage, {.k = 10, .stop = source.get_token()});
  EXPECT_EQ(stopped.status, Status::interrupted);
  EXPECT_GE(stopped.upper_bound, greedy(coverage, {.k = 10}).exposed_weight);
  EXPECT_THROW(greedy(coverage, {.k = 10, .gap = 0.1}), UsageError);
}

}  // namespace
}  // namespace maxexposure::test
