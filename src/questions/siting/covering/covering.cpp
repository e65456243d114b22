#include "questions/siting/covering/covering.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <memory>
#include <numeric>
#include <utility>

#include "model/precision.hpp"
#include "questions/siting/covering/covering_bound.hpp"
#include "questions/siting/covering/interchange.hpp"
#include "solve/core/observer.hpp"
#include "solve/run.hpp"

namespace maxexposure::solver {
namespace {

/// Its ranges are all those of the game, and its groups have only the choices.
Root covering_root(const Game& game, const Costs& costs, std::span<const double> weights, bool is_exact) {
  std::vector<double> positive;
  std::ranges::copy_if(weights, std::back_inserter(positive), [](double weight) { return weight > 0; });
  Root root{.scale = Scale(positive, is_exact), .problem = {}, .total = 0};
  Subproblem& problem = root.problem;
  problem.costs = &costs;
  problem.origin.resize(game.range_count());
  std::iota(problem.origin.begin(), problem.origin.end(), Index{0});
  problem.own.resize(game.range_count());
  problem.profit.resize(game.range_count());
  for (Index group = 0; group < weights.size(); ++group) {
    if (weights[group] == 0) continue;
    std::ranges::copy_if(game.groups().ranges_of(group), std::back_inserter(problem.pins),
                         [&](Index range) { return game.is_choice(range); });
    problem.start.push_back(static_cast<Index>(problem.pins.size()));
    problem.weight.push_back(root.scale.units_of(weights[group]));
    root.total += problem.weight.back();
  }
  problem.multipliers.assign(problem.group_count(), kWholeShare / 2);
  return root;
}

Units covered_by(const Subproblem& root, const Plan& plan) {
  std::vector<char> is_chosen(root.range_count());
  for (const Index choice : plan) is_chosen[choice] = 1;
  const auto is_left_out = [&](Index range) { return is_chosen[range] == 0; };
  Units covered = 0;
  for (Index group = 0; group < root.group_count(); ++group)
    covered += root.is_exposed(group, is_left_out) ? 0 : root.weight[group];
  return covered;
}

}  // namespace

Covering::Covering(const PlanSetting& from, std::size_t step, std::span<const double> weights,
                   const Plan& start, WorkCounter& counter)
    : from_(from),
      counter_(counter),
      costs_(from.game.costs_for(step)),
      is_exact_(from.game.groups().has_whole_weights() &&
                std::ranges::all_of(weights, [](double weight) { return weight == std::floor(weight); })),
      root_(covering_root(from.game, costs_, weights, is_exact_)),
      group_count_(root_.problem.group_count()),
      incumbent_(Incumbent(root_.scale, 0, root_.total).exact_above(0)),
      start_(counter.work()) {
  counter.count(4 * root_.problem.size());
  incumbent_.bound_rest(root_.total);
  incumbent_.offer(covered_by(root_.problem, start), [&] { return start; });
  set_cutoff();
}

/// The gap and the tolerance are parts of what is left uncovered, and not of what is covered.
void Covering::set_cutoff() {
  // A little of the gap is held back, so that the lower bound is still within it once it is rounded down.
  constexpr double kPartOfGap = 1 - 0x1p-8;
  const double gap = std::max(from_.options.gap, is_exact_ ? 0 : Scale::kTieTolerance);
  const auto margin = static_cast<Units>(static_cast<double>(root_.total - incumbent_.value()) *
                                         (gap / (1 + gap)) * kPartOfGap);
  incumbent_.aim(incumbent_.value() + root_.scale.round_down(margin), std::numeric_limits<Units>::max());
}

void Covering::advance(unsigned threads) {
  const Tuning& tuning = from_.tuning;
  if (!tree_) {
    Units bound = incumbent_.bound();
    CoveringBound first(incumbent_, counter_, tuning, true);
    if (!Observer(first, tuning).tighten(root_.problem, bound)) return incumbent_.bound_rest(0);
    const MakeBound make_bound = [&tuning](Incumbent& incumbent, WorkCounter& counter) {
      return std::make_unique<CoveringBound>(incumbent, counter, tuning);
    };
    tree_.emplace(root_.problem, make_bound, incumbent_, counter_.clock(), tuning);
  } else {
    Round round;
    tree_->plan(round, Pace(root_.problem, tuning).round_after(counter_.work() - start_), incumbent_);
    round.run(counter_, threads, tuning);
    tree_->gather(incumbent_);
  }
  set_cutoff();
}

double Covering::lower_bound() const {
  const Units left = root_.total - std::max(incumbent_.bound(), incumbent_.value());
  if (is_exact_) return root_.scale.weight_of(left);
  // Each weight may have been rounded up by a unit.
  const Units rounding = root_.scale.tolerance() > 0 ? static_cast<Units>(group_count_) : 0;
  return root_.scale.weight_of(std::max<Units>(0, left - rounding)) * (1 - kRoundingMargin);
}

std::vector<double> weights_of(const Game& game) {
  std::vector<double> weights(game.groups().group_count());
  for (Index group = 0; group < weights.size(); ++group) weights[group] = game.groups().weight_of(group);
  return weights;
}

Plan greedy_covering(const Game& game, std::size_t step, WorkCounter& counter) {
  const Costs costs = game.costs_for(step);
  const Root root = covering_root(game, costs, weights_of(game), game.groups().has_whole_weights());
  Interchange search(root.problem, counter);
  search.fill();
  return search.chosen();
}

}  // namespace maxexposure::solver
