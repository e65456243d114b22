// The optimum for intervals on a line, by DP-template-0 (section 4.1).
//
// Every interval is paid for at the first exposed point that it holds. The deleted intervals that still
// matter at a point are those that also hold the last exposed point, so they are the first few of its own
// intervals by left end. That leaves k + 1 states, and O(k^2) time for each point.
#include <algorithm>

#include "paper/algorithms.hpp"

namespace maxexposure::paper {

Answer run_intervals(Run& run) {
  std::vector<Site> sites = sites_of(run);
  std::ranges::sort(sites, is_left_of);
  const auto never = [](const Reach& reach) { return reach.last + 1; };
  return exact_answer(run, sweep(run, sites, never, Steps::last).curve);
}

}  // namespace maxexposure::paper
