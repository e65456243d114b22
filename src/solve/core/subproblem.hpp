// What is left of the problem after some decisions: a compact weighted hypergraph and a budget.
//
// Every group in it has from 2 to `budget` ranges. A group with more cannot be exposed; a group with one is
// part of that range's own weight; a group with none is gained.
//
// That is for a plain network. With needs or causes the subproblem is **linked**: it has no such groups and
// no profits, and linked_groups.hpp says what it has instead.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "model/exposure.hpp"
#include "solve/core/costs.hpp"
#include "solve/core/linked_groups.hpp"
#include "solve/core/scale.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// What a bound hands down from a node to its children.
struct BoundState {
  virtual ~BoundState() = default;
};

struct Subproblem {
  // The constraint. With costs, the room that `removed` leaves limits a set, and the budget is all the
  // ranges.
  std::size_t budget = 0;
  const Costs* costs = nullptr;

  std::shared_ptr<const BoundState> state;
  Units gained = 0;
  std::vector<Index> removed;  // As the coverage numbers them.

  // For each range.
  std::vector<Index> origin;  // Its index in the coverage.
  std::vector<Units> own;
  std::vector<Units> profit;  // Its own weight plus its multipliers.

  // For each group.
  std::vector<Units> weight;
  std::vector<Index> start = {0};  // Of its pins.

  // For each pin: one range of one group.
  std::vector<Index> pins;
  std::vector<Units> multipliers;

  bool is_linked = false;
  LinkedGroups linked;

  [[nodiscard]] Index range_count() const { return static_cast<Index>(origin.size()); }
  [[nodiscard]] Index group_count() const { return static_cast<Index>(weight.size()); }
  [[nodiscard]] std::span<const Index> ranges_of(Index group) const {
    return {pins.data() + start[group], pins.data() + start[group + 1]};
  }
  /// The plain rule, on what is left of a group.
  template <class IsRemoved>
  [[nodiscard]] bool is_exposed(Index group, const IsRemoved& is_removed) const {
    return std::ranges::all_of(ranges_of(group), is_removed);
  }
  /// Of the groups and the own weights. It costs a pass over those.
  [[nodiscard]] Units open_weight() const;
  /// The cost of one pass, in work.
  [[nodiscard]] std::size_t size() const { return pins.size() + origin.size() + linked.size(); }
  [[nodiscard]] std::size_t bytes_used() const;
  [[nodiscard]] std::size_t bytes_held() const;

  /// What removing these of the coverage's ranges gives, or -1 for none or if they do not fit. `set` is
  /// ascending.
  [[nodiscard]] Units value_of(std::span<const Index> set) const;
  /// The first invariant that does not hold after a dual descent, or null. It costs a pass.
  [[nodiscard]] const char* broken_invariant() const;
  /// The coverage's ranges that are removed if these ones are too.
  [[nodiscard]] std::vector<Index> removed_with(std::span<const Index> ranges) const;
};

/// The whole problem for a budget, without the already exposed weight.
struct Root {
  Scale scale;
  Subproblem problem;
  Units total = 0;
};

/// For `options.k` and any costs, without the groups that a protected range holds or that do not fit.
Root make_root(const PlainNetwork& network, const SolveOptions& options, WorkCounter& counter,
               const Costs* costs = nullptr);

}  // namespace maxexposure::solver
