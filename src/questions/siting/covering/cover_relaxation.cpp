#include "questions/siting/covering/cover_relaxation.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <memory>
#include <numeric>
#include <utility>

#include "model/precision.hpp"
#include "questions/siting/simplex/zero_half.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {
namespace {

constexpr double kMustBeMet = std::numeric_limits<double>::infinity();
constexpr Index kNoColumn = std::numeric_limits<Index>::max();

double power_of_two_near(std::int64_t amount) {
  return static_cast<double>(std::bit_floor(static_cast<std::uint64_t>(std::max<std::int64_t>(amount, 1))));
}

}  // namespace

CoverRelaxation::CoverRelaxation(const Subproblem& problem, const CoverLimits& limits, Units step,
                                 WorkCounter& counter)
    : counter_(counter),
      range_count_(problem.range_count()),
      group_count_(problem.group_count()),
      limit_count_(static_cast<Index>(limits.count)),
      simplex_(program_, build(problem, limits, step), counter) {}

void CoverRelaxation::add_group_columns(const Subproblem& problem, std::vector<Index>& columns) {
  for (const CoverCut& cut : cover_state_of(problem).cuts) {
    for (const CoverCut::Term& term : cut.terms) {
      if (columns[term.variable] != kNoColumn) continue;
      columns[term.variable] = static_cast<Index>(variables_.size());
      variables_.push_back(term.variable);
      program_.profits.push_back(-static_cast<double>(problem.weight[term.variable - range_count_]) / unit_);
    }
  }
}

/// Returns the multipliers to start from.
std::vector<double> CoverRelaxation::build(const Subproblem& problem, const CoverLimits& limits, Units step) {
  const CoverState& state = cover_state_of(problem);
  Units heaviest = std::ranges::max(problem.own);
  for (const Units weight : problem.weight) heaviest = std::max(heaviest, weight);
  unit_ = power_of_two_near(heaviest);
  constant_ =
      static_cast<double>(std::accumulate(problem.weight.begin(), problem.weight.end(), problem.gained));

  // Equal weights would make the pivots stall, so each profit gets a little more. A bound is then over the
  // true one by less than an eighth of a step.
  const double perturbation =
      static_cast<double>(step) / 8 / static_cast<double>(limits.costs.size() + problem.removed.size());
  std::vector<Index> columns(range_count_ + group_count_, kNoColumn);
  for (Index range = 0; range < range_count_; ++range) {
    const double extra = perturbation * static_cast<double>(mix(problem.origin[range]) >> 11U) * 0x1p-53;
    program_.profits.push_back((static_cast<double>(problem.own[range]) + extra) / unit_);
    variables_.push_back(columns[range] = range);
  }
  add_group_columns(problem, columns);

  std::vector<double> multipliers;
  const auto end_row = [&](double least, double cap, double multiplier) {
    program_.rows.end_line();
    program_.least.push_back(least);
    program_.caps.push_back(cap / unit_);
    multipliers.push_back(multiplier / unit_);
  };
  program_.rows.reserve(2 * problem.size());
  for (Index group = 0; group < group_count_; ++group) {
    for (const Index range : problem.ranges_of(group)) program_.rows.add(range, 1);
    const Index column = columns[range_count_ + group];
    if (column != kNoColumn) program_.rows.add(column, 1);
    end_row(1, column == kNoColumn ? static_cast<double>(problem.weight[group]) : kMustBeMet,
            static_cast<double>(problem.multipliers[group]));
  }
  for (Index limit = 0; limit < limit_count_; ++limit) {
    Cost dearest = 0;
    for (const LimitAmounts& cost : limits.costs) dearest = std::max(dearest, cost[limit]);
    const double cost_unit = cost_units_[limit] = power_of_two_near(dearest);
    for (Index range = 0; range < range_count_; ++range) {
      const auto cost = static_cast<double>(limits.costs[range][limit]);
      if (cost > 0) program_.rows.add(range, static_cast<float>(-cost / cost_unit));
    }
    end_row(-static_cast<double>(limits.room[limit]) / cost_unit, kMustBeMet,
            state.prices[limit] * cost_unit);
  }
  for (const CoverCut& cut : state.cuts) {
    for (const auto [variable, factor] : cut.terms)
      program_.rows.add(columns[variable], static_cast<float>(factor));
    end_row(cut.least, kMustBeMet, static_cast<double>(cut.multiplier));
  }
  program_.columns = program_.rows.transposed(variables_.size());
  counter_.tick(4 * program_.rows.entry_count());
  return multipliers;
}

Simplex::End CoverRelaxation::solve(Units needed) {
  // It stops only where the exact bound is surely under too.
  return simplex_.solve((static_cast<double>(needed) * (1 - kDecimalError) - constant_) / unit_);
}

void CoverRelaxation::store(Subproblem& problem) const {
  const std::span<const double> multipliers = simplex_.multipliers();
  for (Index group = 0; group < group_count_; ++group) {
    const Units multiplier = units_near(multipliers[group] * unit_);
    const Units weight = problem.weight[group];
    problem.multipliers[group] =
        multipliers[group] == program_.caps[group] ? weight : std::min(multiplier, weight);
  }
  auto state = std::make_shared<CoverState>();
  for (const double value : simplex_.values().first(range_count_))
    state->values.push_back(value > 0 ? static_cast<float>(std::min(value, 1.0)) : 0);
  for (Index limit = 0; limit < limit_count_; ++limit)
    state->prices[limit] = multipliers[group_count_ + limit] * unit_ / cost_units_[limit];
  Index row = group_count_ + limit_count_;
  for (const CoverCut& cut : cover_state_of(problem).cuts) {
    const Units multiplier = units_near(multipliers[row++] * unit_);
    if (multiplier > 0) state->cuts.emplace_back(cut).multiplier = multiplier;
  }
  problem.state = std::move(state);
}

std::vector<CoverCut> CoverRelaxation::separate() const {
  std::vector<CoverCut> cuts;
  for (const ZeroHalfCut& found : zero_half_cuts(program_, simplex_, group_count_, counter_)) {
    CoverCut& cut = cuts.emplace_back(CoverCut{.least = found.least});
    for (const auto& [column, factor] : found.terms) cut.terms.push_back({variables_[column], factor});
    for (const Index group : found.missable_rows) cut.terms.push_back({range_count_ + group, 1});
  }
  return cuts;
}

}  // namespace maxexposure::solver
