// Hypermetric inequalities, and the search for those that a relaxation violates.
//
// A sum of an odd number of signs is odd, so its square is 1 or more. Three signs give a triangle inequality,
// and five a pentagonal one. The first sign, which stands for +, may count any number of times. Where the
// signs are relaxed to unit vectors, the inequality says that their sum is no shorter than 1.
//
// There are too many to try. But the best term to add to a sum takes only one pass over the variables. So the
// search completes random pairs to triangles, and changes a few terms of inequalities that bind. It costs
// about 50 such passes for each variable.
#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solve/bounds/float_matrix.hpp"
#include "solve/core/work.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {

/// (offset y[0] + the sum of the terms)^2 >= 1.
struct Hypermetric {
  static constexpr std::size_t kMostTerms = 5;  // More cost as much as they gain.
  static constexpr std::int32_t kMostVariables = 512;

  /// sign y[variable], which is not y[0].
  struct Term {
    std::uint16_t variable = 0;
    std::int16_t sign = 0;

    auto operator<=>(const Term&) const = default;
  };

  std::uint16_t size = 0;
  std::int16_t offset = 0;
  std::array<Term, kMostTerms> slots = {};
  float multiplier = 0;

  [[nodiscard]] std::span<const Term> terms() const { return {slots.data(), size}; }
  void add(Term term) { slots[size++] = term; }
  [[nodiscard]] bool is_valid() const { return (offset + size) % 2 != 0; }
};

/// Keeps `cuts` in order, the shortest first. Each has its variables ascending, and twins become one.
void merge_cuts(std::vector<Hypermetric> more, std::vector<Hypermetric>& cuts);

/// Some of the most violated inequalities, which may repeat `binding` ones. `products` are those of `size`
/// unit vectors with each other. There are from 3 to kMostVariables of them.
std::vector<Hypermetric> violated_cuts(const FloatMatrix& products, std::size_t size,
                                       std::span<const Hypermetric> binding, Random& random,
                                       WorkCounter& counter);

}  // namespace maxexposure::solver
