// Rough multipliers for a covering subproblem, in a few passes over its pins. They fix most ranges of a large
// problem, and settle most nodes whose slack is wide. Nothing here has to be exact.
//
// It is the proximal point method on the linear relaxation (Rockafellar, 1976). Each variable moves from its
// last value in proportion to its lead, and one pass of coordinate descent over the groups and the cuts sets
// the multipliers that suit those values. The groups should be in no spatial order.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "questions/siting/covering/cover_problem.hpp"

namespace maxexposure::solver {

class ProximalDescent {
 public:
  /// Starts from the subproblem's multipliers and values.
  ProximalDescent(Subproblem& problem, const CoverLimits& limits, WorkCounter& counter);

  /// Makes so many passes, and stores the multipliers and the values. Returns about what those values cover.
  double run(int passes);

 private:
  struct Wish {
    float value = 0;  // Before it is clipped.
    float step = 0;   // By which it moves with its lead. It is 0 for a group that no cut names.
  };

  void add_cuts(std::vector<double>& leads);
  void set_price(std::size_t limit);
  double descend_on_cuts();
  double descend_on_groups();
  void store();

  Subproblem& problem_;
  const CoverLimits& limits_;
  WorkCounter& counter_;
  CoverState state_;
  std::array<std::vector<float>, kMostLimits> costs_;
  std::vector<Index> moving_;  // The ranges, and the groups that a cut names, as variables.
  std::vector<Wish> wishes_;   // For each variable.
  std::vector<float> centres_;
  std::vector<float> weights_;
  std::vector<float> multipliers_;
  std::vector<float> cut_multipliers_;
};

}  // namespace maxexposure::solver
