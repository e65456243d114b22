#include "questions/siting/next_best.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <tuple>
#include <utility>

#include "model/exposure.hpp"
#include "questions/siting/trimming.hpp"

namespace maxexposure::solver {

NextBest::NextBest(Weigher& weigher, Shortlist& list, std::size_t q)
    : weigher_(weigher), rules_(weigher.rules()), list_(list), q_(q) {
  push({.bound = list.bound_of_all(list.tier_of(q))});
}

/// Of equals the newest goes first, as it has the fewest free ranges.
bool NextBest::comes_later(const Class& a, const Class& b) {
  return std::tie(a.bound, b.age) > std::tie(b.bound, a.age);
}

void NextBest::push(Class each) {
  each.age = pushed_++;
  heap_.push_back(std::move(each));
  std::ranges::push_heap(heap_, comes_later);
}

double NextBest::bound() const {
  return heap_.empty() ? given_up_ : std::min(given_up_, heap_.front().bound);
}

/// A gap lets a listed choice stand for a slightly better one. While the list has room, none stands for it.
double NextBest::gap_at(double cutoff) const { return cutoff < list_.ceiling() ? weigher_.options().gap : 0; }

bool NextBest::is_past(double bound, double cutoff) const { return bound * (1 + gap_at(cutoff)) > cutoff; }

bool NextBest::run(bool with_ties, Work end) {
  SitingClock& clock = weigher_.clock();
  while (!heap_.empty()) {
    const double cutoff = list_.cutoff(list_.tier_of(q_), with_ties);
    if (is_past(heap_.front().bound, cutoff)) break;
    if (clock.is_stopped() || clock.work() >= end || (with_ties && list_.is_full())) return false;
    std::ranges::pop_heap(heap_, comes_later);
    Class each = std::move(heap_.back());
    heap_.pop_back();

    std::vector<Index> made;
    std::vector<Index> barred;
    if (each.fork) {
      made = sorted_set(std::span(each.fork->made).first(each.made_count));
      barred = each.fork->barred;
      barred.push_back(each.fork->made[each.made_count]);
    }
    const Restriction restriction{.made = made, .barred = barred};
    if (each.best) {
      split(each, *each.best, restriction);
    } else if (const WeighedChoice* known =
                   best_known(restriction, rules_.about(each.bound * (1 + gap_at(cutoff))))) {
      split(each, *known, restriction);
    } else if (!search(std::move(each), restriction, cutoff, end - std::min(end, clock.work()))) {
      return false;
    }
  }
  return true;
}

/// The first on the list that is in the class, or that all of the class have as a part.
const WeighedChoice* NextBest::best_known(const Restriction& restriction, double cutoff) const {
  for (const Shortlist::Entry& entry : list_.entries()) {
    const Changes& changes = entry.choice.changes;
    if (entry.choice.value() > cutoff || entry.figures.tier > q_) continue;
    weigher_.clock().counter().count(restriction.made.size() + restriction.barred.size());
    const auto has = [&](Index range) { return std::ranges::binary_search(changes, range); };
    if (std::ranges::any_of(restriction.barred, has)) continue;
    if (std::ranges::includes(changes, restriction.made) || std::ranges::includes(restriction.made, changes))
      return &entry.choice;
  }
  return nullptr;
}

/// Puts the class back with a better bound, and perhaps its best choice. False if the time or the work is up.
bool NextBest::search(Class each, const Restriction& restriction, double cutoff, Work most_work) {
  const std::optional<Selection> selection = rules_.selection(q_, restriction);
  if (!selection) return true;
  const Work work_before = weigher_.clock().work();
  const WeighedChoice* const known = best_known(restriction, cutoff);
  std::span<const Index> near;
  if (each.fork) near = each.fork->choice;
  if (known != nullptr) near = known->changes;
  const Selected selected = weigher_.search(
      *selection, {.start = rules_.start_in(*selection, near), .cutoff = cutoff, .most_work = most_work},
      gap_at(cutoff));
  each.bound = std::max(each.bound, selected.lower_bound);

  const auto is_cut_short = [&] {
    return weigher_.clock().is_stopped() || weigher_.clock().work() - work_before >= most_work;
  };
  if (selected.upper_bound <= rules_.about(cutoff) && !weigher_.clock().is_stopped()) {
    WeighedChoice choice =
        weigher_.weigh(filled_up(weigher_, rules_.changes_of(*selection, selected.ranges), restriction.made));
    if (choice.is_proved && choice.value() <= list_.ceiling() && trim(weigher_, choice, most_work)) {
      list_.add(choice);
      if (selected.status == Status::optimal || !is_cut_short()) each.best = std::move(choice);
    }
  }
  const bool is_done = each.best || is_past(each.bound, cutoff);
  if (!is_done && !is_cut_short()) {
    // The solver's tolerance is too wide to tell.
    given_up_ = std::min(given_up_, each.bound);
    return true;
  }
  push(std::move(each));
  return is_done;
}

void NextBest::split(const Class& each, const WeighedChoice& best, const Restriction& restriction) {
  if (best.value() > rules_.about(each.bound) && can_grow(best.changes))
    given_up_ = std::min(given_up_, each.bound);

  // The first parts have the most free ranges, so they bar the changes that are missed most.
  CoverCounts& counts = weigher_.counts();
  counts.move_to(best.changes);
  std::vector<std::pair<RangeEffect, Index>> unforced;
  for (const Index range : best.changes) {
    if (std::ranges::binary_search(restriction.made, range)) continue;
    const auto [cover, backup] = counts.effect_of(range);
    const double sign = rules_.is_candidate(range) ? -1 : 1;
    unforced.emplace_back(RangeEffect{.cover = sign * cover, .backup = sign * backup}, range);
  }
  std::ranges::sort(unforced);

  const auto fork =
      std::make_shared<Fork>(Fork{.made = {restriction.made.begin(), restriction.made.end()},
                                  .barred = {restriction.barred.begin(), restriction.barred.end()},
                                  .choice = best.changes});
  for (const auto& [effect, range] : unforced) {
    push({.bound = each.bound, .fork = fork, .made_count = fork->made.size()});
    fork->made.push_back(range);
  }
}

/// Whether a choice with these changes and more may have to be listed.
bool NextBest::can_grow(const Changes& changes) const {
  if (rules_.form() == SitingForm::close || rules_.form() == SitingForm::cover) return false;
  const Cost room = rules_.room_after(changes);
  return rules_.opened_by(changes).size() < q_ && std::ranges::any_of(
                                                      rules_.candidates(),
                                                      [&](Index range) {
                                                        return rules_.price_of(range) <= room &&
                                                               !std::ranges::binary_search(changes, range);
                                                      });
}

}  // namespace maxexposure::solver
