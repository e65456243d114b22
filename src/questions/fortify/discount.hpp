// A Lagrangian bound on what further candidates can save of an attack, where the game is not plain.
//
// The sum of their worths counts a group again for each candidate that holds it. But a plan suffers no less
// than it would if the groups were lighter, so the same sum is a bound under any discount of their weights.
// Subgradient steps (Polyak, 1969) lower the weights of the groups that the best candidates count more than
// once. At its best this is the bound of the linear programme. A step takes a pass over the shares.
#pragma once

#include <vector>

#include "questions/fortify/shares.hpp"

namespace maxexposure::solver {

class Discount {
 public:
  Discount(const Game& game, const Shares& shares, WorkCounter& counter)
      : game_(game), shares_(shares), counter_(counter) {}

  /// Candidates of which a plan needs one, to get this attack under `least` within the room. The attack is
  /// the last that `shares` gave, with only the remedies that are open.
  std::vector<Attack::Remedy> core_of(Attack attack, Cost room, double least);

 private:
  /// Gives the attack its discounted weight and worths.
  void reweigh(Attack& attack);
  /// Sets `slopes_`, and returns the bound.
  double bound_of(const Attack& attack, Cost room);
  /// Returns false if no step can raise the bound.
  bool step_by(const Attack& attack, double rise);

  const Game& game_;
  const Shares& shares_;
  WorkCounter& counter_;
  std::vector<double> factors_;  // For each group, from 0 to 1. The next call starts from them.
  std::vector<double> weights_;  // For each place in the attack's groups, as is the next.
  std::vector<double> slopes_;
};

}  // namespace maxexposure::solver
