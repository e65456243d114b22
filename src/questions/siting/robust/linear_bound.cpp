#include "questions/siting/robust/linear_bound.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <utility>

namespace maxexposure::solver::robust {

double Tightener::surplus_of(const LinearBound& bound, Index range) const {
  double surplus = bound.profits[range];
  for (std::size_t i = 0; i < bound.prices.size(); ++i)
    surplus -= bound.prices[i] * undecided_.loads[i][range];
  return surplus;
}

/// Takes the ranges by their surplus for their load. The one that passes this part of the limit sets its
/// price.
void Tightener::reprice(LinearBound& bound, std::size_t limit, double part) const {
  bound.prices[limit] = 0;
  std::vector<std::pair<double, double>> rates;
  for (const Index range : undecided_.ranges) {
    const double load = undecided_.loads[limit][range];
    const double surplus = surplus_of(bound, range);
    if (load > 0 && surplus > 0) rates.emplace_back(surplus / load, load);
  }
  std::ranges::make_heap(rates);
  for (; !rates.empty(); rates.pop_back()) {
    std::ranges::pop_heap(rates);
    part -= rates.back().second;
    if (part >= 0) continue;
    bound.prices[limit] = rates.back().first;
    return;
  }
}

double Tightener::margin_of(const LinearBound& bound) const {
  double magnitude = bound.magnitude;
  for (const double price : bound.prices) magnitude += 2 * price;
  for (const Index range : undecided_.ranges) magnitude += 2 * bound.profits[range];
  constexpr std::size_t kOwnRoundings = 32;
  const auto roundings = static_cast<double>(bound.roundings + undecided_.ranges.size() + kOwnRoundings);
  using Limits = std::numeric_limits<double>;
  return roundings * (magnitude * Limits::epsilon() + Limits::min());
}

bool Tightener::raise_to(double value) {
  node_.bound = std::max(node_.bound, value);
  return !referee_.rules_out(node_.bound);
}

bool Tightener::fix(Index range, Presence presence, double bound) {
  if (!fixes_ || node_.presence[range] == presence || !referee_.rules_out(bound)) return true;
  return std::exchange(node_.presence[range], presence) == Presence::free;
}

std::optional<double> Tightener::by_prices(LinearBound bound) {
  // Where the best ranges just fill a limit, the price may be that of the next or of the last. The first
  // selects more ranges, and the second leaves out more.
  constexpr double kNudge = 1e-9;
  double best = -std::numeric_limits<double>::infinity();
  for (const double part : {1 + kNudge, 1 - kNudge}) {
    for (std::size_t limit = 0; limit < bound.prices.size(); ++limit) reprice(bound, limit, part);
    double value = bound.constant - margin_of(bound);
    for (const double price : bound.prices) value -= price;
    for (const Index range : undecided_.ranges) value -= std::max(0.0, surplus_of(bound, range));
    if (!std::isfinite(value)) break;
    if (!raise_to(value)) return std::nullopt;
    best = std::max(best, value);
    for (const Index range : undecided_.ranges) {
      const double surplus = surplus_of(bound, range);
      if (!fix(range, surplus > 0 ? Presence::present : Presence::absent, value + std::abs(surplus)))
        return std::nullopt;
    }
  }
  return best;
}

bool Tightener::by_rank(LinearBound bound, std::size_t draws) {
  bound.prices.clear();
  std::vector<double> ranked(undecided_.slots);  // A slot may stay empty.
  double value = bound.constant;
  for (const Index range : undecided_.ranges) {
    if (node_.presence[range] == Presence::absent) continue;
    if (undecided_.is_scarce[range] != 0) {
      bound.profits[range] /= undecided_.survival(draws);
      ranked.push_back(bound.profits[range]);
    } else {
      value -= bound.profits[range];
    }
  }
  std::ranges::partial_sort(ranked, ranked.begin() + static_cast<std::ptrdiff_t>(undecided_.slots),
                            std::greater());
  for (std::size_t rank = draws; rank < undecided_.slots; ++rank) value -= ranked[rank];
  value -= margin_of(bound);
  if (!raise_to(value)) return false;
  // A range outside the best would take the last of their slots.
  const double last = ranked[undecided_.slots - 1];
  return std::ranges::all_of(undecided_.ranges, [&](Index range) {
    return undecided_.is_scarce[range] == 0 ||
           fix(range, Presence::absent, value + last - bound.profits[range]);
  });
}

}  // namespace maxexposure::solver::robust
