#include "solve/local_search.hpp"

#include <algorithm>

#include "solve/loads.hpp"

namespace maxexposure {

LocalSearch::LocalSearch(const Subproblem& problem, Incumbent& incumbent, Watch& watch, std::uint64_t seed)
    : problem_(problem),
      incumbent_(incumbent),
      watch_(watch),
      random_(seed),
      removal_(problem, watch),
      by_load_(most_loaded(problem, problem.range_count())),
      is_new_(problem.range_count()) {
  for (const std::size_t times : {1U, 2U, 4U}) peel_from(times * problem.budget);
}

void LocalSearch::run(std::uint64_t work) {
  const std::uint64_t end = watch_.work() + work;
  while (watch_.work() < end && !incumbent_.is_settled()) move();
}

void LocalSearch::peel_from(std::size_t count) {
  const Units before = removal_.value();
  flips_.clear();
  for (std::size_t i = 0; i < std::min(count, by_load_.size()); ++i) {
    if (!removal_.has(by_load_[i])) flip(by_load_[i]);
  }
  fit_budget(0);
  swap_while_better();
  if (removal_.value() < before) undo();
}

void LocalSearch::move() {
  constexpr double kHeat = 0.2;
  const Units before = removal_.value();
  flips_.clear();
  const auto members = removal_.members();
  if (random_.below(2) == 0) {
    add_groups_near(members[random_.below(members.size())]);
  } else {
    // Each doubling of the rank is about as likely, so rich places are tried most, and none is left out.
    std::size_t reach = std::min(2 * problem_.budget, by_load_.size());
    while (reach < by_load_.size() && random_.below(3) != 0) reach = std::min(2 * reach, by_load_.size());
    add_groups_near(by_load_[random_.below(reach)]);
  }
  fit_budget(random_.below(4) != 0 ? flips_.size() : 0);
  swap_while_better();

  const double mean_worth =
      static_cast<double>(before - problem_.gained) / static_cast<double>(problem_.budget);
  const double allowed = kHeat * mean_worth * random_.fraction() * random_.fraction();
  if (static_cast<double>(before - removal_.value()) > allowed) undo();
}

void LocalSearch::add_groups_near(Index range) {
  const std::size_t wanted = 1 + random_.below(1 + random_.below(problem_.budget));
  if (!removal_.has(range)) flip(range);
  for (std::size_t tries = 2 * wanted + 2; tries > 0 && flips_.size() < wanted; --tries) {
    const auto groups = removal_.groups_of(range);
    if (groups.empty()) break;
    for (const Index other : problem_.ranges_of(groups[random_.below(groups.size())])) {
      if (!removal_.has(other)) flip(other);
    }
    if (!flips_.empty()) range = flips_[random_.below(1 + random_.below(flips_.size()))];
  }
}

/// The first `spared` flips, which added ranges, are dropped last.
void LocalSearch::fit_budget(std::size_t spared) {
  for (std::size_t i = 0; i < spared; ++i) is_new_[flips_[i]] = 1;
  while (removal_.members().size() > problem_.budget) flip(least_worth());
  for (std::size_t i = 0; i < spared; ++i) is_new_[flips_[i]] = 0;
}

void LocalSearch::swap_while_better() {
  while (true) {
    incumbent_.offer(removal_.value(), [&] { return problem_.removed_with(removal_.members()); });
    const Index added = removal_.best_outside();
    if (removal_.worth(added) == 0) return;
    flip(added);
    const Index dropped = least_worth();
    const bool is_better = removal_.worth(dropped) < removal_.worth(added);
    flip(is_better ? dropped : added);
    if (!is_better) {
      flips_.resize(flips_.size() - 2);
      return;
    }
  }
}

Index LocalSearch::least_worth() {
  constexpr Units kSpared = Units{1} << 62U;
  watch_.tick(removal_.members().size());
  return std::ranges::min(removal_.members(), {}, [&](Index range) {
    return removal_.worth(range) + (is_new_[range] != 0 ? kSpared : 0);
  });
}

void LocalSearch::flip(Index range) {
  removal_.flip(range);
  flips_.push_back(range);
}

void LocalSearch::undo() {
  for (std::size_t i = flips_.size(); i > 0; --i) removal_.flip(flips_[i - 1]);
}

}  // namespace maxexposure
