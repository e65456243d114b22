#include "answers/siting_changes.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <span>

#include "model/exposure.hpp"
#include "questions/siting/rules.hpp"

namespace maxexposure {
namespace {

/// A move needs only the costs of the candidates. Where no other range has one, they are not known.
bool are_closures_priced(const Siting& siting) {
  const std::vector<double>& costs = siting.asked.costs;
  if (siting.asked.close) return !costs.empty();
  for (Index range = 0; range < costs.size(); ++range) {
    if (costs[range] > 0 && !std::ranges::binary_search(siting.asked.candidates, range)) return true;
  }
  return false;
}

}  // namespace

std::vector<SiteChange> changes_of(const Siting& siting, const SiteChoice& choice) {
  std::vector<SiteChange> changes;
  const auto add = [&](std::span<const Index> ranges, bool is_opening, std::span<const double> worth,
                       bool is_priced) {
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      SiteChange& change = changes.emplace_back(SiteChange{.range = ranges[i], .is_opening = is_opening});
      if (worth.size() == ranges.size()) change.worth = worth[i];
      if (is_priced) change.cost = siting.asked.costs.at(ranges[i]);
    }
  };
  add(choice.opened, true, choice.opened_worth, !siting.asked.costs.empty());
  add(choice.closed, false, choice.closed_worth, are_closures_priced(siting));
  return changes;
}

std::vector<Index> absent_under(const Siting& siting, const SiteChoice& choice) {
  std::vector<Index> absent = choice.closed;
  std::ranges::set_difference(siting.asked.candidates, choice.opened, std::back_inserter(absent));
  return sorted_set(absent);
}

bool tells_trips(const Siting& siting) {
  return siting.before.mean_travel.has_value() || siting.before.unreached_weight > 0;
}

bool meets_cover(const Coverage& coverage, const Siting& siting, const SiteChoice& choice) {
  if (!siting.asked.cover || choice.result.status == Status::infeasible) return false;
  return solver::meets_target(coverage, *siting.asked.cover, choice.result);
}

}  // namespace maxexposure
