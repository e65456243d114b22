// Keeps count of what is exposed, while ranges are selected and attacked one at a time. A change costs a pass
// over the range's groups.
//
// A range may be selected in part, as in the relaxation. A group then counts as exposed by the share of its
// lack that those parts do not supply. The tally takes no notice of closed roads, so it may count too little.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "questions/siting/robust/problem.hpp"

namespace maxexposure::solver::robust {

class Tally {
 public:
  /// Nothing is selected yet.
  Tally(const Problem& problem, WorkCounter& counter);

  /// From 0 to 1, for a free range.
  void set(Index range, double amount);
  /// Selects just these free ranges.
  void select(std::span<const Index> ranges);
  [[nodiscard]] bool is_selected(Index range) const { return amounts_[range] > 0; }

  void remove(Index target);
  void put_back(Index target);
  [[nodiscard]] bool is_gone(Index range) const { return hits_[range] > 0; }
  /// Without the ranges that are selected in part.
  [[nodiscard]] Lack lack_of(Index group) const { return levels_[group].lack; }

  /// By a running sum, which only guides the search.
  [[nodiscard]] double exposed_by(const Attack& attack);
  /// The same, added up anew. It is a true count if no range was ever selected in part.
  [[nodiscard]] double recount(const Attack& attack);
  /// Makes the attack as strong as single swaps can, with at most so many removals. Returns what it exposes.
  double strengthen(Attack& attack, std::size_t size);

 private:
  struct Level {
    Lack lack = 0;
    double part = 0;  // What the ranges that are selected in part supply.
  };
  struct Removal {
    Index target = 0;
    double gain = 0;
  };

  [[nodiscard]] static double exposed_share(const Level& level);
  /// What a range gives to each of its groups, where it is not gone.
  [[nodiscard]] Level supply_of(Index range) const;
  void shift(Index range, int sign);
  [[nodiscard]] double gain_of(Index target);
  [[nodiscard]] Removal best_removal();
  void drop_weakest(Attack& attack);

  const Problem& problem_;
  WorkCounter& counter_;
  DependencyWalk walk_;
  std::vector<double> amounts_;  // For each range, as is the next.
  std::vector<Index> hits_;      // The number of the removals that fail it.
  std::vector<Level> levels_;    // For each group.
  double exposed_ = 0;
};

}  // namespace maxexposure::solver::robust
