// Where to add, close or move: finds the best choice and those next to it, and recounts them.
#include "questions/siting/site.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "model/exposure.hpp"
#include "model/precision.hpp"
#include "questions/siting/checks.hpp"
#include "questions/siting/choice_figures.hpp"
#include "questions/siting/fewest.hpp"
#include "questions/siting/runners_up.hpp"
#include "questions/siting/shortlist.hpp"
#include "questions/siting/trimming.hpp"
#include "solve/run.hpp"
#include "support/text.hpp"

namespace maxexposure::solver {
namespace {

constexpr std::size_t kUsualChoices = 3;

void tell_trips(const std::optional<ChoiceTrips>& trips, SiteChoice& choice) {
  if (!trips) return;
  choice.mean_travel = trips->mean;
  choice.p90_travel = trips->p90;
  choice.unreached_weight = trips->unreached_weight;
}

class SitingSearch {
 public:
  SitingSearch(const SitingRules& rules, const SitingOptions& siting, const SolveOptions& options,
               const Tuning& tuning, const SitingContext& context)
      : rules_(rules),
        siting_(siting),
        options_(options),
        context_(context),
        clock_(options, tuning),
        weigher_(rules, options, tuning, clock_),
        list_(weigher_, context, siting.cases.value_or(kUsualChoices)) {}

  void run(Siting& found) {
    clock_.show(0, siting_.cover ? static_cast<double>(rules_.candidates().size())
                                 : rules_.coverage().total_weight());
    const std::optional<ChoiceTrips> trips_before = list_.trips_after({});
    weigher_.weigh_before();
    const Work work_before = clock_.work();
    const bool has_others = siting_.cover ? find_by_target() : find_best();
    if (has_others) list_runners_up(weigher_, list_, siting_, context_, clock_.work() - work_before);
    list_.finish();
    const bool was_stopped = clock_.why_stopped().has_value();
    conclude(found);
    note_unfinished_work(found, was_stopped);
    tell_trips(trips_before, found.before);
  }

 private:
  /// This and the next are false where no other choice is to be listed.
  bool find_best() {
    const std::optional<Selection> selection = rules_.selection(rules_.q());
    if (!selection) return false;
    const bool may_stay = rules_.form() != SitingForm::close;
    const std::vector<Index> start = may_stay ? rules_.start_in(*selection, {}) : std::vector<Index>{};
    const Selected selected = weigher_.search(*selection, {.start = start}, options_.gap,
                                              [&](double lower, double upper) { clock_.show(lower, upper); });
    clock_.show(selected.lower_bound, selected.upper_bound);
    list_.bound_all(0, selected.lower_bound);

    Changes changes = filled_up(weigher_, rules_.changes_of(*selection, selected.ranges));
    if (options_.k == 0) changes = with_more_backup(weigher_, changes);
    WeighedChoice best = weigher_.weigh(changes);
    best.bound_by(selected.upper_bound);
    is_trimmed_ = trim(weigher_, best);
    if (may_stay) {
      const WeighedChoice unchanged = weigher_.weigh({});
      list_.add(unchanged);
      list_.lower_ceiling(rules_.better_than(unchanged.value()));
      if (unchanged.value() <= best.value()) return is_trimmed_;
    }
    list_.add(best);
    return is_trimmed_;
  }

  bool find_by_target() {
    const FewestFound fewest = find_fewest(weigher_);
    list_.add(fewest.choice);
    list_.bound_all(fewest.choice.changes.size(), fewest.lower_bound);
    is_trimmed_ = fewest.is_trimmed;
    if (!fewest.is_beyond_reach) least_ = fewest.least;
    return is_trimmed_ && fewest.choice.value() <= rules_.allowed() && !fewest.choice.changes.empty();
  }

  void conclude(Siting& found) {
    std::vector<WeighedChoice> listed = {weigher_.weigh({})};
    for (const Shortlist::Entry& entry : list_.listed()) listed.push_back(entry.choice);
    found.choices = recount_choices(weigher_, listed);
    found.before = std::move(found.choices[0]);
    found.choices.erase(found.choices.begin());
    found.before.result.status = listed[0].is_proved ? Status::optimal : unproved();
    if (!siting_.costs.empty()) found.before.cost = 0;
    for (std::size_t place = 0; place < found.choices.size(); ++place) {
      SiteChoice& choice = found.choices[place];
      const double bound = std::max(list_.bound_from(place), rules_.coverage().already_exposed_weight());
      choice.result.lower_bound = std::min(bound, choice.result.upper_bound.value_or(bound));
      choice.result.status = status_of(choice, place);
      if (!siting_.costs.empty()) choice.cost = rules_.cost_of(choice.opened);
      tell_trips(list_.entries()[place].trips, choice);
    }
    // To do nothing is on the list from the start, and is no runner-up for want of a better one.
    const SiteChoice& last = found.choices.back();
    const bool is_filler = last.opened.empty() && last.closed.empty() && last.result.status == unproved();
    if (is_filler && found.choices.size() > 1) found.choices.pop_back();
    tell_worths(listed[1], found.choices[0]);
    found.tie_count = list_.tie_count();
    found.preference = list_.preference();
    found.q_lower_bound = least_;
    const double seconds = clock_.seconds();
    const auto record_run = [&](Result& result) {
      result.seconds = seconds;
      record_search(result, options_, clock_.counter().all_nodes());
    };
    record_run(found.before.result);
    for (SiteChoice& choice : found.choices) record_run(choice.result);
  }

