#include "questions/siting/robust/tally.hpp"

#include <algorithm>
#include <limits>

#include "support/sum.hpp"

namespace maxexposure::solver::robust {

Tally::Tally(const Problem& problem, WorkCounter& counter)
    : problem_(problem),
      counter_(counter),
      walk_(problem.graph()),
      amounts_(problem.range_count()),
      hits_(problem.range_count()),
      levels_(problem.group_count()),
      exposed_(problem.hopeless_weight()) {
  for (Index group = 0; group < levels_.size(); ++group) {
    levels_[group].lack = problem.need_of(group);
    exposed_ += problem.weight_of(group);
  }
  for (Index range = 0; range < amounts_.size(); ++range) {
    if (problem.selection().presence[range] == Presence::present) set(range, 1);
  }
}

double Tally::exposed_share(const Level& level) {
  if (level.lack <= 0) return 0;
  return std::max(0.0, 1 - level.part / static_cast<double>(level.lack));
}

Tally::Level Tally::supply_of(Index range) const {
  const Supply supply = problem_.supply_of(range);
  if (amounts_[range] == 1) return {.lack = supply, .part = 0};
  return {.lack = 0, .part = amounts_[range] * supply};
}

void Tally::shift(Index range, int sign) {
  if (amounts_[range] == 0) return;
  const Level supply = supply_of(range);
  double change = 0;
  for (const Index group : problem_.groups_of(range)) {
    Level& level = levels_[group];
    const double before = exposed_share(level);
    level.lack -= sign * supply.lack;
    level.part += sign * supply.part;
    change += problem_.weight_of(group) * (exposed_share(level) - before);
  }
  exposed_ += change;
  counter_.count(2 * problem_.groups_of(range).size());
}

void Tally::set(Index range, double amount) {
  if (amount == amounts_[range]) return;
  if (!is_gone(range)) shift(range, -1);
  amounts_[range] = amount;
  if (!is_gone(range)) shift(range, 1);
}

void Tally::select(std::span<const Index> ranges) {
  const std::vector<char> is_in = flags_of(problem_.coverage(), ranges);
  for (const Index range : problem_.free_ranges()) set(range, is_in[range]);
  counter_.tick(is_in.size());
}

void Tally::remove(Index target) {
  for (const Index range : walk_.with_dependants(target)) {
    if (hits_[range]++ == 0) shift(range, -1);
  }
}

void Tally::put_back(Index target) {
  for (const Index range : walk_.with_dependants(target)) {
    if (--hits_[range] == 0) shift(range, 1);
  }
}

double Tally::exposed_by(const Attack& attack) {
  for (const Index target : attack) remove(target);
  const double weight = exposed_;
  for (const Index target : attack) put_back(target);
  return weight;
}

double Tally::recount(const Attack& attack) {
  for (const Index target : attack) remove(target);
  Sum sum;
  sum.add(problem_.hopeless_weight());
  for (Index group = 0; group < levels_.size(); ++group) {
    if (levels_[group].lack > 0) sum.add(problem_.weight_of(group) * exposed_share(levels_[group]));
  }
  exposed_ = sum.value();
  for (const Index target : attack) put_back(target);
  counter_.tick(levels_.size());
  return sum.value();
}

double Tally::gain_of(Index target) {
  if (!problem_.graph().dependants_of(target).empty()) {
    const double before = exposed_;
    return exposed_by({target}) - before;
  }
  if (amounts_[target] == 0) return 0;
  const Level supply = supply_of(target);
  double gain = 0;
  for (const Index group : problem_.groups_of(target)) {
    const Level& level = levels_[group];
    const Level after{.lack = level.lack + supply.lack, .part = level.part - supply.part};
    if (after.lack > 0) gain += problem_.weight_of(group) * (exposed_share(after) - exposed_share(level));
  }
  counter_.count(problem_.groups_of(target).size());
  return gain;
}

Tally::Removal Tally::best_removal() {
  Removal best;
  for (const Index target : problem_.targets()) {
    const double gain = is_gone(target) ? 0 : gain_of(target);
    if (gain > best.gain) best = {.target = target, .gain = gain};
  }
  counter_.tick(problem_.targets().size());
  return best;
}

void Tally::drop_weakest(Attack& attack) {
  Removal weakest{.target = attack.front(), .gain = std::numeric_limits<double>::infinity()};
  for (const Index target : attack) {
    put_back(target);
    const double before = exposed_;
    remove(target);
    if (exposed_ - before < weakest.gain) weakest = {.target = target, .gain = exposed_ - before};
  }
  put_back(weakest.target);
  std::erase(attack, weakest.target);
}

double Tally::strengthen(Attack& attack, std::size_t size) {
  for (const Index target : attack) remove(target);
  while (attack.size() > size) drop_weakest(attack);
  // Each step frees the oldest removal, if there is no room, and makes the best one.
  std::size_t unchanged = 0;
  for (std::size_t step = 0; step < 4 * size && unchanged < size; ++step) {
    const bool is_full = attack.size() == size;
    const Index oldest = is_full ? attack.front() : 0;
    if (is_full) {
      put_back(oldest);
      attack.erase(attack.begin());
    }
    const Removal best = best_removal();
    if (best.gain == 0) break;
    remove(best.target);
    attack.push_back(best.target);
    unchanged = is_full && best.target == oldest ? unchanged + 1 : 1;
  }
  const double weight = exposed_;
  for (const Index target : attack) put_back(target);
  std::ranges::sort(attack);
  return weight;
}

}  // namespace maxexposure::solver::robust
