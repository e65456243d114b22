// The semidefinite certificate against all signs, with multipliers that no solver would give it.
#include "solve/bounds/certificate.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include <gtest/gtest.h>

#include "support/dice.hpp"

namespace maxexposure::test {

using namespace solver;

namespace {

std::int64_t greatest_form(const SignProgram& program) {
  const std::size_t size = program.equation.size();
  std::int64_t most = std::numeric_limits<std::int64_t>::min();
  for (std::size_t bits = 0; bits < std::size_t{1} << size; ++bits) {
    const auto sign = [&](std::size_t i) { return (bits >> i & 1U) != 0 ? 1 : -1; };
    std::int64_t residual = 0;
    std::int64_t form = 0;
    for (std::size_t i = 0; i < size; ++i) {
      residual += program.equation[i] * sign(i);
      for (std::size_t j = 0; j < size; ++j) form += program.matrix[i * size + j] * sign(i) * sign(j);
    }
    if (residual == 0) most = std::max(most, form);
  }
  return most;
}

/// Half of them have an even sum, and so do not hold.
std::vector<Hypermetric> random_cuts(std::size_t size, Dice& dice) {
  std::vector<Hypermetric> cuts(dice.below(4));
  for (Hypermetric& cut : cuts) {
    cut.offset = static_cast<std::int16_t>(dice.between(-2, 2));
    cut.multiplier = static_cast<float>(dice.real(-1, 2));
    for (std::uint16_t variable = 1; variable < size && cut.size < Hypermetric::kMostTerms; ++variable) {
      if (!dice.one_in(3)) cut.add({variable, static_cast<std::int16_t>(dice.one_in(2) ? 1 : -1)});
    }
  }
  return cuts;
}

TEST(Certificate, HoldsWhateverTheMultipliers) {
  const SolveOptions options;
  Clock clock(options, [] {});
  WorkCounter counter(clock);
  std::size_t certified = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    Dice dice(seed);
    const std::size_t size = 3 + dice.below(5);
    // With small entries, the rounding of the factor is as large as they are.
    const std::int64_t unit = dice.pick(std::array<std::int64_t, 3>{1, 1000, std::int64_t{1} << 44U});
    SignProgram program{.matrix = std::vector<std::int64_t>(size * size),
                        .equation = std::vector<std::int64_t>(size, 1),
                        .unit = static_cast<double>(unit)};
    program.equation[0] =
        static_cast<std::int64_t>(size - 1) - 2 * static_cast<std::int64_t>(dice.below(size));
    std::vector<double> diagonal(size);
    for (std::size_t i = 0; i < size; ++i) {
      diagonal[i] = dice.one_in(200) ? std::nan("") : dice.real(-1, 6);
      for (std::size_t j = 0; j < i; ++j)
        program.matrix[i * size + j] = program.matrix[j * size + i] = dice.between(-3, 3) * unit;
    }
    const std::int64_t enough = dice.one_in(4) ? dice.between(0, 100) * unit : -90 * unit;
    const std::optional<std::int64_t> bound =
        certify(program, diagonal, random_cuts(size, dice), 90 * unit, enough, counter);
    if (!bound) continue;
    ++certified;
    ASSERT_GE(*bound, greatest_form(program)) << "seed " << seed;
  }
  EXPECT_GT(certified, 1000U);
}

}  // namespace
}  // namespace maxexposure::test
