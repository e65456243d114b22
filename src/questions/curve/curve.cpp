// The worst case for each budget up to k.
//
// All budgets start as one band (band.hpp), which gives each a set and a bound. The band is cut into parts
// for the threads, and each part gets one tree. If that leaves budgets open, the doll search tries them all
// at once. What is still open is halved until its trees end, and a single budget goes to the exact solver,
// with a small subproblem. The parts do not depend on the threads, and share no incumbent.
#include <algorithm>
#include <numeric>
#include <ranges>
#include <thread>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "model/recount.hpp"
#include "platform/parallel.hpp"
#include "questions/curve/band.hpp"
#include "questions/curve/steps_in_turn.hpp"
#include "questions/tuned.hpp"
#include "solve/dolls/all_sizes.hpp"
#include "solve/portfolio.hpp"
#include "solve/run.hpp"
#include "solve/subsolve.hpp"

namespace maxexposure::solver {
namespace {

class CurveSearch {
 public:
  CurveSearch(const PlainNetwork& network, const SolveOptions& options, const Tuning& tuning)
      : network_(network),
        coverage_(network.coverage()),
        options_(options),
        tuning_(tuning),
        clock_(
            options, [this] { report(); }, tuning.look_interval),
        shown_(options.k) {}

  std::vector<Result> run() {
    Status status = options_.gap > 0 ? Status::gap_limit : Status::approximate;
    try {
      search();
    } catch (const Stopped& stopped) {
      status = stopped.status;
    }
    std::vector<Result> steps = recount(status);
    // A light optimum can be lost in the units of much heavier ones. It gets units of its own.
    SolveOptions one = options_;
    for (one.k = 0; one.k < steps.size(); ++one.k) {
      Result& step = steps[one.k];
      if (is_within(step, options_.gap)) continue;
      step.status = status;
      if (was_stopped(step)) continue;
      Result again = solve(network_, one, tuning_, {.clock = &clock_, .start = step.removed});
      if (was_stopped(again)) {
        step.status = status = again.status;
      } else {
        step = std::move(again);
      }
    }
    for (Result& step : steps) record_search(step, options_, clock_.nodes());
    return steps;
  }

 private:
  void report() const {
    if (!options_.on_progress || incumbents_.empty() || shown_ >= incumbents_.size()) return;
    Progress progress = progress_of(coverage_, incumbents_[shown_]);
    progress.k = shown_;
    progress.seconds = stopwatch_.seconds();
    options_.on_progress(progress);
  }

  /// Only an incumbent of the calling thread can be reported.
  void show(std::size_t k) {
    if (std::this_thread::get_id() == caller_) shown_ = k;
  }

  void search() {
    constexpr Work kFirstTurns = 60;
    constexpr Work kLaterTurns = 300;
    constexpr int kFirstSweeps = 3;
    WorkCounter counter(clock_);
    Root root = make_root(network_, options_, counter);
    Subproblem& all = root.problem;
    std::vector<std::size_t> ks(all.budget + 1);
    std::iota(ks.begin(), ks.end(), std::size_t{0});
    incumbents_.assign(ks.size(), Incumbent(root.scale, options_.gap, root.total));
    show(ks.back());
    set_budgets(all, std::move(ks));
    BandBound bound(incumbents_, counter, tuning_);
    bound.improve(all, kFirstSweeps, tuning_.rules.local_search);
    clock_.end_grace();

    if (!tuning_.eager) {
      for_each_part(all, bound, [&](Subproblem band, WorkCounter& own, const Setting&) {
        BandBound own_bound(incumbents_, own, tuning_);
        try_tree(band, own_bound, tuning_.worker_work * kFirstTurns);
      });
    }
    if (tuning_.rules.dolls) try_dolls(all, bound, counter);
    for_each_part(all, bound, [&](Subproblem band, WorkCounter& own, const Setting& setting) {
      settle(std::move(band), tuning_.worker_work * kLaterTurns, own, setting);
    });
  }

  [[nodiscard]] std::vector<std::size_t> open_budgets(const Subproblem& band, std::size_t most) const {
    std::vector<std::size_t> ks = budgets_of(band);
    std::erase_if(ks, [&](std::size_t k) { return k > most || incumbents_[k].is_settled(); });
    return ks;
  }

  /// Cuts what is open into parts for the threads.
  template <class Job>
  void for_each_part(const Subproblem& all, const BandBound& bound, const Job& job) {
    constexpr std::size_t kPartSize = 25;
    const std::vector<std::size_t> ks = open_budgets(all, options_.k);
    const std::size_t parts = std::min(ks.size(), std::max<std::size_t>(2, ks.size() / kPartSize));
    const unsigned threads = thread_count(options_.threads);
    const bool is_small = all.size() * incumbents_.size() < tuning_.threaded_work / 16;
    parallel_for(parts, is_small ? 1 : threads, [&](std::size_t i) {
      const std::size_t first = ks.size() * i / parts;
      show(ks[first]);
      WorkCounter own(clock_);
      job(bound.part(all, std::span(ks).subspan(first, ks.size() * (i + 1) / parts - first), own), own,
          {.tuning = tuning_,
           .threads = std::max(1U, threads / static_cast<unsigned>(parts)),
           .seed = options_.seed});
    });
  }

