#include "questions/siting/covering/covering_root.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "model/precision.hpp"
#include "questions/siting/covering/cover_problem.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

/// Steps of this length pass every number under `count` once, and neighbours far apart.
std::size_t scattering_stride(std::size_t count) {
  constexpr double kGoldenRatio = 0.618;
  auto stride = static_cast<std::size_t>(static_cast<double>(count) * kGoldenRatio);
  while (count > 0 && std::gcd(stride, count) > 1) ++stride;
  return stride;
}

}  // namespace

CoveringRoot::CoveringRoot(const Selection& selection, std::span<const double> weights, WorkCounter& counter)
    : is_exact(selection.network.coverage().has_whole_weights() &&
               std::ranges::all_of(weights, [](double weight) { return weight == std::floor(weight); })) {
  const Coverage& coverage = selection.network.coverage();
  std::vector<Index> numbers(selection.presence.size());
  for (Index range = 0; range < numbers.size(); ++range) {
    numbers[range] = problem.range_count();
    if (selection.presence[range] == Presence::free) problem.origin.push_back(range);
  }

  std::vector<double> stakes;  // Those of the subproblem's groups, and then those that have an owner.
  std::vector<double> own_stakes;
  std::vector<Index> owners;
  Sum unreached;
  const auto add = [&](std::span<const Index> ranges, double weight) {
    counter.count(2 * ranges.size() + 8);
    const auto is_present = [&](Index range) { return selection.presence[range] == Presence::present; };
    if (weight == 0 || std::ranges::any_of(ranges, is_present)) return;
    for (const Index range : ranges) {
      if (selection.presence[range] == Presence::free) problem.pins.push_back(numbers[range]);
    }
    const std::size_t depth = problem.pins.size() - problem.start.back();
    if (depth == 0) return unreached.add(weight);
    (depth == 1 ? own_stakes : stakes).push_back(weight);
    if (depth > 1) return problem.start.push_back(static_cast<Index>(problem.pins.size()));
    owners.push_back(problem.pins.back());
    problem.pins.pop_back();
  };
  const std::size_t count = coverage.group_count();
  const std::size_t stride = scattering_stride(count);
  for (std::size_t i = 0, next = 0; i < count; ++i, next += stride) {
    if (next >= count) next -= count;
    const auto group = static_cast<Index>(next);
    add(coverage.ranges_of(group), weights.empty() ? coverage.weight_of(group) : weights[group]);
  }
  out_of_reach = unreached.value();

  const std::size_t group_count = stakes.size();
  stakes.insert(stakes.end(), own_stakes.begin(), own_stakes.end());
  scale = Scale(stakes, is_exact);
  rounding = scale.tolerance() > 0 ? static_cast<Units>(stakes.size()) : 0;
  problem.own.resize(problem.range_count());
  for (std::size_t i = 0; i < stakes.size(); ++i) {
    const Units units = scale.units_of(stakes[i]);
    total += units;
    if (i < group_count) {
      problem.weight.push_back(units);
      problem.multipliers.push_back(units / 2);
    } else {
      problem.own[owners[i - group_count]] += units;
    }
  }
  auto state = std::make_shared<CoverState>();
  state->values.resize(problem.range_count());
  problem.state = std::move(state);
}

Units CoveringRoot::covered_by(std::span<const Index> selected) const {
  if (selected.empty()) return 0;
  std::vector<char> is_selected(problem.range_count());
  Units covered = 0;
  for (Index range = 0; range < problem.range_count(); ++range) {
    if (!std::ranges::binary_search(selected, problem.origin[range])) continue;
    is_selected[range] = 1;
    covered += problem.own[range];
  }
  const auto is_left_out = [&](Index range) { return is_selected[range] == 0; };
  for (Index group = 0; group < problem.group_count(); ++group)
    covered += problem.is_exposed(group, is_left_out) ? 0 : problem.weight[group];
  return covered;
}

double CoveringRoot::least_uncovered(Units covered) const {
  const double weight = out_of_reach + scale.weight_of(std::max<Units>(0, total - covered - rounding));
  return is_exact ? weight : weight * (1 - kRoundingMargin);
}

Units CoveringRoot::needed_for(double uncovered) const {
  if (uncovered >= least_uncovered(0)) return 0;
  if (uncovered < least_uncovered(total)) return total + scale.step();
  // The least multiple of a step that is not ruled out.
  Units too_few = 0;
  for (Units stride = Units{1} << 61U; stride >= scale.step(); stride /= 2) {
    if (too_few + stride <= total && least_uncovered(too_few + stride) > uncovered) too_few += stride;
  }
  return too_few + scale.step();
}

Units CoveringRoot::enough_for(double uncovered) const {
  return is_exact ? needed_for(uncovered) : needed_for(uncovered * (1 - 4 * kRoundingMargin)) + rounding;
}

}  // namespace maxexposure::solver
