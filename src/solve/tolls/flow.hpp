// Flows between ranges, which make a set pay for its boundary.
//
// A range, the source, sends one amount to each of its targets, along paths that go range, group, range and
// so on. What a range passes into a group counts as its multiplier there, so a set that has the range but
// does not expose the group wastes it. Now let the source have t targets, and be in a set of k ranges. At
// most k - 1 of the targets are in the set too. A path to any other leaves the set somewhere, and does so
// through a group that is not exposed. So the set wastes at least t - k + 1 amounts, which is the source's
// toll.
//
// Hence take the flow into each group off its weight, and add each range's outflow less its toll to its own
// weight. In that tolled problem every set of at most k ranges is worth at least as much as it truly is. This
// is the dual of the spreading constraints of Even, Naor, Rao and Schieber (1999), which they use to cut a
// graph into small parts.
#pragma once

#include <vector>

#include "solve/core/subproblem.hpp"

namespace maxexposure::solver {

/// All that the bound needs to know of a flow. It still holds if a load is too low, or a surplus too high.
struct Flow {
  /// What enters one group from one range.
  struct Step {
    Index range;
    Index group;
    Units amount;
  };

  /// Parts of a flow are counted in 2^-kPartBits of it.
  static constexpr unsigned kPartBits = 8;
  static constexpr Units kWhole = Units{1} << kPartBits;

  explicit Flow(const Subproblem& problem)
      : loads(problem.group_count()), surpluses(problem.range_count()), tolls(problem.range_count()) {}

  void add(const Step& step) {
    loads[step.group] += step.amount;
    surpluses[step.range] += step.amount;
  }
  void charge(Index source, Units toll) {
    tolls[source] += toll;
    surpluses[source] -= toll;
  }
  /// Adds so many parts of another flow.
  void add_parts(const Flow& other, Units parts) {
    for (Index group = 0; group < loads.size(); ++group)
      loads[group] += (other.loads[group] >> kPartBits) * parts;
    for (Index range = 0; range < surpluses.size(); ++range) {
      surpluses[range] += ((other.surpluses[range] + kWhole - 1) >> kPartBits) * parts;
      tolls[range] += (other.tolls[range] >> kPartBits) * parts;
    }
  }

  std::vector<Units> loads;      // For each group: the flow into it.
  std::vector<Units> surpluses;  // For each range: its outflow less its toll, which is never negative.
  std::vector<Units> tolls;
};

}  // namespace maxexposure::solver
