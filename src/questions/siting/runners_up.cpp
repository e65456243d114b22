#include "questions/siting/runners_up.hpp"

#include <algorithm>
#include <cstddef>

#include "questions/siting/neighbours.hpp"
#include "questions/siting/next_best.hpp"

namespace maxexposure::solver {
namespace {

/// With so few ranges a search is quick, and a planner would want to know of every tie.
bool is_small_town(const SitingRules& rules, const SitingOptions& siting) {
  constexpr std::size_t kMostRanges = 64;
  const std::size_t unbuilt = siting.candidates.size() - rules.candidates().size();
  return rules.coverage().first_asset() - unbuilt <= kMostRanges;
}

class Ranking {
 public:
  /// `spare` is the work for all but the proof of cases.
  Ranking(Weigher& weigher, Shortlist& list, bool has_cases, Work spare)
      : weigher_(weigher), list_(list), has_cases_(has_cases), spare_(spare) {}

  /// Among the choices for this q. False if the time or the work ends first.
  bool rank(std::size_t q) {
    NextBest next(weigher_, list_, q);
    const bool is_proved = has_cases_ && next.prove();
    const bool has_all_ties = find_ties(next);
    list_.bound_rest(list_.tier_of(q), next.bound());
    return is_proved || has_all_ties;
  }

  /// Where too few choices meet the target with the fewest candidates, larger ones follow. A search among
  /// those of any size tells where to end.
  void rank_tiers(std::size_t fewest) {
    if (!rank(fewest)) return;
    if (list_.entries().size() < list_.wanted()) {
      NextBest any(weigher_, list_, weigher_.rules().q());
      if (!(has_cases_ ? any.prove() : find_ties(any))) return;
    }
    std::size_t tier = fewest + 1;
    while (tier <= list_.listed().back().figures.tier && rank(tier)) ++tier;
  }

 private:
  bool find_ties(NextBest& next) {
    const Work start = weigher_.clock().work();
    const bool is_done = next.find_ties(start + spare_);
    spare_ -= std::min(spare_, weigher_.clock().work() - start);
    return is_done;
  }

  Weigher& weigher_;
  Shortlist& list_;
  bool has_cases_;
  Work spare_;
};

}  // namespace

void list_runners_up(Weigher& weigher, Shortlist& list, const SitingOptions& siting,
                     const SitingContext& context, Work main) {
  constexpr std::size_t kFewTripSearches = 8;
  constexpr Work kPartOfMain = 16;
  constexpr Work kUnitsOfSmallTown = 50;
  constexpr Work kPassesOfSearch = 16;

  const bool is_small = is_small_town(weigher.rules(), siting);
  list.allow_trip_searches(std::max(is_small ? context.quick_trip_searches : 0, kFewTripSearches));
  const Work unit = weigher.tuning().worker_work;
  const Work share =
      (main / kPartOfMain + (is_small ? kUnitsOfSmallTown * unit : unit / 4)) * siting.cases.value_or(1);
  list_neighbours(weigher, list, share);

  // A proof takes a search for each change, and is not begun where it cannot end.
  const std::size_t change_count = list.entries()[0].choice.changes.size();
  const Work search_work = kPassesOfSearch * weigher.counts().size() + main / kPartOfMain / 2;
  const bool is_too_long = change_count * search_work > share;
  if (is_too_long && !is_small && !siting.cases) return;
  Ranking ranking(weigher, list, siting.cases.has_value(), share);
  if (siting.cover) return ranking.rank_tiers(change_count);
  ranking.rank(weigher.rules().q());
}

}  // namespace maxexposure::solver
