#include "questions/siting/covering/pricing.hpp"

#include <algorithm>
#include <cmath>

namespace maxexposure::solver {
namespace {

using Wide = __int128_t;

constexpr Wide kPastAllWeight = Wide{1} << 62U;

/// A price as a fraction over a power of two, so that a cost times it is exact.
class ExactPrice {
 public:
  explicit ExactPrice(double price) {
    constexpr int kDigits = 53;
    constexpr int kMostShift = 110;
    if (!(price > 0)) return;
    price = std::min(price, 0x1p62);
    shift_ = std::clamp(kDigits - std::ilogb(price), 0, kMostShift);
    numerator_ = static_cast<std::int64_t>(std::ldexp(price, shift_));
  }

  [[nodiscard]] Wide rounded_down(Cost cost) const { return (Wide{numerator_} * cost) >> shift_; }
  [[nodiscard]] Wide rounded_up(Cost cost) const { return -rounded_down(-cost); }

 private:
  std::int64_t numerator_ = 0;
  int shift_ = 0;
};

}  // namespace

CoverPricing price_cover(const Subproblem& problem, const CoverLimits& limits, WorkCounter& counter) {
  counter.tick(problem.size() + 4 * std::size_t{problem.range_count()});
  const CoverState& state = cover_state_of(problem);
  const Index range_count = problem.range_count();
  Wide bound = problem.gained;
  std::vector<Wide> from_cuts(range_count + (state.cuts.empty() ? 0 : problem.group_count()));
  for (const CoverCut& cut : state.cuts) {
    const Wide multiplier = std::max<Units>(cut.multiplier, 0);
    bound -= multiplier * cut.least;
    for (const auto [variable, factor] : cut.terms) from_cuts[variable] += multiplier * factor;
  }

  // No group's multiplier is over its weight, so these sums are not over all the weight.
  CoverPricing pricing{.leads = problem.own};
  for (Index group = 0; group < problem.group_count(); ++group) {
    const Units weight = problem.weight[group];
    const Units multiplier = std::clamp<Units>(problem.multipliers[group], 0, weight);
    bound += weight - multiplier;
    if (!state.cuts.empty()) bound += std::max<Wide>(0, from_cuts[range_count + group] + multiplier - weight);
    if (multiplier == 0) continue;
    for (const Index range : problem.ranges_of(group)) pricing.leads[range] += multiplier;
  }

  for (std::size_t limit = 0; limit < limits.count; ++limit) {
    const ExactPrice price(state.prices[limit]);
    bound += price.rounded_up(limits.room[limit]);
    for (Index range = 0; range < range_count; ++range)
      from_cuts[range] -= price.rounded_down(limits.costs[range][limit]);
  }
  for (Index range = 0; range < range_count; ++range) {
    const Wide lead = pricing.leads[range] + from_cuts[range];
    bound += std::max<Wide>(0, lead);
    pricing.leads[range] = static_cast<Units>(std::clamp(lead, -kPastAllWeight, kPastAllWeight));
  }
  if (bound >= kPastAllWeight) std::ranges::fill(pricing.leads, 0);
  pricing.bound = static_cast<Units>(std::clamp<Wide>(bound, -1, kPastAllWeight));
  return pricing;
}

}  // namespace maxexposure::solver
