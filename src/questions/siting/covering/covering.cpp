#include "questions/siting/covering/covering.hpp"

#include <algorithm>
#include <utility>

#include "model/precision.hpp"
#include "questions/siting/covering/interchange.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

Incumbent first_incumbent(const CoveringRoot& whole, const SelectionAim& aim, double gap) {
  const double out_of_reach = whole.out_of_reach / whole.scale.weight_of(whole.scale.step()) *
                              static_cast<double>(whole.scale.step());
  Incumbent incumbent = Incumbent(whole.scale, gap, whole.total).measured_by_rest(out_of_reach);
  incumbent.offer(whole.covered_by(aim.start),
                  [&] { return std::vector(aim.start.begin(), aim.start.end()); });
  incumbent.aim(whole.needed_for(aim.cutoff), whole.enough_for(aim.enough));
  return incumbent;
}

Status status_of(const Selected& found, const Coverage& coverage, const SelectionAim& aim, double gap,
                 Status unproved) {
  if (found.lower_bound > aim.cutoff) return Status::infeasible;
  if (found.upper_bound <= found.lower_bound * (1 + tolerance_of(coverage))) return Status::optimal;
  return found.upper_bound <= found.lower_bound * (1 + gap) ? Status::gap_limit : unproved;
}

/// Recounted from the coverage.
double uncovered_weight(const Selection& selection, std::span<const Index> selected) {
  const Coverage& coverage = selection.network.coverage();
  const std::vector<char> is_selected = flags_of(coverage, selected);
  const auto is_gone = [&](Index range) {
    return selection.presence[range] != Presence::present && is_selected[range] == 0;
  };
  Sum weight;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    if (selection.network.is_exposed(group, is_gone)) weight.add(coverage.weight_of(group));
  }
  return weight.value();
}

}  // namespace

Covering::RootWorker::RootWorker(const Selection& selection, Incumbent best, const SelectionRun& run)
    : Worker(run.counter.clock()),
      incumbent(std::move(best)),
      bound(selection.limits, incumbent, counter, run.tuning, CoveringBound::Role::root) {}

Covering::Covering(const Selection& selection, std::span<const double> weights, const SelectionAim& aim,
                   SelectionRun run)
    : selection_(selection),
      run_(std::move(run)),
      start_(run_.counter.work()),
      whole_(selection, weights, run_.counter),
      incumbent_(first_incumbent(whole_, aim, run_.options.gap)),
      enough_(whole_.enough_for(aim.enough)),
      root_(whole_.problem),
      root_worker_(selection, incumbent_, run_) {}

void Covering::work_on_root() {
  using enum CoveringBound::NodeState;
  RootWorker& worker = root_worker_;
  while (worker.has_time() && worker.state == unfinished) {
    Units bound = worker.incumbent.bound();
    worker.state = worker.bound.step(root_, bound);
  }
  if (worker.state == closed) worker.incumbent.bound_rest(0);
}

/// They get as much work as the bound while they find better selections, and else a little.
void Covering::add_neighbourhoods(Round& round, Work work) {
  constexpr Work kWorkersWorkAlone = 1000;
  constexpr Work kIdleShare = 10;
  constexpr double kPatience = 1.5;
  const Tuning& tuning = run_.tuning;
  const Work done = run_.counter.work() - start_;
  if (!tuning.rules.local_search || done < (tuning.eager ? 0 : kWorkersWorkAlone * tuning.worker_work))
    return;
  if (!neighbourhoods_) {
    neighbourhoods_.emplace(selection_.limits, whole_.problem, incumbent_, run_.counter.clock(), tuning,
                            run_.options.seed);
  }
  // They may have to climb to the cutoff in several steps.
  neighbourhoods_->incumbent = incumbent_;
  neighbourhoods_->incumbent.aim(0, enough_);
  // On a large problem, the tree is too slow to come upon good selections itself.
  constexpr std::size_t kLargeSize = 300000;
  const bool is_large = root_.size() > kLargeSize;
  const bool is_worth_more =
      is_large || static_cast<double>(done) < kPatience * static_cast<double>(last_better_);
  round.add(*neighbourhoods_, is_worth_more ? work : work / kIdleShare, [&own = *neighbourhoods_] {
    while (own.has_time() && !own.incumbent.is_settled()) own.step();
  });
}

void Covering::gather() {
  incumbent_.take_from(root_worker_.incumbent);
  incumbent_.bound_rest(root_worker_.incumbent.bound());
  if (!neighbourhoods_) return;
  if (neighbourhoods_->incumbent.value() > incumbent_.value()) last_better_ = run_.counter.work() - start_;
  incumbent_.take_from(neighbourhoods_->incumbent);
}

void Covering::advance(unsigned threads) {
  const Tuning& tuning = run_.tuning;
  const Work work = Pace(root_, tuning).round_after(run_.counter.work() - start_);
  Round round;
  if (tree_) {
    tree_->plan(round, work, incumbent_);
  } else {
    root_worker_.incumbent = incumbent_;
    round.add(root_worker_, work, [this] { work_on_root(); });
  }
  try {
    add_neighbourhoods(round, work);
    round.run(run_.counter, threads, tuning);
  } catch (const Stopped&) {
    gather();
    throw;
  }
  gather();
  if (tree_) return tree_->gather(incumbent_);
  if (root_worker_.state != CoveringBound::NodeState::open) return;
  const MakeBound make_bound = [this](Incumbent& incumbent, WorkCounter& counter) {
    return std::make_unique<CoveringBound>(selection_.limits, incumbent, counter, run_.tuning,
                                           CoveringBound::Role::node);
  };
  tree_.emplace(root_, make_bound, incumbent_, run_.counter.clock(), tuning);
}

double Covering::uncovered() const {
  return whole_.out_of_reach + whole_.scale.weight_of(whole_.total - incumbent_.value());
}

Selected select_covering(const Selection& selection, const SelectionAim& aim, const SelectionRun& run) {
  const Work start = run.counter.work();
  Covering covering(selection, {}, aim, run);
  Status unproved = Status::approximate;
  try {
    while (!covering.is_settled() && run.counter.work() - start < aim.most_work) {
      run.counter.clock().look();
      covering.advance(run.options.threads);
      run.counter.clock().end_grace();
      if (run.on_bounds) run.on_bounds(covering.lower_bound(), covering.uncovered());
    }
  } catch (const Stopped& stopped) {
    unproved = stopped.status;
  }
  Selected found{.ranges = covering.selected()};
  found.upper_bound = uncovered_weight(selection, found.ranges);
  found.lower_bound = std::min(covering.lower_bound(), found.upper_bound);
  found.status = status_of(found, selection.network.coverage(), aim, run.options.gap, unproved);
  return found;
}

std::vector<Index> greedy_covering(const Selection& selection, WorkCounter& counter) {
  const CoveringRoot root(selection, {}, counter);
  const CoverLimits limits(selection.limits, root.problem);
  Interchange search(root.problem, limits, counter);
  search.fill();
  std::vector<Index> order;
  for (const Index range : search.selected()) order.push_back(root.problem.origin[range]);
  return order;
}

}  // namespace maxexposure::solver
