// Rough multipliers for a covering subproblem without cuts, in a few passes over its pins. They fix most
// ranges of a large problem, and spare the simplex method most of its pivots. Nothing here has to be exact.
//
// It is the proximal point method on the linear relaxation (Rockafellar, 1976). Each range's value moves from
// its last one in proportion to its lead, and one pass of coordinate descent over the groups sets the
// multipliers that suit those values. The groups should be in no spatial order.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "questions/siting/covering/cover_problem.hpp"

namespace maxexposure::solver {

class ProximalDescent {
 public:
  /// Starts from the subproblem's multipliers, and from a value for each range.
  ProximalDescent(Subproblem& problem, const CoverLimits& limits, std::span<const double> values,
                  WorkCounter& counter);

  /// Makes so many passes, and stores the multipliers. Returns about what the values cover.
  double run(int passes);
  /// For each range, from 0 to 1.
  [[nodiscard]] std::span<const double> values() const { return values_; }

 private:
  struct Wish {
    float value;  // Before it is clipped.
    float step;   // By which it moves with its lead.
  };

  void set_price(std::size_t limit);
  double descend();
  void store();

  Subproblem& problem_;
  const CoverLimits& limits_;
  WorkCounter& counter_;
  CoverState::Prices prices_;
  std::array<std::vector<float>, kMostLimits> costs_;
  std::vector<double> values_;
  std::vector<float> centres_;
  std::vector<Wish> wishes_;
  std::vector<float> weights_;
  std::vector<float> multipliers_;
};

}  // namespace maxexposure::solver
