#include "questions/siting/robust/examiner.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace maxexposure::solver::robust {
namespace {

struct Effort {
  int passes;
  /// It ends once the bound can rise by no more than this part of what it is short of the goal.
  double least_promise;
};
constexpr Effort kRootEffort = {.passes = 30, .least_promise = 0.15};
constexpr Effort kNodeEffort = {.passes = 4, .least_promise = 0.85};
constexpr int kStepsInPass = 12;

/// With more slots, the ranges overlap too much for the bound of a single scenario.
constexpr std::size_t kMostSlotsForSingles = 4;
/// The swaps get one part in so many of the work.
constexpr Work kPartsForSwaps = 10;
/// In one turn they may take this, or as much as all the work before it.
constexpr Work kAmpleSwapsWork = 100'000'000;

/// Whether new rows would be so much fewer that they pay.
bool has_shrunk(const Node& node, const Undecided& undecided) {
  constexpr double kPartLeft = 0.6;
  const auto left =
      std::ranges::count(undecided.ranges, Presence::free, [&](Index range) { return node.presence[range]; });
  return static_cast<double>(left) <= kPartLeft * static_cast<double>(undecided.ranges.size());
}

/// It favours a range that is selected in part, that bears on much, and that is one of few of its kind.
Index branch_of(const Node& node, const Undecided& undecided, const Relaxation& relaxation) {
  constexpr double kTieBreak = 1e-3;
  constexpr double kPastWhole = 1.1;
  const auto scarce_count = static_cast<double>(std::ranges::count(undecided.is_scarce, 1));
  const double other_count = static_cast<double>(undecided.ranges.size()) - scarce_count;
  return std::ranges::max(undecided.ranges, {}, [&](Index range) {
    if (node.presence[range] != Presence::free) return -1.0;
    const double amount = node.amounts[range];
    return (amount + kTieBreak) * (kPastWhole - amount) * std::sqrt(relaxation.stake_of(range)) /
           (undecided.is_scarce[range] != 0 ? scarce_count : other_count);
  });
}

}  // namespace

Examiner::Examiner(const Problem& problem, Referee& referee, const SelectionRun& run,
                   std::function<void()> report)
    : problem_(problem),
      referee_(referee),
      rules_(run.tuning.rules),
      counter_(run.counter),
      report_(std::move(report)),
      swaps_(problem, referee, run.counter),
      tally_(problem, run.counter),
      first_work_(run.counter.work()) {}

std::optional<Index> Examiner::examine(Node& node) {
  while (!referee_.rules_out(node.bound)) {
    const std::optional<Undecided> undecided = propagate(problem_, node);
    counter_.tick(32 * problem_.range_count());
    if (!undecided) break;
    if (undecided->ranges.empty()) {
      referee_.note(std::max(node.bound, referee_.offer(rounded(problem_, node))));
      break;
    }
    prune_scenarios(node);
    Relaxation relaxation(problem_, node, *undecided, memory_, counter_);
    const Verdict verdict = relax(node, *undecided, relaxation);
    relaxation.remember();
    if (verdict == Verdict::closed) break;
    if (verdict == Verdict::changed) continue;
    is_root_ = false;
    return branch_of(node, *undecided, relaxation);
  }
  return std::nullopt;
}

Examiner::Verdict Examiner::relax(Node& node, const Undecided& undecided, Relaxation& relaxation) {
  const Effort& effort = is_root_ ? kRootEffort : kNodeEffort;
  Tightener tightener(node, undecided, referee_, rules_.fixing);
  // A first value that is further under the node's bound than the goal is over it counts as a fall.
  double last = is_root_ ? -std::numeric_limits<double>::infinity() : 2 * node.bound - referee_.goal();
  std::size_t tried_singly = 0;
  for (int pass = 0; pass < effort.passes; ++pass) {
    if (!bound_singly(node, undecided, relaxation, tightener,
                      std::exchange(tried_singly, node.scenarios.size())))
      return Verdict::closed;
    if (has_shrunk(node, undecided)) return Verdict::changed;

    relaxation.run(kStepsInPass);
    const std::optional<double> value = tightener.by_prices(relaxation.bound());
    if (!value) return Verdict::closed;
    // A value that falls shows that the probabilities swing too far.
    if (*value < std::exchange(last, *value)) relaxation.damp();

    const double loss = add_attacks(node, undecided, relaxation);
    if (rules_.local_search && (is_root_ || pass == 0)) round(node, relaxation);
    report_();
    if (referee_.rules_out(node.bound)) return Verdict::closed;
    if (has_shrunk(node, undecided)) return Verdict::changed;
    if (referee_.is_done() || loss - *value < effort.least_promise * (referee_.goal() - *value)) break;
  }
  return Verdict::open;
}

bool Examiner::bound_singly(const Node& node, const Undecided& undecided, Relaxation& relaxation,
                            Tightener& tightener, std::size_t first) const {
  if (undecided.slots > kMostSlotsForSingles) return true;
  for (std::size_t i = first; i < node.scenarios.size(); ++i) {
    const LinearBound bound = relaxation.bound_by(i);
    const std::size_t draws = undecided.draws_beside(node.scenarios[i].attack.size(), problem_.k());
    if (!tightener.by_prices(bound)) return false;
    if (draws > 0 && draws < undecided.slots && !tightener.by_rank(bound, draws)) return false;
  }
  return true;
}

double Examiner::add_attacks(const Node& node, const Undecided& undecided, Relaxation& relaxation) {
  const std::vector<double> losses = relaxation.losses();
  const auto known = std::ranges::max_element(losses);
  if (problem_.targets().empty()) return *known;

  // Start from the worst scenario, with as many draws, with one fewer, and with one more.
  const Attack worst = node.scenarios[known - losses.begin()].attack;
  const std::size_t own_draws = undecided.draws_beside(worst.size(), problem_.k());
  const std::size_t most_draws = std::min(own_draws + 1, undecided.draws_beside(0, problem_.k()));
  double loss = *known;
  for (std::size_t draws = std::max<std::size_t>(own_draws, 1) - 1; draws <= most_draws; ++draws) {
    for (const Index range : problem_.free_ranges()) {
      constexpr double kAsGoodAsWhole = 0.99;
      const double amount =
          node.amounts[range] * (undecided.is_scarce[range] != 0 ? undecided.survival(draws) : 1);
      tally_.set(range, amount > kAsGoodAsWhole ? 1 : amount);
    }
    Attack attack = worst;
    const double weight = tally_.strengthen(attack, problem_.k() - draws);
    if (weight > *known && relaxation.add(attack)) loss = std::max(loss, weight);
  }
  return loss;
}

void Examiner::round(const Node& node, Relaxation& relaxation) {
  const std::vector<Index> ranges = rounded(problem_, node);
  referee_.offer(ranges);
  counter_.clock().end_grace();
  relaxation.add(referee_.last_attack());

  const Work before = counter_.work();
  if (!rules_.swaps || swaps_work_ * kPartsForSwaps > before - first_work_) return;
  swaps_.improve(ranges, std::max(kAmpleSwapsWork, before - first_work_));
  swaps_work_ += counter_.work() - before;
}

}  // namespace maxexposure::solver::robust
