// The selection that is best after its worst k losses, for any network.
//
// It is a branch and bound on the free ranges, in which a mixture of attacks bounds each node. It dives from
// the node with the least bound, so the bound rises as it goes. Each selection is in a node that waits, or is
// no better than one that is, or was forgotten with a bound that the referee has noted. So it can stop
// anywhere. It may visit every selection, and is slowest where many ranges are selected and many attacks are
// about as bad.
#include <algorithm>
#include <cstddef>
#include <limits>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "questions/siting/robust/examiner.hpp"
#include "questions/siting/selection.hpp"

namespace maxexposure::solver {
namespace robust {
namespace {

class Search {
 public:
  Search(const Selection& selection, const SelectionAim& aim, const SelectionRun& run)
      : run_(run),
        most_work_(aim.most_work),
        problem_(selection, run.options, run.counter),
        referee_(problem_, aim, run),
        examiner_(problem_, referee_, run, [this] { report(); }) {}

  Selected run() {
    try {
      start();
      while (!referee_.is_done() && take_next()) visit();
    } catch (const Stopped& stopped) {
      return referee_.result(least_bound(), stopped.status);
    }
    return referee_.result(least_bound(), Status::approximate);
  }

 private:
  void start() {
    Node& root = dive_.emplace_back(Node{.presence = problem_.selection().presence,
                                         .bound = problem_.hopeless_weight(),
                                         .amounts = std::vector<double>(problem_.range_count()),
                                         .scenarios = {}});
    referee_.start();
    root.scenarios.push_back({.attack = referee_.last_attack(), .probability = 1});
    root.bound = referee_.quick_loss(problem_.free_ranges());
    if (is_worth_covering()) start_from_covering(root);
    report();
  }

  [[nodiscard]] bool is_worth_covering() const {
    constexpr std::size_t kFewFreeRanges = 200;
    if (problem_.k() == 0 || problem_.coverage().has_needs() || referee_.is_done()) return false;
    return run_.tuning.eager || problem_.free_ranges().size() > kFewFreeRanges;
  }

  /// No loss exposes less than none, so a short search without losses gives a bound, and a fair selection.
  void start_from_covering(Node& root) {
    constexpr Work kUnits = 200;
    const Selected covering = select_covering(
        problem_.selection(), {.most_work = std::min(kUnits * run_.tuning.worker_work, most_work_ / 4)},
        {.options = run_.options, .tuning = run_.tuning, .counter = run_.counter});
    root.bound = std::max(root.bound, covering.lower_bound);
    referee_.offer(covering.ranges);
  }

  bool take_next() {
    if (dive_.empty() && !waiting_.empty())
      dive_.push_back(std::move(waiting_.extract(waiting_.begin()).mapped()));
    return !dive_.empty();
  }

  void visit() {
    run_.counter.count_node();
    if (const std::optional<Index> range = examiner_.examine(dive_.back())) {
      branch(*range);
    } else {
      dive_.pop_back();
    }
    report();
  }

  /// The dive goes on with the range. Once memory is short, it also keeps the node without it, to do next.
  void branch(Index range) {
    Node without = dive_.back();
    dive_.back().presence[range] = Presence::present;
    without.presence[range] = Presence::absent;
    if (run_.tuning.rules.dominance) leave_out_dominated(problem_, range, without);

    constexpr std::size_t kBytesOfScenarios = 1024;
    const std::size_t bytes =
        kBytesOfScenarios + problem_.range_count() * (sizeof(double) + sizeof(Presence));
    if (waiting_.size() * bytes < run_.tuning.stack_bytes) {
      const double bound = without.bound;
      waiting_.emplace(bound, std::move(without));
    } else {
      dive_.insert(dive_.end() - 1, std::move(without));
    }
  }

  [[nodiscard]] double least_bound() const {
    double least = waiting_.empty() ? std::numeric_limits<double>::infinity() : waiting_.begin()->first;
    for (const Node& node : dive_) least = std::min(least, node.bound);
    return least;
  }

  void report() const {
    if (run_.on_bounds) run_.on_bounds(referee_.lower_bound(least_bound()), referee_.upper_bound());
  }

  const SelectionRun& run_;
  Work most_work_;
  Problem problem_;
  Referee referee_;
  Examiner examiner_;
  std::vector<Node> dive_;               // The last is in hand.
  std::multimap<double, Node> waiting_;  // By their bounds.
};

}  // namespace
}  // namespace robust

Selected select_robustly(const Selection& selection, const SelectionAim& aim, const SelectionRun& run) {
  return robust::Search(selection, aim, run).run();
}

}  // namespace maxexposure::solver
