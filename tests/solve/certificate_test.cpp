// The semidefinite certificate against all signs, with multipliers that no solver would give it.
#include "solve/bounds/certificate.hpp"

#include <algorithm>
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
    std::vector<Triangle> triangles(dice.below(4));
    for (Triangle& triangle : triangles) {
      const auto middle = static_cast<std::uint16_t>(1 + dice.below(size - 2));
      const auto sign = [&] { return static_cast<std::int8_t>(dice.one_in(2) ? 1 : -1); };
      triangle = {.corners = {0, middle, static_cast<std::uint16_t>(size - 1)},
                  .signs = {1, sign(), sign()},
                  .multiplier = static_cast<float>(dice.real(-2, 4))};
    }
    const std::optional<std::int64_t> bound = certify(program, diagonal, triangles, 90 * unit, counter);
    if (!bound) continue;
    ++certified;
    ASSERT_GE(*bound, greatest_form(program)) << "seed " << seed;
  }
  EXPECT_GT(certified, 1000U);
}

}  // namespace
}  // namespace maxexposure::test