  /// A stop that comes after the search can still shorten the recount.
  void note_unfinished_work(Siting& found, bool was_search_stopped) const {
    const Status status = found.choices[0].result.status;
    const bool is_unfinished = clock_.why_stopped()
                                   ? status != Status::infeasible
                                   : found.choices.back().result.status == Status::approximate;
    if (is_unfinished && siting_.cases && found.choices.size() < *siting_.cases) {
      found.notes.push_back(
          fmt::format("the search ended early with {} of the {} cases listed; there may be more",
                      readable(static_cast<double>(found.choices.size())),
                      readable(static_cast<double>(*siting_.cases))));
    }
    if (was_search_stopped && status == Status::optimal && found.tie_count > 0) {
      found.notes.emplace_back(
          "the run was cut short while it compared choices that tie, so a longer one may prefer another that "
          "leaves as much exposed");
    }
  }

  void tell_worths(const WeighedChoice& weighed, SiteChoice& choice) {
    std::optional opened = weigher_.worths_of(weighed, choice.opened);
    std::optional closed = weigher_.worths_of(weighed, choice.closed);
    if (!opened || !closed) return;
    choice.opened_worth = std::move(*opened);
    choice.closed_worth = std::move(*closed);
  }

  [[nodiscard]] Status unproved() const { return clock_.why_stopped().value_or(Status::approximate); }

  /// By the recount.
  [[nodiscard]] Status status_of(const SiteChoice& choice, std::size_t place) const {
    const double upper = choice.result.upper_bound.value_or(choice.result.total_weight);
    const double lower = choice.result.lower_bound.value_or(0) * (1 + tolerance_of(rules_.coverage()));
    if (siting_.cover) {
      if (!least_) return Status::infeasible;
      if (!meets_target(rules_.coverage(), *siting_.cover, choice.result)) return unproved();
      std::size_t tier = *least_;
      while (place > 0 && tier < choice.opened.size() && list_.has_all_of(tier)) ++tier;
      if (tier < choice.opened.size()) return unproved();
      if (place == 0) return Status::optimal;
    }
    if (!is_trimmed_ && !siting_.cover) return unproved();
    if (upper <= lower) return Status::optimal;
    if (options_.gap > 0 && upper <= lower * (1 + options_.gap)) return Status::gap_limit;
    return unproved();
  }

  const SitingRules& rules_;
  const SitingOptions& siting_;
  const SolveOptions& options_;
  const SitingContext& context_;
  SitingClock clock_;
  Weigher weigher_;
  Shortlist list_;
  bool is_trimmed_ = true;            // Of the first choice that was found.
  std::optional<std::size_t> least_;  // No fewer candidates meet a target that is within reach.
};

/// Closures build nothing, so what a candidate depends on may close. None if no candidate depends on any.
std::optional<Coverage> without_candidates_causes(const Coverage& coverage,
                                                  std::span<const Index> candidates) {
  std::vector<Dependency> kept(coverage.dependencies().begin(), coverage.dependencies().end());
  const auto is_unbuilt = [&](const Dependency& each) {
    return std::ranges::binary_search(candidates, each.range);
  };
  if (std::erase_if(kept, is_unbuilt) == 0) return std::nullopt;
  return coverage.with_causes(coverage.asset_count(), kept, coverage.losable());
}

}  // namespace

Siting site(const Coverage& coverage, const SitingOptions& siting, const SolveOptions& options,
            const Tuning& tuning, const SitingContext& context) {
  Siting found{.asked = siting};
  found.asked.candidates = sorted_set(siting.candidates);
  check_siting(coverage, found.asked, options, context);
  const std::optional<Coverage> unlinked =
      siting.close ? without_candidates_causes(coverage, found.asked.candidates) : std::nullopt;
  const SitingRules rules(unlinked ? *unlinked : coverage, found.asked, options, context.failed);
  found.notes = check_changes(rules, found.asked, context);
  SitingSearch(rules, found.asked, options, tuning, context).run(found);
  return found;
}

}  // namespace maxexposure::solver

namespace maxexposure {

Siting site(const Coverage& coverage, const SitingOptions& siting, const SolveOptions& options) {
  return solver::site(coverage, siting, options, {});
}

}  // namespace maxexposure
