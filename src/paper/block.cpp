#include "paper/block.hpp"

#include <algorithm>
#include <cmath>

#include "maxexposure/solve.hpp"
#include "model/precision.hpp"
#include "paper/algorithms.hpp"

namespace maxexposure::paper {

Block::Block(Run& run, const Grid& grid, std::span<Site> sites, Curve& curve)
    : run_(run), grid_(grid), sites_(sites), curve_(curve), is_solved_(curve.size()) {
  is_solved_[0] = true;
}

void Block::solve(std::size_t step) {
  if (run_.options().blocks == Blocks::exact) {
    solve_exactly(step);
    return;
  }
  curve_ = sweep(run_, sites_, flatten(run_, grid_, sites_)).curve;
  is_solved_.assign(curve_.size(), true);
}

void Block::solve_exactly(std::size_t budget) {
  run_.check();
  if (ranges_.empty()) make_coverage();
  const Result result = maxexposure::solve(coverage_, run_.solver_options(budget));
  run_.add_nodes(result.nodes.value_or(0));
  std::vector<Index> removed = result.removed;
  for (Index& range : removed) range = ranges_[range];
  run_.offer(std::ldexp(result.exposed_weight, exponent_), removed);
  if (result.status != Status::optimal || !result.upper_bound) run_.cut_short(result.status);

  // The bound is the weight, but for the solver's tolerance on fractions. With it the sum stays a true bound.
  const double weight = std::ldexp(*result.upper_bound, exponent_);
  for (std::size_t step = 1; step <= budget; ++step) {
    if (is_solved_[step]) continue;
    curve_[step].weight = std::min(curve_[step].weight, weight);
    if (step < removed.size()) continue;
    curve_[step].removed = removed;
    is_solved_[step] = true;
  }
}

void Block::make_coverage() {
  const Coverage& whole = run_.coverage();
  std::vector<Pair> pairs;
  std::vector<double> weights;
  double total = 0;
  for (Index site = 0; site < sites_.size(); ++site) {
    total += weights.emplace_back(whole.weight_of(sites_[site].group));
    for (const Index range : whole.ranges_of(sites_[site].group)) {
      pairs.push_back({.point = site, .range = range});
      ranges_.push_back(range);
    }
  }
  std::ranges::sort(ranges_);
  ranges_.erase(std::ranges::unique(ranges_).begin(), ranges_.end());
  for (Pair& pair : pairs) {
    pair.range = static_cast<Index>(std::ranges::lower_bound(ranges_, pair.range) - ranges_.begin());
  }
  // Huge weights are all whole, and a block of only those would be refused as too heavy to count exactly.
  // Half the limit leaves room for the rounding of `total`.
  if (!whole.has_whole_weights() && total >= kWholeLimit / 2) std::frexp(total, &exponent_);
  for (double& weight : weights) weight = std::ldexp(weight, -exponent_);
  coverage_ = Coverage::from_pairs(sites_.size(), ranges_.size(), pairs, weights);
}

}  // namespace maxexposure::paper
