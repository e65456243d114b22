#include "questions/siting/robust/projection.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>

namespace maxexposure::solver::robust {
namespace {

/// Changes one limit's price, and the amounts with it, until they just fit or it is 0. This is Newton's
/// method, with bisection where that fails. Returns whether it changed.
bool fit(std::span<const Index> ranges, std::span<const double> loads, std::span<const double> inertias,
         double& price, std::vector<double>& amounts) {
  constexpr int kMostSteps = 40;
  constexpr double kNearEnough = 1e-7;
  double low = -1;  // Until a price is known to be too low.
  double high = std::numeric_limits<double>::infinity();
  for (int step = 0; step < kMostSteps; ++step) {
    double excess = -1;
    double slope = 0;
    double to_empty = 0;
    for (const Index range : ranges) {
      if (amounts[range] <= 0 || loads[range] == 0) continue;
      excess += loads[range] * std::min(amounts[range], 1.0);
      if (amounts[range] < 1) slope += loads[range] * loads[range] / inertias[range];
      to_empty = std::max(to_empty, amounts[range] * inertias[range] / loads[range]);
    }
    if (std::abs(excess) < kNearEnough || (excess < 0 && price == 0)) return step > 0;
    (excess > 0 ? low : high) = price;
    high = std::min(high, price + to_empty);
    double next = slope > 0 ? std::max(0.0, price + excess / slope) : low;
    if (next <= low || next >= high) next = low < 0 ? 0 : (low + high) / 2;
    for (const Index range : ranges) amounts[range] -= (next - price) * loads[range] / inertias[range];
    price = next;
  }
  return true;
}

}  // namespace

void project_on_simplex(std::span<double> values) {
  double level = -std::numeric_limits<double>::infinity();
  for (std::size_t last_count = values.size() + 1;;) {
    double sum = 0;
    std::size_t count = 0;
    for (const double value : values) {
      sum += value > level ? value : 0;
      count += value > level ? 1 : 0;
    }
    if (count >= last_count || count == 0) break;
    level = (sum - 1) / static_cast<double>(count);
    last_count = count;
  }
  for (double& value : values) value = std::max(0.0, value - level);
}

void project_on_limits(const Undecided& undecided, std::span<const double> inertias,
                       std::vector<double>& prices, std::vector<double>& amounts) {
  for (std::size_t i = 0; i < prices.size(); ++i) {
    for (const Index range : undecided.ranges)
      amounts[range] -= prices[i] * undecided.loads[i][range] / inertias[range];
  }
  // Limits that share ranges take turns.
  constexpr std::size_t kMostTurns = 8;
  std::size_t met = 0;
  for (std::size_t turn = 0; turn < kMostTurns && met < prices.size(); ++turn) {
    const std::size_t i = turn % prices.size();
    met = fit(undecided.ranges, undecided.loads[i], inertias, prices[i], amounts) ? 1 : met + 1;
  }
  for (const Index range : undecided.ranges) amounts[range] = std::clamp(amounts[range], 0.0, 1.0);
}

}  // namespace maxexposure::solver::robust
