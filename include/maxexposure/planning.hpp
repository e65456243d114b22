// The planner's next questions: how many losses, at what cost, and what to protect.
//
// Each function proves its answer, or stops at a limit with its best one and bounds that hold. Equal inputs
// and options give the same sets whenever all is `optimal`.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "maxexposure/result.hpp"
#include "maxexposure/solve.hpp"

namespace maxexposure {

struct Curve {
  std::vector<Result> steps;  ///< The worst case for each k from 0. Each has the time of the whole curve.
  std::vector<std::string> notes = {};
};

/// Up to `options.k`. Throws LimitError past 5,000.
Curve curve(const Coverage& coverage, const SolveOptions& options);

/// The fewest ranges that newly expose `target` or more, and of those the worst. The result's `k` is their
/// number, and no fewer than its `lower_bound` will do. Beyond reach, the status is `infeasible`, and the set
/// exposes all that can be. Throws UsageError unless `options.k` and `options.gap` are 0.
Result solve_target(const Coverage& coverage, double target, const SolveOptions& options);

/// The target that is this many per cent of the weight that some range holds.
double percent_of_covered(const Coverage& coverage, double percent);

/// The worst set whose costs add up to `budget` at most: exactly for whole costs, and within a relative 1e-12
/// for others. `costs` has a value of zero or more for each range, or is empty for 1 each. The result has the
/// set's `cost`, and its `k` is the set's size. Throws InputError for a bad cost, and UsageError unless
/// `options.k` is 0.
Result solve_budget(const Coverage& coverage, std::span<const double> costs, double budget,
                    const SolveOptions& options);

struct Fortification {
  /// For each number from 0 to q, the worst attack found on the best plan that protects at most so many more
  /// ranges. `protected_ranges` is the plan, and no attack on it exposes more than `upper_bound`. Whichever
  /// ranges are protected instead, some attack exposes `lower_bound` or more. Each has the time of them all.
  ///
  /// With a budget there are two: no plan, and the best. With a target, the last is `optimal` once its number
  /// of choices is proved to be the fewest, or `infeasible`. With sites or a target, the steps before the
  /// last get only a share of the work, and may be `approximate`.
  std::vector<Result> steps;
  /// For each choice of the last plan, how much more the worst attack would expose without it: in all, or
  /// with a target newly. The two differ only for sites. Empty if a run that was cut short had no time for
  /// that.
  std::vector<double> worth = {};

  std::vector<Index> sites = {};  ///< Ascending. These three are as asked.
  std::optional<double> budget = std::nullopt;
  std::optional<double> target = std::nullopt;
  std::optional<double> cost = std::nullopt;                ///< With a budget, that of the last plan.
  std::optional<std::size_t> q_lower_bound = std::nullopt;  ///< No fewer choices meet the target.
  std::vector<std::string> notes = {};
};

/// It takes one of the first three.
struct PlanOptions {
  std::optional<std::size_t> q = std::nullopt;  ///< The most choices.
  std::optional<double> budget = std::nullopt;  ///< The most that they may cost, as for `solve_budget`.
  /// The fewest choices after which no attack newly exposes more than this.
  std::optional<double> target = std::nullopt;
  std::vector<double> costs = {};  ///< Of choosing each range, or empty for 1 each.
  /// Ranges that are not built yet. They cover nothing unless chosen, and then only they can be chosen. A
  /// step's already exposed weight is what is uncovered with its plan built.
  std::vector<Index> sites = {};
  /// Works only on the plan that was asked for. The steps before it then have the plans that turned up on the
  /// way, with bounds that hold, and most are `approximate`.
  bool skip_smaller = false;
};

/// Chooses ranges to protect, or sites to build, against an adversary who sees them and then removes
/// `options.k` others. With sites and a k of 0, this is the maximal covering location problem. An asset can
/// be protected like a range. Throws InputError if anything depends on a site.
Fortification make_plan(const Coverage& coverage, const PlanOptions& plan, const SolveOptions& options);

/// Protects `q` ranges against an adversary who sees which, and then removes `options.k`. Throws LimitError
/// for a `q` past 5,000.
Fortification fortify(const Coverage& coverage, std::size_t q, const SolveOptions& options);

}  // namespace maxexposure
