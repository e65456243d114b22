// A part of the search: the selections that agree with some decisions.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "questions/siting/robust/problem.hpp"

namespace maxexposure::solver::robust {

struct Scenario {
  Attack attack;
  double probability = 0;
};

struct Node {
  std::vector<Presence> presence;  // For each range. One that has been selected is present.
  double bound = 0;                // Each of its selections has a loss that exposes this much.

  // Where its relaxation starts.
  std::vector<double> amounts;  // For each range.
  std::vector<Scenario> scenarios;
};

/// What a node has yet to decide.
struct Undecided {
  /// Each fits by itself, and all together do not. Ascending.
  std::vector<Index> ranges;
  /// For each limit that they can break, and each range, its cost as a part of what is left of that limit.
  std::vector<std::vector<double>> loads;

  /// The limit that allows the fewest of its ranges has so many **slots** for them. They are **scarce**.
  std::size_t slots = 0;
  std::vector<char> is_scarce;  // For each range.
  /// Whether an attack with removals to spare takes the ranges in as many slots, drawn by lot.
  bool has_draws = false;

  /// How many slots are drawn beside an attack of this size.
  [[nodiscard]] std::size_t draws_beside(std::size_t removals, std::size_t k) const;
  /// The chance that a scarce range then stays.
  [[nodiscard]] double survival(std::size_t draws) const;
};

/// Leaves out the ranges that do not fit or hold nothing, and selects those that crowd out no other. Gives
/// none if the node's selected ranges break a limit.
std::optional<Undecided> propagate(const Problem& problem, Node& node);

/// Drops the scenarios without a probability, but for the latest few. An attack on a range that is left out
/// gets that removal back.
void prune_scenarios(Node& node);

/// Leaves out the undecided ranges that this one could replace, in any selection and at no harm. It is for
/// the branch without this range: what that loses is no better than some selection of the other branch.
void leave_out_dominated(const Problem& problem, Index range, Node& node);

/// The node's selected ranges, and then those that fit in the order of their amounts. Ascending.
std::vector<Index> rounded(const Problem& problem, const Node& node);

}  // namespace maxexposure::solver::robust
