// Costs and weights as whole numbers, which are all that the OPB format has.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace maxexposure::proof {

/// The same sets fit as did before the scaling.
struct WholeCosts {
  std::vector<std::int64_t> costs;
  std::int64_t budget = 0;
};

/// Of `count` choices: for a budget with their costs, which are empty for 1 each, or else for k. Throws
/// UsageError for costs with too many decimals.
WholeCosts whole_costs(std::size_t count, std::span<const double> costs, std::size_t k,
                       std::optional<double> budget);

struct WholeWeights {
  std::vector<std::int64_t> weights;
  /// A power of ten, by which the weights were multiplied.
  double scale = 1;
  /// No set's true weight is over its weight here, divided by the scale, by more than this.
  double rounding = 0;
};

/// Of weights above 0.
WholeWeights whole_weights(std::span<const double> weights);

}  // namespace maxexposure::proof
