#include "questions/siting/robust/referee.hpp"

#include <algorithm>
#include <cmath>

#include "model/precision.hpp"
#include "solve/subsolve.hpp"

namespace maxexposure::solver::robust {
namespace {

constexpr std::size_t kMostKnownAttacks = 24;
constexpr double kNeverEnough = std::numeric_limits<double>::infinity();

}  // namespace

Referee::Referee(const Problem& problem, const SelectionAim& aim, const SelectionRun& run)
    : problem_(problem),
      aim_(aim),
      run_(run),
      first_work_(run.counter.work()),
      tolerance_(tolerance_of(problem.coverage()) / 2),  // The rest is for the exact solves.
      tally_(problem, run.counter),
      best_(aim.start.begin(), aim.start.end()),
      upper_bound_(problem.coverage().total_weight()) {}

void Referee::start() {
  const std::vector<Index> ranges = best_;
  solved_[ranges] = solve_for(ranges, kNeverEnough);
}

double Referee::offer(const std::vector<Index>& ranges) {
  const double quick = quick_loss(ranges);
  if (is_hopeless(quick)) return quick;
  if (const auto known = solved_.find(ranges); known != solved_.end()) {
    put_first(known->second.attack);
    return known->second.weight;
  }
  constexpr std::size_t kBytesOfEntry = 128;
  solved_bytes_ += kBytesOfEntry + (ranges.size() + problem_.k()) * sizeof(Index);
  if (solved_bytes_ > run_.tuning.stack_bytes / 4) {
    solved_.clear();
    solved_bytes_ = 0;
  }
  return (solved_[ranges] = solve_for(ranges, upper_bound_)).weight;
}

double Referee::quick_loss(std::span<const Index> ranges) {
  tally_.select(ranges);
  estimate(tally_, goal());
  return tally_.recount(last_attack());
}

double Referee::estimate(Tally& tally, double enough) {
  std::size_t worst = 0;
  double most = -1;
  for (std::size_t i = 0; i < attacks_.size() && most < enough; ++i) {
    const double weight = tally.exposed_by(attacks_[i]);
    if (weight > most) worst = i;
    most = std::max(most, weight);
  }
  Attack attack = attacks_[worst];
  if (most < enough) {
    Attack stronger = attack;
    const double weight = tally.strengthen(stronger, problem_.k());
    if (weight > most) attack = stronger;
    most = std::max(most, weight);
  }
  put_first(attack);
  return most;
}

Referee::Solved Referee::solve_for(const std::vector<Index>& ranges, double enough) {
  if (problem_.targets().empty()) {
    tally_.select(ranges);
    const double weight = tally_.recount({});
    keep_if_better(ranges, weight);
    return {.attack = {}, .weight = weight};
  }
  std::vector<Index> absent;
  for (Index range = 0; range < problem_.range_count(); ++range) {
    if (problem_.selection().presence[range] != Presence::present &&
        !std::ranges::binary_search(ranges, range))
      absent.push_back(range);
  }
  const Coverage left = problem_.coverage().without(absent);
  constexpr Work kWorkPerGroup =
      100;  // For that copy, and the passes of a solve that do not count themselves.
  run_.counter.count(kWorkPerGroup * problem_.coverage().group_count() + left.point_count());

  const SolveOptions options{.k = problem_.k(),
                             .protected_ranges = run_.options.protected_ranges,
                             .threads = run_.options.threads,
                             .seed = run_.options.seed};
  SubsolveOptions how{.counter = &run_.counter};
  if (enough != kNeverEnough) how.enough = std::max(0.0, enough - left.already_exposed_weight());
  const Result found = solve(left, options, run_.tuning, how);
  const double most =
      found.status == Status::optimal ? found.exposed_weight : found.upper_bound.value_or(found.total_weight);
  if (!was_stopped(found) || ranges == best_) keep_if_better(ranges, most);
  pass_on_stop(found);
  put_first(found.removed);
  return {.attack = found.removed, .weight = found.exposed_weight};
}

void Referee::keep_if_better(const std::vector<Index>& ranges, double upper_bound) {
  // A proved selection stays, so that `optimal` means one selection wherever the run stops.
  if (ranges != best_ && meets_best(upper_bound, 0)) return;
  best_ = ranges;
  upper_bound_ = std::min(upper_bound_, upper_bound);
}

void Referee::put_first(const Attack& attack) {
  auto place = std::ranges::find(attacks_, attack);
  if (place == attacks_.end()) {
    if (attacks_.size() == kMostKnownAttacks) attacks_.pop_back();
    place = attacks_.insert(attacks_.end(), attack);
  }
  std::rotate(attacks_.begin(), place, place + 1);
}

double Referee::rounded_up(double bound) const { return tolerance_ == 0 ? std::ceil(bound) : bound; }

bool Referee::meets_best(double bound, double gap) const {
  return bound * (1 + std::max(gap, tolerance_)) >= upper_bound_;
}

bool Referee::is_past_cutoff(double bound) const {
  return bound > aim_.cutoff * (1 + (tolerance_ == 0 ? 0 : kRoundingMargin));
}

double Referee::goal() const {
  const double past_cutoff = tolerance_ == 0 ? std::floor(aim_.cutoff) + 1 : aim_.cutoff * (1 + tolerance_);
  return std::min(past_cutoff, upper_bound_ / (1 + run_.options.gap));
}

bool Referee::is_hopeless(double bound) const {
  return meets_best(rounded_up(bound), run_.options.gap) || is_past_cutoff(rounded_up(bound));
}

bool Referee::rules_out(double bound) {
  if (!is_hopeless(bound)) return false;
  note(bound);
  return true;
}

void Referee::note(double bound) { least_forgotten_ = std::min(least_forgotten_, bound); }

bool Referee::is_done() const {
  return upper_bound_ <= aim_.enough || run_.counter.work() - first_work_ >= aim_.most_work;
}

double Referee::lower_bound(double rest) const {
  return std::min(upper_bound_, rounded_up(std::min(rest, least_forgotten_)));
}

Selected Referee::result(double rest, Status status) const {
  const double bound = lower_bound(rest);
  if (meets_best(bound, run_.options.gap)) status = Status::gap_limit;
  if (meets_best(bound, 0)) status = Status::optimal;
  if (is_past_cutoff(bound)) status = Status::infeasible;
  return {.ranges = best_, .upper_bound = upper_bound_, .lower_bound = bound, .status = status};
}

}  // namespace maxexposure::solver::robust
