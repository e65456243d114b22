// The search for hypermetric inequalities, against the sums of the vectors themselves.
#include "solve/bounds/hypermetric.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <gtest/gtest.h>

#include "support/dice.hpp"

namespace maxexposure::test {

using namespace solver;

namespace {

/// Unit vectors in three dimensions, which are so crowded that they violate many inequalities.
FloatMatrix crowded_vectors(std::size_t size, Dice& dice) {
  FloatMatrix vectors(size, 3);
  for (std::size_t i = 0; i < size; ++i) {
    for (float& entry : vectors[i].first(3)) entry = static_cast<float>(dice.real(-1, 1));
    scale_by(1 / std::sqrt(dot(vectors[i], vectors[i])), vectors[i]);
  }
  return vectors;
}

double square_of(const Hypermetric& cut, const FloatMatrix& vectors) {
  double square = 0;
  for (std::size_t axis = 0; axis < vectors.width(); ++axis) {
    double sum = cut.offset * double{vectors[0][axis]};
    for (const Hypermetric::Term term : cut.terms()) sum += term.sign * double{vectors[term.variable][axis]};
    square += sum * sum;
  }
  return square;
}

TEST(Hypermetric, FindsValidCutsOfEachSizeThatAreViolated) {
  const SolveOptions options;
  Clock clock(options, [] {});
  WorkCounter counter(clock);
  std::vector<std::size_t> counts(Hypermetric::kMostTerms + 1);
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    Random random(seed);
    const std::size_t size = 3 + dice.below(16);
    const FloatMatrix vectors = crowded_vectors(size, dice);
    FloatMatrix transposed(3, size);
    FloatMatrix products(size, size);
    transpose(vectors, transposed);
    multiply(vectors, transposed, products);
    std::vector<Hypermetric> cuts;
    for (int round = 0; round < 3; ++round)
      merge_cuts(violated_cuts(products, size, cuts, random, counter), cuts);
    for (const Hypermetric& cut : cuts) {
      ASSERT_NE((cut.offset + cut.size) % 2, 0) << "seed " << seed;
      ASSERT_LT(square_of(cut, vectors), 1) << "seed " << seed;
      ++counts[cut.size];
    }
  }
  for (std::size_t size = 2; size < counts.size(); ++size) EXPECT_GT(counts[size], 0U) << size << " terms";
}

TEST(Hypermetric, TwinsBecomeOneWithBothMultipliers) {
  const auto cut_of = [](std::int16_t offset, Hypermetric::Term a, Hypermetric::Term b, float multiplier) {
    return Hypermetric{.size = 2, .offset = offset, .slots = {a, b}, .multiplier = multiplier};
  };
  std::vector<Hypermetric> cuts;
  merge_cuts({cut_of(1, {2, 1}, {5, -1}, 1), cut_of(-1, {2, 1}, {5, -1}, 4)}, cuts);
  merge_cuts({cut_of(-1, {5, 1}, {2, -1}, 2)}, cuts);
  ASSERT_EQ(cuts.size(), 2U);
  EXPECT_EQ(cuts[0].multiplier, 4);
  EXPECT_EQ(cuts[1].multiplier, 3);
}

}  // namespace
}  // namespace maxexposure::test
