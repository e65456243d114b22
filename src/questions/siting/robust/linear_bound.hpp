// A lower bound on the loss of each selection in a node: a constant, less the profits of its undecided
// ranges.
//
// Put a price on each limit. No selection within the limits then has more profit than those prices, plus what
// each range has above the price of its loads. To decide a range against the sign of that surplus costs as
// much, which is reduced-cost fixing. Any prices give a true bound, and each in turn is made the best.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "questions/siting/robust/node.hpp"
#include "questions/siting/robust/referee.hpp"

namespace maxexposure::solver::robust {

struct LinearBound {
  double constant = 0;
  std::vector<double> profits;  // For each range.
  std::vector<double> prices;   // For each of the loads: a first guess.

  // It was worked out in doubles, from terms that add up to this without their signs, and none of which was
  // rounded more often than this.
  double magnitude = 0;
  std::size_t roundings = 0;
};

/// Raises a node's bound, and decides the ranges that the referee rules out one way.
class Tightener {
 public:
  /// All must outlive it. Unless it `fixes`, it decides nothing.
  Tightener(Node& node, const Undecided& undecided, Referee& referee, bool fixes)
      : node_(node), undecided_(undecided), referee_(referee), fixes_(fixes) {}

  /// Returns the value of this bound, or none if no selection is left that is worth finding.
  std::optional<double> by_prices(LinearBound bound);
  /// For the bound of one scenario that draws some of the slots, and not all. In place of drawing lots, the
  /// attack takes the selected ranges with the most profit. Returns false if no selection is left.
  bool by_rank(LinearBound bound, std::size_t draws);

 private:
  [[nodiscard]] double surplus_of(const LinearBound& bound, Index range) const;
  void reprice(LinearBound& bound, std::size_t limit, double part) const;
  /// The most that rounding may add to its value, also with one range decided.
  [[nodiscard]] double margin_of(const LinearBound& bound) const;
  bool raise_to(double value);
  /// `bound` holds where the range is decided the other way. Returns false if it has been.
  bool fix(Index range, Presence presence, double bound);

  Node& node_;
  const Undecided& undecided_;
  Referee& referee_;
  bool fixes_;
};

}  // namespace maxexposure::solver::robust
