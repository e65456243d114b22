// Whether one plan can meet many attacks at once, by a surrogate constraint (Glover, 1968).
//
// To meet an attack, a plan must save its excess. So give each remedy the part of that which it is worth, up
// to 1: the plan's parts then add up to 1 or more. That holds for any weighted mean over the attacks too,
// and there the best choices that fit are easy to find. If even they fall short, no plan meets all. The
// weights of the attacks that those choices miss are raised, again and again. A step takes a pass over the
// parts.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "questions/fortify/attack.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

class Surrogate {
 public:
  Surrogate(const Game& game, WorkCounter& counter)
      : game_(game), counter_(counter), parts_(game.range_count()) {}

  void clear();
  /// The attack's number gives it the weight that it last had.
  void add(std::size_t attack, std::span<const Attack::Remedy> remedies, double excess);
  /// False only if no choices within the room meet all that were added.
  bool can_meet_all(Cost room);
  /// After that: the remedies which leave too little of the room for the rest.
  [[nodiscard]] std::vector<Index> unaffordable(Cost room) const;

 private:
  struct Part {
    Index row;
    double part;
  };

  /// Sets `mean_` by the weights.
  void blend();
  /// Sets `met_` by the best choices, and returns their parts of the mean.
  double respond(Cost room);

  const Game& game_;
  WorkCounter& counter_;
  std::vector<std::vector<Part>> parts_;  // For each range.
  std::vector<std::size_t> attacks_;      // For each row, as are the next two.
  std::vector<double> weights_;
  std::vector<double> met_;
  std::vector<double> last_weights_;  // For each attack.
  Attack mean_;                       // Its weight is 1, and it has a remedy for each range with parts.
  Attack best_;
};

}  // namespace maxexposure::solver
