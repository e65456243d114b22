// Solves a semidefinite relaxation roughly, in floating point. It proves nothing: certificate.hpp makes a
// bound of its multipliers.
//
// The problem is to maximise y'My over signs y with a'y = 0. Each sign becomes a unit vector of a few
// dimensions (Burer and Monteiro, 2003), and the first stays put. An augmented Lagrangian holds the vectors
// to the equation and to the triangle inequalities, and L-BFGS maximises it. A step costs two products of an
// n by n matrix with the vectors, and no eigenvalues.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// Of three signed variables, some two agree: the sum of their three products is -1 or more.
struct Triangle {
  std::array<std::uint16_t, 3> corners;  // Ascending.
  std::array<std::int8_t, 3> signs;      // Of the corners. The first is 1.
  float multiplier = 0;

  /// Sorts the corners, and turns the signs over if the first is -1.
  void normalise();
  [[nodiscard]] std::uint64_t key() const;
};

/// Where the method stands. A child node starts from its parent's.
struct LowRankPoint {
  std::size_t rank = 0;        // A multiple of 8.
  std::vector<float> vectors;  // One after another. The first is (1, 0, ...).
  std::vector<float> equation_multipliers;
  std::vector<Triangle> triangles;
};

class LowRankSolver {
 public:
  /// `matrix` is symmetric, row after row, with entries of about 1. `point` has a vector for each of
  /// `equation`.
  LowRankSolver(const std::vector<float>& matrix, std::vector<float> equation, LowRankPoint& point,
                WorkCounter& counter);

  /// Takes some steps. Returns the Lagrangian's value at the next multipliers, which is near the bound that
  /// they give.
  double ascend(int steps);
  /// After `ascend`: takes the next multipliers, drops the triangles that then have none, and adds the most
  /// violated ones.
  void separate();

  // The next multipliers, after `ascend`. The diagonal has those of the vectors' lengths.
  [[nodiscard]] std::vector<Triangle> next_triangles() const;
  [[nodiscard]] const std::vector<double>& diagonal() const { return diagonal_; }

 private:
  /// Sets the products, the diagonal and the gradient along the spheres, and returns the augmented
  /// Lagrangian.
  double evaluate(const std::vector<float>& vectors, std::vector<float>& gradient);
  [[nodiscard]] float slack_of(const Triangle& triangle) const;
  void find_direction(const std::vector<float>& gradient, std::vector<float>& direction) const;

  struct Secant {
    std::vector<float> step;
    std::vector<float> change;  // Of minus the gradient.
    float product = 0;
  };

  std::size_t size_;
  std::size_t stride_;  // Of the matrices, whose rows are padded.
  std::vector<float> matrix_;
  std::vector<float> equation_;
  LowRankPoint& point_;
  WorkCounter& counter_;

  std::vector<float> products_;  // Of the vectors, above the diagonal.
  std::vector<float> augmented_;
  std::vector<float> transposed_;
  std::vector<float> residual_;  // Of the equation.
  std::vector<double> diagonal_;
  std::vector<Secant> secants_;  // The oldest first.
};

}  // namespace maxexposure::solver
