// A max-plus convolution of the curves. A table of choices would take parts x budget entries, so the choices
// are found as in Hirschberg's method: split the budget between the two halves of the list, and recurse.
#include "paper/curve.hpp"

#include <algorithm>

namespace maxexposure::paper {
namespace {

/// The best weight for each budget, up to `budget` or to the most that the curves can use.
std::vector<double> convolution(Run& run, std::span<const Curve> curves, std::size_t budget) {
  std::vector<double> best = {0};
  std::vector<double> before;
  for (const Curve& curve : curves) {
    run.check();
    const double last = best.back();
    best.resize(std::min(best.size() + curve.back().budget, budget + 1), last);
    before = best;
    for (const Step& step : std::span(curve).subspan(1)) {
      const double weight = step.weight;
      for (std::size_t to = step.budget, from = 0; to < best.size(); ++to, ++from) {
        best[to] = std::max(best[to], before[from] + weight);
      }
    }
  }
  return best;
}

double choose(Run& run, std::span<const Curve> curves, std::size_t budget, std::span<std::size_t> steps) {
  if (curves.empty() || budget == 0) return 0;
  if (curves.size() == 1) {
    steps[0] = std::ranges::upper_bound(curves[0], budget, {}, &Step::budget) - curves[0].begin() - 1;
    return curves[0][steps[0]].weight;
  }
  const std::size_t half = curves.size() / 2;
  const std::vector<double> left = convolution(run, curves.first(half), budget);
  const std::vector<double> right = convolution(run, curves.subspan(half), budget);
  const auto total = [&](std::size_t share) {
    return left[share] + right[std::min(budget - share, right.size() - 1)];
  };
  std::size_t best = 0;
  for (std::size_t share = 1; share < left.size(); ++share) {
    if (total(share) > total(best)) best = share;
  }
  choose(run, curves.first(half), best, steps.first(half));
  choose(run, curves.subspan(half), budget - best, steps.subspan(half));
  return total(best);
}

}  // namespace

Split best_split(Run& run, std::span<const Curve> curves, std::size_t budget) {
  std::size_t usable = 0;
  for (const Curve& curve : curves) usable += curve.back().budget;
  Split split{.steps = std::vector<std::size_t>(curves.size())};
  split.weight = choose(run, curves, std::min(budget, usable), split.steps);
  return split;
}

std::vector<Index> removed_by(const Split& split, std::span<const Curve> curves) {
  std::vector<Index> removed;
  for (std::size_t part = 0; part < curves.size(); ++part) {
    const std::vector<Index>& ranges = curves[part][split.steps[part]].removed;
    removed.insert(removed.end(), ranges.begin(), ranges.end());
  }
  return removed;
}

}  // namespace maxexposure::paper
