// Solves a semidefinite relaxation roughly, in floating point. It proves nothing: certificate.hpp makes a
// bound of its multipliers.
//
// The problem is to maximise y'My over signs y with a'y = 0. Each sign becomes a unit vector of a few
// dimensions (Burer and Monteiro, 2003), and the first stays put. An augmented Lagrangian holds the vectors
// to hypermetric inequalities, called cuts here. The vectors climb it by Nesterov's accelerated gradient, and
// the multipliers follow a little at each step.
//
// Left to themselves, the vectors give up the dimensions that they hardly use. The multipliers then do not
// see what could be gained in those, and their certificate is far over the relaxation's value. So the
// objective has a barrier, as in an interior-point method: a small multiple of log det V'V, where V has the
// vectors as rows. That adds a little to the value, and lets the multipliers certify nearly that at any step.
//
// A step costs two products of an n by n matrix with the vectors, and no eigenvalues.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solve/bounds/float_matrix.hpp"
#include "solve/bounds/hypermetric.hpp"
#include "solve/core/work.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {

/// Where the method stands. A child node starts from its parent's.
struct LowRankPoint {
  FloatMatrix vectors;  // A row for each. The first is (1, 0, ...).
  std::vector<float> equation_multipliers;
  std::vector<Hypermetric> cuts;  // As `merge_cuts` keeps them.
  float step_scale = 1;
};

class LowRankSolver {
 public:
  /// `matrix` is symmetric, with entries of about 1. Each entry of `equation` but the first is 1. `point` has
  /// a vector for each.
  LowRankSolver(FloatMatrix matrix, std::span<const std::int64_t> equation, LowRankPoint& point,
                WorkCounter& counter);

  /// Takes some steps. Returns about the bound that the next multipliers give.
  double ascend(int steps) { return take_steps(steps, kPace); }
  /// The same, but only the vectors move. That brings the certificate nearer to the value.
  double settle(int steps) { return take_steps(steps, 0); }
  /// After some steps: drops the cuts that do not bind, and adds violated ones.
  void separate();

  // The next multipliers, after some steps. The diagonal has those of the vectors' lengths.
  [[nodiscard]] std::vector<Hypermetric> next_cuts() const;
  [[nodiscard]] const std::vector<double>& diagonal() const { return diagonal_; }

 private:
  /// How far a multiplier goes towards its next value in one step. It swings if it outruns the vectors.
  static constexpr float kPace = 0.2F;

  double take_steps(int steps, float pace);
  void centre_matrix();
  void choose_step_sizes();
  void update_barrier();
  double evaluate(float pace);
  void adapt_step_scale();
  void move_vectors();

  std::size_t size_;
  std::size_t rank_;
  FloatMatrix matrix_;
  float first_coefficient_;  // Of the equation.
  LowRankPoint& point_;
  WorkCounter& counter_;
  Random random_;
  std::size_t step_count_ = 0;

  // For each vector.
  std::vector<float> row_norms_;  // Of the matrix.
  std::vector<float> step_sizes_;
  std::vector<double> diagonal_;
  FloatMatrix gradient_;  // Half of it, along the spheres.
  FloatMatrix last_gradient_;
  FloatMatrix barrier_gradient_;
  FloatMatrix momentum_;

  FloatMatrix transposed_;  // The vectors.
  FloatMatrix products_;    // Of the vectors, over the diagonal.
  FloatMatrix lagrangian_;  // The matrix, plus the cuts times their next multipliers.
  std::vector<float> next_multipliers_;
};

}  // namespace maxexposure::solver
