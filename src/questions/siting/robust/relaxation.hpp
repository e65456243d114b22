// The linear relaxation of a node: select ranges in part, so that the worst of some attacks exposes least.
//
// A selection's worst loss is at least its mean loss over any mixture of attacks. Each row's exposure is at
// least any mixture of its cuts and of 0. So any probabilities and multipliers give a linear bound. They and
// the amounts take turns at projected gradient steps, as in the primal-dual method of Chambolle and Pock
// (2011). Each has a step size of its own (Pock and Chambolle, 2011), which is smaller where it is near 0. A
// step takes two passes over the rows. Nothing depends on its convergence but the bound's strength.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "questions/siting/robust/linear_bound.hpp"
#include "questions/siting/robust/rows.hpp"

namespace maxexposure::solver::robust {

/// A row's last multipliers, for the next node to start from. They are in a hash table that may forget.
struct Remembered {
  std::uint64_t key = 0;
  std::array<float, Rows::kMostCuts> multipliers = {};
};

class Relaxation {
 public:
  /// All must outlive it. It moves the node's amounts and probabilities.
  Relaxation(const Problem& problem, Node& node, const Undecided& undecided, std::vector<Remembered>& memory,
             WorkCounter& counter);

  /// Returns false if the node has this scenario already.
  bool add(const Attack& attack);
  void run(int steps);
  /// Makes the steps of the probabilities shorter.
  void damp();
  /// Writes the multipliers to the memory.
  void remember();

  [[nodiscard]] LinearBound bound();
  /// By one scenario alone, with each range's whole share of each row. It is the better where few more fit.
  [[nodiscard]] LinearBound bound_by(std::size_t scenario);
  /// What each scenario exposes at the node's amounts. The relaxation's optimum is at most their greatest.
  [[nodiscard]] std::vector<double> losses();
  /// About the weight that the range bears on, as a part of the most that one does.
  [[nodiscard]] double stake_of(Index range) const { return stakes_[range]; }

 private:
  void admit_new_rows();
  void set_step_sizes();
  /// Sets `step_sizes_` and `swing_`. Returns for each cut how freely its multiplier moves, from 0 to 1.
  std::vector<double> scale_rows(std::span<const double> probabilities, std::span<const double> scales);
  void step_amounts();
  void step_multipliers();
  void step_probabilities();

  /// Sets `weights_` to each row's mean weight.
  void blend(std::span<const double> probabilities);
  /// Sets `profits_` by those weights.
  void spread(std::span<const double> multipliers);
  /// Sets `sums_`.
  void add_up(std::span<const double> amounts);
  /// By those sums.
  [[nodiscard]] double shares_of(std::size_t cut) const;
  /// By `exposures_`, and less what is exposed without any attack.
  [[nodiscard]] double added_by(std::size_t scenario) const;
  [[nodiscard]] LinearBound bound_at(std::span<const double> probabilities,
                                     std::span<const double> multipliers);
  [[nodiscard]] std::span<double> multipliers_of(std::size_t row);

  const Problem& problem_;
  Node& node_;
  const Undecided& undecided_;
  std::vector<Remembered>& memory_;
  WorkCounter& counter_;
  Rows rows_;
  std::size_t aliases_seen_ = 0;

  std::vector<std::vector<Rows::Change>> changes_;  // For each scenario, as is the next.
  std::vector<double> probabilities_;
  std::vector<double> multipliers_;  // For each cut. Those of a row add up to 1 at most.
  std::vector<double> step_sizes_;   // For each row, as are the next two.
  std::vector<double> weights_;
  std::vector<double> exposures_;
  std::vector<double> sums_;
  std::vector<double> profits_;  // For each range, as are the next three.
  std::vector<double> stakes_;
  std::vector<double> inertias_;  // The inverse of its step size.
  std::vector<double> ahead_;     // The amounts, one more step on.
  std::vector<double> prices_;    // For each of the loads.
  double damping_ = 1;
  double unit_ = 0;   // The weight in which stakes and prices are counted.
  double swing_ = 0;  // About how much the amounts can change what a scenario exposes.
};

}  // namespace maxexposure::solver::robust
