// Workers on real threads. These tests also run under ThreadSanitizer.
#include <cstddef>
#include <cstdint>
#include <stop_token>
#include <thread>

#include <gtest/gtest.h>

#include "maxexposure/solve.hpp"
#include "support/contract.hpp"
#include "support/instances.hpp"
#include "support/tunings.hpp"

namespace maxexposure::test {
namespace {

/// Two components with many ties, so that a race would show as another set.
Instance tied_instance(std::uint64_t seed) {
  Dice dice(seed);
  Instance instance = planned_network({.columns = 3, .rows = 3, .wrapped = true, .radius = 0.75});
  append(instance, scattered({.ranges = 9, .points = 150, .least_draws = 2, .most_draws = 3}, dice));
  return seed % 2 == 0 ? instance : deep_instance(seed, 13);
}

Tuning threaded(const NamedTuning& named) {
  Tuning tuning = static_cast<const Tuning&>(named);
  tuning.worker_work = 100;
  tuning.threaded_work = 0;
  return tuning;
}

TEST(Threads, RemoveTheSameRangesAsOne) {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const Solved solved(tied_instance(seed));
    for (const NamedTuning& named : all_tunings()) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << "; " << named.name);
      const Result first = solve(solved.coverage(), {.k = 7, .threads = 1, .seed = seed}, threaded(named));
      ASSERT_TRUE(solved.is_proved(first, 7));
      for (const unsigned threads : {2U, 5U}) {
        const Result result =
            solve(solved.coverage(), {.k = 7, .threads = threads, .seed = seed}, threaded(named));
        ASSERT_EQ(result.removed, first.removed) << threads << " threads";
        ASSERT_EQ(result.nodes, first.nodes) << threads << " threads";
      }
    }
  }
}

TEST(Threads, StopSoundlyInTheMiddleOfARound) {
  const auto caller = std::this_thread::get_id();
  std::size_t interrupted = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    const Solved solved(deep_instance(seed, 14));
    Tuning tuning = threaded(dice.pick(all_tunings()));
    tuning.look_interval = 50;
    std::stop_source source;
    std::size_t reports_left = 1 + dice.below(300);
    const auto on_progress = [&](const Progress&) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      if (--reports_left == 0) source.request_stop();
    };
    const Result result =
        solve(solved.coverage(),
              {.k = 7, .threads = 3, .stop = source.get_token(), .on_progress = on_progress}, tuning);
    ASSERT_TRUE(solved.is_sound(result, 7)) << "seed " << seed;
    interrupted += result.status == Status::interrupted ? 1 : 0;
  }
  EXPECT_GT(interrupted, 10U);
}

}  // namespace
}  // namespace maxexposure::test
