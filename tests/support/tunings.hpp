// The solver's switches: each rule alone, all together, and with thresholds so low that a small instance is
// cut into workers, tasks and passes like a large one.
#pragma once

#include <string_view>
#include <vector>

#include "solve/core/tuning.hpp"

namespace maxexposure::test {

using namespace solver;

struct NamedTuning : Tuning {
  std::string_view name;
};

inline constexpr Rules kNoRules = {.local_search = false,
                                   .fixing = false,
                                   .components = false,
                                   .dolls = false,
                                   .semidefinite = false,
                                   .tolls = false,
                                   .dominance = false,
                                   .plain_root = false,
                                   .blocks = false,
                                   .frontier_profits = false,
                                   .mixed_bound = false,
                                   .margins = false,
                                   .layers = false,
                                   .hole_swaps = false,
                                   .smoothing = false,
                                   .cuts = false};

/// Every method starts at once, and a worker does a node or two in a round.
inline Tuning finely_cut(const Rules& rules) { return {.rules = rules, .eager = true, .worker_work = 30}; }

/// The local search finds most small optima at once, and would hide a rule that prunes too much. So most of
/// these go without it.
inline std::vector<NamedTuning> all_tunings() {
  const auto only = [](auto... switches) {
    Rules rules = kNoRules;
    ((rules.*switches = true), ...);
    return finely_cut(rules);
  };
  const Rules profits = {
      .local_search = false, .components = false, .dolls = false, .semidefinite = false, .tolls = false};
  return {
      {{}, "as shipped"},
      {{.worker_work = 5}, "as shipped, on a small scale"},
      {finely_cut({}), "all rules"},
      {finely_cut({.local_search = false}), "all rules but the local search"},
      {only(), "the profit bound alone"},
      {only(&Rules::local_search), "the local search alone"},
      {only(&Rules::fixing), "fixing alone"},
      {only(&Rules::components), "components alone"},
      {only(&Rules::semidefinite), "the semidefinite bound alone"},
      {only(&Rules::dolls), "dolls alone"},
      {only(&Rules::dolls, &Rules::frontier_profits), "dolls with frontier profits"},
      {only(&Rules::dolls, &Rules::mixed_bound), "dolls with the mixed bound"},
      {only(&Rules::dolls, &Rules::margins), "dolls with margins"},
      {only(&Rules::dolls, &Rules::layers), "dolls with layers"},
      {only(&Rules::dolls, &Rules::hole_swaps), "dolls with swaps"},
      {only(&Rules::dolls, &Rules::smoothing), "dolls with smoothing"},
      {only(&Rules::tolls), "the tolls alone"},
      {{.rules = {.local_search = false, .components = false},
        .eager = true,
        .worker_work = 30,
        .doll_bytes = 16'000},
       "dolls that run out of memory"},
      {{.rules = profits, .stack_bytes = 0}, "one worker that lets go of all that waits"},
      {{.rules = profits, .worker_work = 30, .stack_bytes = 200'000}, "workers that let go of some"},
  };
}

/// Those that matter where the network is not plain.
inline std::vector<NamedTuning> linked_tunings() {
  const auto only = [](bool Rules::* rule) {
    Rules rules = kNoRules;
    rules.*rule = true;
    return finely_cut(rules);
  };
  const Rules shares = {.local_search = false, .dominance = false, .plain_root = false};
  return {
      {{}, "as shipped"},
      {finely_cut({}), "all rules"},
      {finely_cut({.local_search = false}), "all rules but the local search"},
      {finely_cut(kNoRules), "the bound alone"},
      {only(&Rules::local_search), "the local search alone"},
      {only(&Rules::fixing), "fixing alone"},
      {only(&Rules::dominance), "dominance alone"},
      {only(&Rules::blocks), "blocks alone"},
      {finely_cut({.local_search = false, .blocks = false}), "all rules but the local search and blocks"},
      {only(&Rules::plain_root), "plain roots alone"},
      {{.rules = shares, .worker_work = 30, .stack_bytes = 0}, "workers that let go of all that waits"},
  };
}

}  // namespace maxexposure::test
