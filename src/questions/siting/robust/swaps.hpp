// Improves a selection by adding a range, or swapping one for another, while that lowers its worst loss.
//
// A move must help against the worst attack, so only the few that help most against that one are tried
// against others. What each range would save is counted once, and mended for each range that may leave, as in
// the fast interchange of Whitaker (1983). Losses are estimates here, until the referee weighs the last
// selection.
#pragma once

#include <optional>
#include <vector>

#include "questions/siting/robust/referee.hpp"

namespace maxexposure::solver::robust {

class Swaps {
 public:
  Swaps(const Problem& problem, Referee& referee, WorkCounter& counter);

  /// From these free ranges, which are within the limits. It offers what it has after about so much work.
  void improve(const std::vector<Index>& ranges, Work most_work);

 private:
  [[nodiscard]] bool has_work_left() const;
  void descend();
  /// Takes the referee's last attack for the worst.
  void face_attack(double loss);
  /// Adds so much to the saving of each range that would cover the group by itself.
  void credit(Index group, Lack lack, double weight, std::vector<double>& savings) const;
  /// The best first. The range that leaves, if any, has given back its room.
  [[nodiscard]] std::vector<Index> promising_entries(std::optional<Index> leaving);
  bool try_moves(std::optional<Index> leaving);

  const Problem& problem_;
  Referee& referee_;
  WorkCounter& counter_;
  Tally tally_;
  Room room_;
  Work until_ = 0;

  // Under the worst attack.
  double loss_ = 0;
  std::vector<Lack> lacks_;    // For each group.
  std::vector<char> is_gone_;  // For each range, as is the next.
  std::vector<double> savings_;
};

}  // namespace maxexposure::solver::robust
