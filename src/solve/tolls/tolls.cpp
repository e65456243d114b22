#include "solve/tolls/tolls.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>

#include "solve/bounds/lagrangian.hpp"
#include "solve/core/round.hpp"

namespace maxexposure::solver {
namespace {

// All weights add up to under 2^kWeightBits, and all flows to 2^kFlowBits or so.
constexpr int kWeightBits = 44;
constexpr int kFlowBits = 56;

/// In units of 2^shift, rounded up, and without what it has gained.
Subproblem coarsened(Subproblem root, int shift) {
  const auto coarsen = [&](Units& units) { units = (units + (Units{1} << shift) - 1) >> shift; };
  root.gained = 0;
  std::ranges::for_each(root.own, coarsen);
  std::ranges::for_each(root.weight, coarsen);
  std::ranges::for_each(root.multipliers, coarsen);
  root.profit = root.own;
  for (std::size_t pin = 0; pin < root.pins.size(); ++pin)
    root.profit[root.pins[pin]] += root.multipliers[pin];
  return root;
}

}  // namespace

bool Tolls::suits(const Subproblem& root) {
  return !root.is_linked && root.costs == nullptr && root.group_count() > 0 &&
         root.range_count() > 2 * root.budget;
}

Tolls::Tolls(const Subproblem& root, WorkCounter& counter, const Tuning& tuning, std::uint64_t seed)
    : counter_(counter),
      tuning_(tuning),
      gained_(root.gained),
      total_(root.open_weight()),
      shift_(std::max(0, static_cast<int>(std::bit_width(static_cast<std::uint64_t>(total_))) - kWeightBits)),
      problem_(coarsened(root, shift_)),
      tolled_(problem_),
      incidence_(problem_, counter),
      pass_{.last = Flow(problem_), .fresh = Flow(problem_)},
      prices_(problem_),
      sources_(problem_.range_count()),
      random_(seed),
      bounds_({in_root_units(descend())}) {
  constexpr std::size_t kRouters = 8;
  std::iota(sources_.begin(), sources_.end(), Index{0});
  while (routers_.size() < kRouters)
    routers_.emplace_back(problem_, incidence_, (Units{1} << kFlowBits) / root.range_count(),
                          counter.clock());
}

Work Tolls::fair_share(Work work, const Incumbent& incumbent) const {
  constexpr std::size_t kFewPasses = 3;
  constexpr std::size_t kPatience = 10;
  // Of the gap: what a few passes close while the fall is quick.
  constexpr Units kQuickPart = 64;
  if (passes() == 0 || tuning_.eager) return work;
  const Units fall = fall_in(kFewPasses);
  const bool is_hopeless = passes() >= kFewPasses && bound() - 2 * fall > incumbent.bound();
  if (is_hopeless || (passes() >= kFewPasses && fall_in(kPatience) == 0)) return 0;
  return fall > (bound() - incumbent.value()) / kQuickPart ? work : 1 + work / 8;
}

void Tolls::advance(Work work, unsigned threads) {
  const Work end = counter_.work() + work;
  while (counter_.work() < end && pass_.routed < sources_.size()) route_batch(threads);
  if (pass_.routed == sources_.size()) end_pass();
}

/// The prices stand still for a batch, which is too small a part of a pass to overfill much.
void Tolls::route_batch(unsigned threads) {
  constexpr std::size_t kBatches = 32;
  constexpr std::size_t kLargestBatch = 512;
  const std::size_t left = sources_.size() - pass_.routed;
  const std::size_t size = std::min({left, 1 + sources_.size() / kBatches, kLargestBatch});
  const std::span<Index> rest = std::span(sources_).last(left);
  for (std::size_t i = 0; i < size; ++i) std::swap(rest[i], rest[i + random_.below(left - i)]);

  prices_.follow(pass_, counter_);
  Round round;
  const std::size_t width = std::min(routers_.size(), size);
  for (std::size_t first = 0; first < width; ++first) {
    round.add(routers_[first], work_of_pass(problem_) / sources_.size() * size / width, [&, first] {
      for (std::size_t i = first; i < size; i += width)
        routers_[first].route(rest[i], prices_, toll_to_aim_at(rest[i]));
    });
  }
  round.run(counter_, threads, tuning_);
  for (Router& router : routers_) router.deliver(pass_.fresh);
  pass_.routed += static_cast<Index>(size);
}

Units Tolls::toll_to_aim_at(Index source) const {
  // In the plane, the edge of a hole is about this part of it, over the root of its size.
  constexpr double kFirstPart = 0.8;
  if (!pass_.is_first()) return (pass_.last.tolls[source] >> Flow::kPartBits) * pass_.parts;
  return static_cast<Units>(kFirstPart * static_cast<double>(tolled_.profit[source]) /
                            std::sqrt(static_cast<double>(problem_.budget)));
}

void Tolls::end_pass() {
  pass_.fresh.add_parts(pass_.last, Flow::kWhole - pass_.parts);
  pass_.last = std::exchange(pass_.fresh, Flow(problem_));
  const Flow& flow = pass_.last;
  for (Index group = 0; group < problem_.group_count(); ++group)
    tolled_.weight[group] = std::max<Units>(0, problem_.weight[group] - flow.loads[group]);
  for (Index range = 0; range < problem_.range_count(); ++range) {
    const Units own = problem_.own[range] + flow.surpluses[range];
    tolled_.profit[range] += own - std::exchange(tolled_.own[range], own);
  }
  const Units value = descend();
  bounds_.push_back(std::min(bound(), in_root_units(value)));
  prices_.learn(flow, tolled_, value / static_cast<Units>(problem_.budget));

  // Later passes count for a little more than earlier ones, whose routes were worse.
  constexpr Units kLeastParts = Flow::kWhole / 32;
  pass_.parts = std::max(kLeastParts, 4 * Flow::kWhole / (3 * static_cast<Units>(passes()) + 4));
  pass_.routed = 0;
}

Units Tolls::descend() {
  constexpr int kSweeps = 4;
  DualDescent descent(counter_);
  for (int sweep = 1; sweep < kSweeps; ++sweep) descent.sweep(tolled_);
  return descent.sweep(tolled_).value;
}

Units Tolls::in_root_units(Units value) const {
  return gained_ + (value > total_ >> shift_ ? total_ : value << shift_);
}

Units Tolls::fall_in(std::size_t passes) const {
  return bounds_[bounds_.size() - 1 - std::min(passes, bounds_.size() - 1)] - bound();
}

Units Tolls::bound_on(std::span<const Index> set) const { return in_root_units(tolled_.value_of(set)); }

}  // namespace maxexposure::solver
