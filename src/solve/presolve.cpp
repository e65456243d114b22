#include "solve/presolve.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "solve/bounds/choice.hpp"
#include "solve/bounds/fixing.hpp"
#include "solve/bounds/lagrangian.hpp"
#include "solve/core/observer.hpp"
#include "solve/core/reduction.hpp"
#include "solve/core/search.hpp"
#include "solve/heuristics/local_search.hpp"

namespace maxexposure::solver {
namespace {

/// Distances from the bound are in parts of the last profit that counts, which is about what one range adds.
Units part_of_last(const ProfitBound& bound, double part) {
  return static_cast<Units>(part * static_cast<double>(bound.last_in));
}

class Presolver {
 public:
  Presolver(Subproblem& root, Incumbent& incumbent, WorkCounter& counter, const Tuning& tuning,
            std::uint64_t seed)
      : root_(root),
        incumbent_(incumbent),
        counter_(counter),
        tuning_(tuning),
        seed_(seed),
        descent_(counter),
        reducer_(counter) {}

  void run() {
    constexpr double kWideGap = 0.7;  // Past this, fixing leaves much, and a better set saves many nodes.
    const ProfitBound bound = descend();
    if (incumbent_.is_settled() || search_near_the_bound(bound)) return;
    counter_.clock().end_grace();
    if (bound.value - incumbent_.needed() <= part_of_last(bound, kWideGap)) return;
    Units tighter = incumbent_.bound();
    CountBound count_bound(incumbent_, counter_, tuning_, true);
    if (!Observer(count_bound, tuning_).tighten(root_, tighter)) return incumbent_.bound_rest(0);
    search_among_the_richest();
  }

 private:
  /// The last profit that counts falls with each sweep, and most with the first, so the focus reaches well
  /// under it.
  ProfitBound descend() {
    constexpr int kMostSweeps = 8;
    constexpr double kFirstRich = 0.7;
    constexpr double kLaterRich = 0.8;
    constexpr double kLeastGain = 0.25;
    ProfitBound bound = descent_.estimate(root_);
    for (int sweep = 0; sweep < kMostSweeps; ++sweep) {
      const Units before = bound.value;
      bound = descent_.sweep(root_, {.rich = part_of_last(bound, sweep == 0 ? kFirstRich : kLaterRich)});
      incumbent_.bound_rest(bound.value);
      if (incumbent_.is_settled() || before - bound.value <= part_of_last(bound, kLeastGain)) break;
    }
    return bound;
  }

  /// Returns whether that has settled the incumbent or replaced the root.
  bool search_near_the_bound(const ProfitBound& bound) {
    constexpr double kSlack = 0.2;
    constexpr Work kPasses = 2;  // Over the root.
    const Units slack = part_of_last(bound, kSlack);
    const Units hoped = std::max(incumbent_.needed(), bound.value - slack);
    Subproblem kernel = fixed(root_, bound, hoped);
    // Most of its ranges have now lost their groups, and a second fixing drops those.
    const ProfitBound inner = descent_.sweep(kernel);
    kernel = fixed(kernel, inner, std::min(hoped, inner.value - slack));

    search_locally(kernel, kernel.size() / 2);
    if (incumbent_.needed() < hoped)
      incumbent_.bound_rest(std::max(hoped - 1, branch_briefly(kernel, kPasses * root_.size())));
    if (incumbent_.is_settled()) return true;
    if (incumbent_.needed() < hoped || !tuning_.rules.fixing) return false;
    root_ = std::move(kernel);
    return true;
  }

  void search_among_the_richest() {
    constexpr std::size_t kRangesPerRemoval = 3;
    constexpr std::size_t kMoreRanges = 10;
    constexpr std::size_t kLeastShrink = 4;  // A larger kernel is nearly as hard as the root.
    constexpr Work kPasses = 8;              // Over the root.
    Fixings fixings{.assignments = std::vector(root_.range_count(), Assignment::kept), .live_groups = {}};
    for (const Index range : most_profitable(root_, kRangesPerRemoval * root_.budget + kMoreRanges, counter_))
      fixings.assignments[range] = Assignment::open;
    const auto is_open = [&](Index range) { return fixings.assignments[range] == Assignment::open; };
    for (Index group = 0; group < root_.group_count(); ++group) {
      counter_.tick(1);
      if (root_.is_exposed(group, is_open)) fixings.live_groups.push_back(group);
    }
    Subproblem kernel;
    reducer_.apply(root_, fixings, kernel);
    search_locally(kernel, kernel.size());
    if (kLeastShrink * kernel.size() <= root_.size()) branch_briefly(kernel, kPasses * root_.size());
  }

  /// Keeps every set of `least` or more. `bound` is from the problem's last sweep, and reaches that.
  Subproblem fixed(const Subproblem& problem, const ProfitBound& bound, Units least) {
    Fixings fixings;
    Fixer(counter_).fix(problem, bound, least, fixings);
    Subproblem left;
    reducer_.apply(problem, fixings, left);
    return left;
  }

  void search_locally(const Subproblem& kernel, Work work) {
    if (kernel.budget == 0 || kernel.range_count() <= kernel.budget) return;
    const Incidence incidence(kernel, counter_);
    LocalSearch(kernel, incidence, incumbent_, counter_, seed_).run(work);
  }

  /// Returns a bound on the kernel's sets that are still worth finding.
  Units branch_briefly(const Subproblem& kernel, Work work) {
    Search search(kernel, lagrangian_bound(kernel, tuning_), incumbent_, counter_.clock(), tuning_,
                  tuning_.stack_bytes);
    search.start({.bound = incumbent_.bound(), .problem = kernel});
    for (search.allow(work); search.depth() > 0 && search.has_time();) search.step();
    incumbent_.take_from(search.incumbent);
    counter_.count(search.counter.work());
    return search.bound();
  }

  Subproblem& root_;
  Incumbent& incumbent_;
  WorkCounter& counter_;
  const Tuning& tuning_;
  std::uint64_t seed_;
  DualDescent descent_;
  Reducer reducer_;
};

}  // namespace

void presolve(Subproblem& root, Incumbent& incumbent, WorkCounter& counter, const Tuning& tuning,
              std::uint64_t seed) {
  const Units debug_value = root.value_of(tuning.debug_solution);
  Presolver(root, incumbent, counter, tuning, seed).run();
  check_debug_solution("the kernels", debug_value, incumbent.needed(),
                       std::min(incumbent.bound(), root.value_of(tuning.debug_solution)));
}

}  // namespace maxexposure::solver