  /// Returns whether the band is settled.
  bool try_tree(Subproblem& band, BandBound& bound, Work work) {
    constexpr int kSweeps = 2;
    bound.improve(band, kSweeps, tuning_.rules.local_search);
    if (budgets_of(band).empty()) return true;
    show(budgets_of(band).back());
    return explore(band, incumbents_, work, clock_, tuning_);
  }

  /// In stages, so that a run which is cut short has proved the smaller budgets. Each costs far more than the
  /// last.
  void try_dolls(const Subproblem& all, const BandBound& bound, WorkCounter& counter) {
    constexpr std::size_t kLeastStage = 12;
    std::vector<std::size_t> stages = {all.budget};
    while (stages.back() / 2 >= kLeastStage) stages.push_back(stages.back() / 2);
    for (const std::size_t most : std::views::reverse(stages)) {
      const std::vector<std::size_t> open = open_budgets(all, most);
      if (open.size() < 2) continue;
      const Subproblem band = bound.part(all, open, counter);
      const std::vector<std::size_t>& ks = budgets_of(band);
      if (ks.empty()) continue;
      show(ks.back());
      const Setting setting{.tuning = tuning_, .threads = options_.threads, .seed = options_.seed};
      if (!settle_all_sizes(band, ks, incumbents_, counter, setting)) return;
    }
  }

  void settle(Subproblem band, Work work, WorkCounter& counter, const Setting& setting) {
    BandBound bound(incumbents_, counter, tuning_);
    if (try_tree(band, bound, work)) return;
    bound.improve(band, 1, false);  // The tree's sets may have settled some.
    const std::span<const std::size_t> ks = budgets_of(band);
    if (ks.empty()) return;
    if (ks.size() == 1) return prove(bound.part(band, ks, counter), incumbents_[ks[0]], counter, setting);
    settle(bound.part(band, ks.first(ks.size() / 2), counter), work / 2, counter, setting);
    settle(bound.part(band, ks.subspan(ks.size() / 2), counter), work / 2, counter, setting);
  }

  std::vector<Result> recount(Status status) {
    // A set holds for every larger budget, and a bound for every smaller one.
    for (std::size_t k = 1; k < incumbents_.size(); ++k) incumbents_[k].take_from(incumbents_[k - 1]);
    for (std::size_t k = incumbents_.size(); k > 1; --k)
      incumbents_[k - 2].bound_rest(incumbents_[k - 1].bound());

    std::vector<Result> steps(incumbents_.size());
    constexpr std::size_t kLeastToShare = 1'000'000;
    parallel_for(steps.size(), steps.size() * coverage_.group_count() < kLeastToShare ? 1 : options_.threads,
                 [&](std::size_t k) {
                   steps[k] = evaluate_needed(network_, incumbents_[k].removed());
                   conclude(steps[k], coverage_, incumbents_[k], status);
                 });
    if (steps.empty()) {
      steps.push_back(evaluate_needed(network_, {}));
      steps[0].upper_bound = coverage_.total_weight();
      steps[0].status = status;
    }
    // Past the number of ranges that matter, nothing changes.
    steps.resize(options_.k + 1, Result(steps.back()));
    return steps;
  }

  PlainNetwork network_;
  const Coverage& coverage_;
  const SolveOptions& options_;
  const Tuning& tuning_;
  Stopwatch stopwatch_;
  Clock clock_;
  std::vector<Incumbent> incumbents_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::size_t shown_;
};

}  // namespace

Curve curve(const Network& network, const SolveOptions& options, const Tuning& tuning) {
  validate(options);
  if (options.k > kMostSteps) throw LimitError(fmt::format("a curve goes to k = {} at most", kMostSteps));
  const Stopwatch stopwatch;
  Curve found{.steps = network.is_plain() ? CurveSearch(PlainNetwork(network), options, tuning).run()
                                          : steps_in_turn(network, options, tuning)};
  const double seconds = stopwatch.seconds();
  for (std::size_t k = 0; k <= options.k; ++k) {
    found.steps[k].algorithm = "exact";
    found.steps[k].k = k;
    found.steps[k].seconds = seconds;
  }
  return found;
}

}  // namespace maxexposure::solver

namespace maxexposure {

Curve curve(const Coverage& coverage, const SolveOptions& options) {
  return solver::curve(coverage, options, {});
}

}  // namespace maxexposure
