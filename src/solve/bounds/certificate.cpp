#include "solve/bounds/certificate.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/simd.hpp"

namespace maxexposure::solver {
namespace {

using Wide = __int128_t;

// The largest numbers that enter the exact part. With these, each fits in 64 bits, and their products and
// sums in 128.
constexpr double kMostMultiplier = 0x1p60;
constexpr double kMostFactorEntry = 0x1p40;
constexpr double kMostProjection = 0x1p62;

/// Anything over `most`, or that is not a number, becomes 0. The bound holds for any values.
std::int64_t rounded(double value, double most) {
  return std::abs(value) <= most ? static_cast<std::int64_t>(std::rint(value)) : 0;
}

/// Makes the upper triangle that of U, where U'U was the matrix. Returns whether that was positive definite.
MAXEXPOSURE_SIMD bool factor_in_place(double* matrix, std::size_t size) {
  for (std::size_t i = 0; i < size; ++i) {
    double* __restrict const row = matrix + i * size;
    for (std::size_t k = 0; k < i; ++k) {
      const double* __restrict const earlier = matrix + k * size;
      const double factor = earlier[i];
      for (std::size_t j = i; j < size; ++j) row[j] -= factor * earlier[j];
    }
    if (!(row[i] > 0)) return false;
    const double scale = 1 / __builtin_sqrt(row[i]);
    for (std::size_t j = i; j < size; ++j) row[j] *= scale;
  }
  return true;
}

/// Takes ap' + pa' from the matrix, for the p that leaves it 0 along a. Returns p.
std::vector<double> project(std::vector<double>& matrix, std::span<const std::int64_t> equation) {
  const std::size_t size = equation.size();
  const std::vector<double> a(equation.begin(), equation.end());
  const double square = std::inner_product(a.begin(), a.end(), a.begin(), 0.0);
  std::vector<double> p(size);
  for (std::size_t i = 0; i < size; ++i)
    p[i] = std::inner_product(a.begin(), a.end(), &matrix[i * size], 0.0) / square;
  const double along = std::inner_product(a.begin(), a.end(), p.begin(), 0.0) / (2 * square);
  for (std::size_t i = 0; i < size; ++i) p[i] -= along * a[i];
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j) matrix[i * size + j] -= a[i] * p[j] + p[i] * a[j];
  }
  return p;
}

/// The factor of the matrix plus a small multiple of the identity, at most `most`; or nothing.
std::vector<double> shifted_factor(const std::vector<double>& matrix, std::size_t size, double least,
                                   double most, WorkCounter& counter) {
  constexpr double kPrecision = 1.3;
  std::vector<double> best;
  double shift = most;
  do {
    counter.tick(size * size * size / 60 + size * size);
    std::vector<double> trial = matrix;
    for (std::size_t i = 0; i < size; ++i) trial[i * size + i] += shift;
    if (factor_in_place(trial.data(), size)) {
      best = std::move(trial);
      most = shift;
    } else {
      least = shift;
    }
    shift = std::sqrt(least * most);
  } while (most > kPrecision * least);
  return best;
}

/// Adds each cut's products to the matrix, times its multiplier. Returns what is then added to y'My, besides.
Wide add_cuts(std::span<const Hypermetric> cuts, const SignProgram& program, std::vector<Wide>& matrix) {
  const std::size_t size = program.equation.size();
  const auto add = [&](std::size_t i, std::size_t j, Wide term) {
    matrix[i * size + j] += term;
    matrix[j * size + i] += term;
  };
  Wide constant = 0;
  for (const Hypermetric& cut : cuts) {
    const Wide multiplier = rounded(cut.multiplier * program.unit, kMostMultiplier);
    if (multiplier <= 0 || !cut.is_valid()) continue;
    constant += multiplier * (cut.offset * cut.offset + cut.size - 1);
    for (std::size_t a = 0; a < cut.size; ++a) {
      const Hypermetric::Term term = cut.slots[a];
      add(0, term.variable, multiplier * cut.offset * term.sign);
      for (const Hypermetric::Term other : cut.terms().first(a))
        add(other.variable, term.variable, multiplier * other.sign * term.sign);
    }
  }
  return constant;
}

}  // namespace

std::optional<std::int64_t> certify(const SignProgram& program, std::span<const double> diagonal,
                                    std::span<const Hypermetric> cuts, std::int64_t useful,
                                    std::int64_t enough, WorkCounter& counter) {
  const std::size_t size = program.equation.size();
  std::vector<Wide> matrix(program.matrix.begin(), program.matrix.end());
  Wide bound = add_cuts(cuts, program, matrix);

  std::vector<double> slack(size * size);
  std::ranges::transform(matrix, slack.begin(), [](Wide entry) { return -static_cast<double>(entry); });
  auto unshifted = static_cast<double>(bound);
  for (std::size_t i = 0; i < size; ++i) {
    slack[i * size + i] += diagonal[i] * program.unit;
    unshifted += diagonal[i] * program.unit;
  }
  const std::vector<double> p = project(slack, program.equation);
  const auto shift_for = [&](std::int64_t form) {
    constexpr double kPartOfRoom = 0.97;  // The rest is for the factor's rounding.
    return kPartOfRoom * (static_cast<double>(form) - unshifted) / static_cast<double>(size);
  };
  const double most_shift = shift_for(useful);
  if (!(most_shift > 0)) return std::nullopt;
  // The shift is sought by halving its logarithm, which needs a lower end above 0. A shift under this part of
  // the most would make the bound no better to speak of.
  constexpr double kLeastPart = 1e-3;
  const double least_shift = std::max(most_shift * kLeastPart, shift_for(enough));
  const std::vector<double> factor = shifted_factor(slack, size, least_shift, most_shift, counter);
  if (factor.empty()) return std::nullopt;

  // From here on, all is exact.
  counter.tick(size * size * size / 12);
  std::vector<std::int64_t> lower(size * size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t k = 0; k <= i; ++k)
      lower[i * size + k] = rounded(factor[k * size + i], kMostFactorEntry);
  }
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      Wide entry = matrix[i * size + j] + Wide{program.equation[i]} * rounded(p[j], kMostProjection) +
                   Wide{program.equation[j]} * rounded(p[i], kMostProjection);
      for (std::size_t k = 0; k <= j; ++k) entry += Wide{lower[i * size + k]} * lower[j * size + k];
      const Wide magnitude = std::max(entry, -entry);
      bound += i == j ? entry : 2 * magnitude;
    }
  }
  return bound < useful ? std::optional(static_cast<std::int64_t>(bound)) : std::nullopt;
}

}  // namespace maxexposure::solver
