#include "proof/whole_numbers.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "maxexposure/errors.hpp"
#include "model/precision.hpp"
#include "support/sum.hpp"

namespace maxexposure::proof {
namespace {

constexpr double kMostScale = 1e9;
// Once scaled. kDecimalTolerance then adds a tenth of a unit at most, and lets no dearer set in.
constexpr double kMostBudget = 1e11;

/// The least power of ten that makes all the values whole, but for their rounding to doubles, and leaves
/// `total` under the limit.
std::optional<double> decimal_scale(std::span<const double> values, double total, double limit) {
  // NOLINTNEXTLINE(*-float-loop-counter,*FloatLoopCounter): these powers are exact.
  for (double scale = 1; scale <= kMostScale && total * scale < limit; scale *= 10) {
    const auto is_whole = [&](double value) {
      return std::abs(value * scale - std::rint(value * scale)) <= value * scale * kDecimalError;
    };
    if (std::ranges::all_of(values, is_whole)) return scale;
  }
  return std::nullopt;
}

}  // namespace

WholeCosts whole_costs(std::size_t count, std::span<const double> costs, std::size_t k,
                       std::optional<double> budget) {
  WholeCosts whole{.costs = std::vector<std::int64_t>(count, 1),
                   .budget = static_cast<std::int64_t>(budget ? std::min(*budget, static_cast<double>(count))
                                                              : static_cast<double>(std::min(k, count)))};
  if (!budget || costs.empty()) return whole;
  const auto is_too_dear = [&](double cost) { return cost > *budget * (1 + kDecimalTolerance); };
  std::vector fitting(costs.begin(), costs.end());
  std::erase_if(fitting, is_too_dear);
  const double most = std::min(*budget, std::reduce(fitting.begin(), fitting.end()));
  const std::optional<double> scale = decimal_scale(fitting, most, kMostBudget);
  if (!scale)
    throw UsageError(
        "a model in whole numbers needs costs of at most nine decimals, and a budget of at most eleven "
        "digits with them; round the costs");
  whole.budget = static_cast<std::int64_t>(most * *scale * (1 + kDecimalTolerance));
  for (std::size_t i = 0; i < count; ++i)
    whole.costs[i] = is_too_dear(costs[i]) ? whole.budget + 1 : std::llrint(costs[i] * *scale);
  return whole;
}

WholeWeights whole_weights(std::span<const double> weights) {
  constexpr double kMostRounded = 1e15;  // The largest power of ten under kWholeLimit.
  const double total = std::reduce(weights.begin(), weights.end());
  WholeWeights whole;
  whole.scale =
      decimal_scale(weights, total, kWholeLimit)
          .value_or(std::pow(10, std::min(300.0, std::floor(std::log10(kMostRounded) - std::log10(total)))));
  for (const double weight : weights) {
    // A weight of 0 would leave its group out of the objective.
    whole.weights.push_back(std::max<std::int64_t>(1, std::llrint(weight * whole.scale)));
    whole.rounding += std::max(0.0, weight - static_cast<double>(whole.weights.back()) / whole.scale);
  }
  return whole;
}

}  // namespace maxexposure::proof
