// The worst case for each budget up to k.
//
// All budgets start as one band (band.hpp), which gives each a set and a bound. The band is cut into parts
// for the threads, and each part gets one tree. Where that takes too long the part is halved, and a single
// budget goes to the exact solver, with a small subproblem with good multipliers. The parts do not depend on
// the threads, and share no incumbent.
#include <algorithm>
#include <numeric>
#include <thread>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "model/recount.hpp"
#include "questions/curve/band.hpp"
#include "questions/tuned.hpp"
#include "solve/portfolio.hpp"
#include "solve/run.hpp"
#include "solve/subsolve.hpp"
#include "support/parallel.hpp"

namespace maxexposure {
namespace {

class CurveSearch {
 public:
  CurveSearch(const Coverage& coverage, const SolveOptions& options, const Tuning& tuning)
      : coverage_(coverage),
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
      Result again = solve(coverage_, one, tuning_, {.clock = &clock_, .start = step.removed});
      if (was_stopped(again)) {
        step.status = status = again.status;
      } else {
        step = std::move(again);
      }
    }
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
    constexpr std::size_t kPartSize = 25;
    constexpr Work kTurnsToExplore = 300;
    constexpr int kFirstSweeps = 3;
    WorkCounter counter(clock_);
    Root root = make_root(coverage_, options_, counter);
    std::vector<std::size_t> ks(root.problem.budget + 1);
    std::iota(ks.begin(), ks.end(), std::size_t{0});
    incumbents_.assign(ks.size(), Incumbent(root.scale, options_.gap, root.total));
    show(ks.back());
    const bool is_small = root.problem.size() * ks.size() < tuning_.threaded_work / 16;
    Band all(std::move(root.problem), std::move(ks), incumbents_);
    all.improve(kFirstSweeps, tuning_.rules.local_search, counter);
    clock_.end_grace();

    const std::size_t open = all.ks().size();
    const std::size_t parts = std::min(open, std::max<std::size_t>(2, open / kPartSize));
    const unsigned threads = thread_count(options_.threads);
    parallel_for(parts, is_small ? 1 : threads, [&](std::size_t i) {
      const std::size_t first = open * i / parts;
      show(all.ks()[first]);
      WorkCounter own(clock_);
      const Setting setting{.tuning = tuning_,
                            .threads = std::max(1U, threads / static_cast<unsigned>(parts)),
                            .seed = options_.seed};
      settle(all.part(first, open * (i + 1) / parts - first, tuning_.rules.fixing, own),
             tuning_.worker_work * kTurnsToExplore, own, setting);
    });
  }

  void settle(Band band, Work work, WorkCounter& counter, const Setting& setting) {
    constexpr int kSweeps = 2;
    const bool uses_fixing = tuning_.rules.fixing;
    band.improve(kSweeps, tuning_.rules.local_search, counter);
    if (band.ks().empty()) return;
    show(band.ks().back());
    if (band.explore(work, uses_fixing, counter)) return;
    band.improve(1, false, counter);  // The tree's sets may have settled some.
    const std::size_t count = band.ks().size();
    if (count == 0) return;
    if (count == 1)
      return prove(std::move(band.part(0, 1, uses_fixing, counter).problem()), incumbents_[band.ks()[0]],
                   counter, setting);
    settle(band.part(0, count / 2, uses_fixing, counter), work / 2, counter, setting);
    settle(band.part(count / 2, count - count / 2, uses_fixing, counter), work / 2, counter, setting);
  }

  std::vector<Result> recount(Status status) {
    // A set holds for every larger budget, and a bound for every smaller one.
    std::vector<Index> ranges;
    for (std::size_t k = 1; k < incumbents_.size(); ++k) {
      incumbents_[k].take_from(incumbents_[k - 1]);
      ranges.insert(ranges.end(), incumbents_[k].removed().begin(), incumbents_[k].removed().end());
    }
    for (std::size_t k = incumbents_.size(); k > 1; --k)
      incumbents_[k - 2].bound_rest(incumbents_[k - 1].bound());

    const std::vector<Index> candidates = exposed_groups(coverage_, ranges);
    std::vector<Result> steps;
    for (const Incumbent& incumbent : incumbents_) {
      steps.push_back(evaluate_needed(coverage_, incumbent.removed(), candidates));
      conclude(steps.back(), coverage_, incumbent, status);
    }
    if (steps.empty()) {
      steps.push_back(evaluate_needed(coverage_, {}, candidates));
      steps[0].upper_bound = coverage_.total_weight();
      steps[0].status = status;
    }
    // Past the number of ranges that matter, nothing changes.
    steps.resize(options_.k + 1, Result(steps.back()));
    return steps;
  }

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

Curve curve(const Coverage& coverage, const SolveOptions& options, const Tuning& tuning) {
  validate(options);
  if (options.k > kMostSteps) throw LimitError(fmt::format("a curve goes to k = {} at most", kMostSteps));
  const Stopwatch stopwatch;
  Curve found{.steps = CurveSearch(coverage, options, tuning).run()};
  const double seconds = stopwatch.seconds();
  for (std::size_t k = 0; k <= options.k; ++k) {
    found.steps[k].algorithm = "exact";
    found.steps[k].k = k;
    found.steps[k].seconds = seconds;
  }
  return found;
}

Curve curve(const Coverage& coverage, const SolveOptions& options) { return curve(coverage, options, {}); }

}  // namespace maxexposure
