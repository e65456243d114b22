// Weighs selections, keeps the best, and says which bounds leave nothing worth finding.
//
// Any attack shows that a selection loses at least so much. So a selection first meets the attacks that did
// well of late, and then a local search from the best of them. Only one that still seems worth finding gets
// an exact solve, and only that can make it the best.
#pragma once

#include <cstddef>
#include <limits>
#include <map>
#include <span>
#include <vector>

#include "questions/siting/robust/tally.hpp"

namespace maxexposure::solver::robust {

class Referee {
 public:
  Referee(const Problem& problem, const SelectionAim& aim, const SelectionRun& run);

  /// Weighs the first selection, which is the best until another beats it.
  void start();
  /// Returns a weight that some attack exposes with these free ranges, which are ascending and within the
  /// limits. Unless that is hopeless, it is the worst.
  double offer(const std::vector<Index>& ranges);
  /// The same without an exact solve, and for any free ranges.
  double quick_loss(std::span<const Index> ranges);
  /// The same for what a tally has selected, by its running sum. It ends once it has `enough`.
  double estimate(Tally& tally, double enough);
  /// The attack that gave the last of those weights.
  [[nodiscard]] const Attack& last_attack() const { return attacks_.front(); }

  /// The least weight that is not worth finding, about.
  [[nodiscard]] double goal() const;
  [[nodiscard]] bool is_hopeless(double bound) const;
  /// If a bound on some selections is hopeless, it is noted, and the search may forget them.
  bool rules_out(double bound);
  /// The search forgets some selections with this bound.
  void note(double bound);
  /// Whether the aim is met, or its work is spent.
  [[nodiscard]] bool is_done() const;

  /// `rest` bounds the selections that the search has not forgotten. `status` is for want of a proof.
  [[nodiscard]] Selected result(double rest, Status status) const;
  [[nodiscard]] double lower_bound(double rest) const;
  [[nodiscard]] double upper_bound() const { return upper_bound_; }

 private:
  struct Solved {
    Attack attack;
    double weight = 0;
  };

  /// It may end at an attack that exposes `enough`.
  Solved solve_for(const std::vector<Index>& ranges, double enough);
  void keep_if_better(const std::vector<Index>& ranges, double upper_bound);
  void put_first(const Attack& attack);
  [[nodiscard]] double rounded_up(double bound) const;
  [[nodiscard]] bool meets_best(double bound, double gap) const;
  [[nodiscard]] bool is_past_cutoff(double bound) const;

  const Problem& problem_;
  const SelectionAim& aim_;
  const SelectionRun& run_;
  Work first_work_;
  double tolerance_;
  Tally tally_;
  std::vector<Attack> attacks_ = {Attack{}};     // The latest to do well is first.
  std::map<std::vector<Index>, Solved> solved_;  // It is emptied when it grows too large.
  std::size_t solved_bytes_ = 0;

  std::vector<Index> best_;
  double upper_bound_;
  double least_forgotten_ = std::numeric_limits<double>::infinity();
};

}  // namespace maxexposure::solver::robust
