#include "questions/siting/robust/swaps.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <utility>

namespace maxexposure::solver::robust {
namespace {

constexpr std::size_t kEntriesTried = 4;
/// A smaller relative gain may be the drift of a running sum.
constexpr double kLeastGain = 1e-10;

}  // namespace

Swaps::Swaps(const Problem& problem, Referee& referee, WorkCounter& counter)
    : problem_(problem),
      referee_(referee),
      counter_(counter),
      tally_(problem, counter),
      room_(problem),
      lacks_(problem.group_count()),
      is_gone_(problem.range_count()),
      savings_(problem.range_count()) {}

void Swaps::improve(const std::vector<Index>& ranges, Work most_work) {
  until_ = counter_.work() + most_work;
  tally_.select(ranges);
  room_ = Room(problem_);
  for (const Index range : ranges) room_.take(range);
  // An exact solve may find an attack that the estimates missed, and then it is worth going on.
  constexpr int kMostDescents = 32;
  for (int descent = 0; descent < kMostDescents && has_work_left(); ++descent) {
    descend();
    std::vector<Index> found;
    std::ranges::copy_if(problem_.free_ranges(), std::back_inserter(found),
                         [&](Index range) { return tally_.is_selected(range); });
    if (referee_.is_hopeless(loss_) || referee_.offer(found) <= loss_ * (1 + kLeastGain)) return;
  }
}

bool Swaps::has_work_left() const { return counter_.work() < until_ && !referee_.is_done(); }

void Swaps::descend() {
  referee_.estimate(tally_, problem_.coverage().total_weight());
  face_attack(tally_.recount(referee_.last_attack()));
  constexpr int kMostSweeps = 20;
  bool has_moved = true;
  for (int sweep = 0; sweep < kMostSweeps && has_moved; ++sweep) {
    has_moved = false;
    while (has_work_left() && try_moves(std::nullopt)) has_moved = true;
    for (const Index range : problem_.free_ranges()) {
      if (tally_.is_selected(range) && has_work_left() && try_moves(range)) has_moved = true;
    }
  }
}

void Swaps::face_attack(double loss) {
  loss_ = loss;
  for (const Index target : referee_.last_attack()) tally_.remove(target);
  for (const Index range : problem_.free_ranges()) is_gone_[range] = static_cast<char>(tally_.is_gone(range));
  for (Index group = 0; group < lacks_.size(); ++group) lacks_[group] = tally_.lack_of(group);
  for (const Index target : referee_.last_attack()) tally_.put_back(target);
  std::ranges::fill(savings_, 0);
  for (Index group = 0; group < lacks_.size(); ++group)
    credit(group, lacks_[group], problem_.weight_of(group), savings_);
  counter_.tick(2 * lacks_.size() + savings_.size());
}

void Swaps::credit(Index group, Lack lack, double weight, std::vector<double>& savings) const {
  if (lack <= 0) return;
  for (const Index range : problem_.ranges_of(group)) {
    if (Lack{problem_.supply_of(range)} >= lack) savings[range] += weight;
  }
  counter_.count(problem_.ranges_of(group).size());
}

std::vector<Index> Swaps::promising_entries(std::optional<Index> leaving) {
  std::vector<double> savings = savings_;
  double harm = 0;
  if (leaving && is_gone_[*leaving] == 0) {
    for (const Index group : problem_.groups_of(*leaving)) {
      const double weight = problem_.weight_of(group);
      const Lack lack = lacks_[group] + problem_.supply_of(*leaving);
      if (lack > 0 && lacks_[group] <= 0) harm += weight;
      credit(group, lacks_[group], -weight, savings);
      credit(group, lack, weight, savings);
    }
  }
  std::vector<std::pair<double, Index>> order;
  for (const Index range : problem_.free_ranges()) {
    const bool helps = savings[range] - harm > kLeastGain * loss_ && is_gone_[range] == 0;
    if (helps && !tally_.is_selected(range) && room_.fits(range)) order.emplace_back(-savings[range], range);
  }
  counter_.tick(savings.size());
  const std::size_t count = std::min(order.size(), kEntriesTried);
  std::ranges::partial_sort(order, order.begin() + static_cast<std::ptrdiff_t>(count));
  std::vector<Index> entries(count);
  for (std::size_t i = 0; i < count; ++i) entries[i] = order[i].second;
  return entries;
}

bool Swaps::try_moves(std::optional<Index> leaving) {
  if (leaving) room_.give_back(*leaving);
  const double enough = loss_ * (1 - kLeastGain);
  for (const Index entry : promising_entries(leaving)) {
    if (leaving) tally_.set(*leaving, 0);
    tally_.set(entry, 1);
    if (referee_.estimate(tally_, enough) < enough) {
      room_.take(entry);
      face_attack(tally_.recount(referee_.last_attack()));
      return true;
    }
    tally_.set(entry, 0);
  }
  if (leaving) {
    tally_.set(*leaving, 1);
    room_.take(*leaving);
  }
  return false;
}

}  // namespace maxexposure::solver::robust
