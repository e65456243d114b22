// Turns multipliers from floating point into a bound that holds, in whole numbers.
//
// Let y be signs with a'y = 0. For any vector p and any matrix L, put R = M + ap' + pa' + LL'. Then y'Ry is
// y'My + |L'y|^2, so y'My is at most the trace of R plus the absolute values of its other entries. A
// hypermetric inequality, times any multiplier of zero or more, may be added to M first. All that is computed
// exactly, so it holds whatever p and L are. Doubles only choose them: L is a Cholesky factor that leaves R
// nearly diagonal.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "solve/bounds/hypermetric.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// y'My, over signs with a'y = 0.
struct SignProgram {
  std::vector<std::int64_t> matrix;  // Symmetric, row after row. Its absolute values add up to under 2^56.
  std::vector<std::int64_t> equation;
  double unit = 1;  // What 1 is in the floating-point numbers of the low-rank solver.
};

/// A bound on y'My, or nothing if the multipliers give none that is under `useful`. One under `enough` is not
/// made any better. `diagonal` and the multipliers may be anything finite. The diagonal is for M plus the
/// cuts' products of two different terms.
std::optional<std::int64_t> certify(const SignProgram& program, std::span<const double> diagonal,
                                    std::span<const Hypermetric> cuts, std::int64_t useful,
                                    std::int64_t enough, WorkCounter& counter);

}  // namespace maxexposure::solver
