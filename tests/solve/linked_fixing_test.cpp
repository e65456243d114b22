// Searches seldom show a group that is dropped by mistake, as the best set mostly has no lag. So this gives
// the causes any lags, and tries every set of them.
#include "solve/linked/linked_fixing.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

#include <gtest/gtest.h>

#include "solve/linked/linked_root.hpp"
#include "support/linked.hpp"
#include "support/tunings.hpp"

namespace maxexposure::test {
namespace {

bool exposes(const LinkedGroups& linked, const LinkedGroups::Group& group, RangeSet causes) {
  std::int64_t lost = 0;
  for (const LinkedGroups::Pin& pin : linked.pins_of(group))
    lost += (set_of(linked.causes_of(pin.supplier)) & causes) != 0 ? pin.supply : 0;
  return lost >= group.threshold;
}

TEST(LinkedFixing, KeepsEachGroupThatASetWithinTheSlackExposes) {
  constexpr Units kSlack = 100;
  std::size_t dropped = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Coverage coverage = coverage_of(linked_instance(seed, 8));
    const SolveOptions options{.k = 8};
    Clock clock(options, [] {});
    WorkCounter counter(clock);
    const Subproblem problem = make_linked_root(coverage, options, counter, nullptr, kNoRules).problem;
    ProfitKnapsack knapsack;
    knapsack.start(problem);
    knapsack.leads.resize(problem.range_count());
    knapsack.lags.resize(problem.range_count());
    Dice dice(seed);
    std::ranges::generate(knapsack.lags, [&] { return dice.between(0, kSlack); });
    Fixings fixings;
    LinkedFixer(knapsack, counter).fix(problem, kSlack, fixings);

    dropped += problem.linked.groups.size() - fixings.live_groups.size();
    for (RangeSet causes = 0; causes < only(problem.range_count()); ++causes) {
      Units lag = 0;
      for (const Index cause : list_of(causes)) lag += knapsack.lags[cause];
      for (Index group = 0; lag <= kSlack && group < problem.linked.groups.size(); ++group) {
        ASSERT_TRUE(std::ranges::binary_search(fixings.live_groups, group) ||
                    !exposes(problem.linked, problem.linked.groups[group], causes))
            << seed;
      }
    }
  }
  EXPECT_GT(dropped, 200U);
}

}  // namespace
}  // namespace maxexposure::test
