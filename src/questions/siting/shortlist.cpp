#include "questions/siting/shortlist.hpp"

#include <cmath>
#include <limits>
#include <string_view>
#include <tuple>

#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

constexpr double kUnknownTrip = std::numeric_limits<double>::infinity();

bool ranks_before(const Shortlist::Entry& a, const Shortlist::Entry& b) {
  return std::tie(a.figures, a.choice.changes) < std::tie(b.figures, b.choice.changes);
}

bool expose_alike(const Shortlist::Figures& a, const Shortlist::Figures& b) {
  return a.tier == b.tier && a.value == b.value;
}

bool trips_decide(const Shortlist::Figures& a, const Shortlist::Figures& b) {
  return expose_alike(a, b) && a.change_count == b.change_count && a.uncovered == b.uncovered;
}

}  // namespace

Shortlist::Shortlist(Weigher& weigher, const SitingContext& context, std::size_t wanted)
    : weigher_(weigher), context_(context), wanted_(wanted), ceiling_(weigher.rules().allowed()) {}

/// Figures that differ only by their rounding become the same, so that the next one decides.
double Shortlist::snapped(double figure) {
  const double margin = std::abs(figure) * kDecimalTolerance;
  const auto near = figures_.lower_bound(figure - margin);
  return near != figures_.end() && *near <= figure + margin ? *near : *figures_.insert(figure).first;
}

double Shortlist::snapped_weight(double weight) {
  return weigher_.rules().coverage().has_whole_weights() ? weight : snapped(weight);
}

std::size_t Shortlist::tier_of(std::size_t change_count) const {
  return weigher_.rules().form() == SitingForm::cover ? change_count : 0;
}

bool Shortlist::add(const WeighedChoice& choice) {
  if (!known_.insert(choice.changes).second) return false;
  const CoverFigures cover = weigher_.cover_after(choice.changes);
  Entry entry{.choice = choice,
              .figures = {.tier = tier_of(choice.changes.size()),
                          .value = snapped_weight(choice.value()),
                          .change_count = choice.changes.size(),
                          .uncovered = snapped_weight(cover.uncovered),
                          .trips = {kUnknownTrip, kUnknownTrip},
                          .lack_of_backup = -snapped_weight(cover.backup),
                          .cost = snapped(weigher_.rules().cost_of(choice.changes))}};
  weigher_.clock().counter().count(entries_.size() + choice.changes.size());
  entries_.insert(std::ranges::upper_bound(entries_, entry, ranks_before), std::move(entry));
  break_ties_by_trips(0);
  return true;
}

bool Shortlist::is_full() const {
  constexpr std::size_t kMostSpare = 1000;
  return entries_.size() >= wanted_ + kMostSpare;
}

double Shortlist::cutoff(std::size_t tier, bool with_ties) const {
  if (entries_.size() < wanted_) return ceiling_;
  const Figures& last = entries_[wanted_ - 1].figures;
  if (last.tier != tier) return last.tier > tier ? ceiling_ : -1;
  const SitingRules& rules = weigher_.rules();
  return std::min(ceiling_, with_ties ? rules.about(last.value) : rules.better_than(last.value));
}

void Shortlist::bound_all(std::size_t tier, double weight) {
  bounds_[tier].all = std::max(bounds_[tier].all, weight);
}

void Shortlist::bound_rest(std::size_t tier, double weight) {
  bounds_[tier].rest = std::max(bounds_[tier].rest, weight);
}

double Shortlist::bound_of_all(std::size_t tier) const {
  const auto bounds = bounds_.find(tier);
  return bounds == bounds_.end() ? 0 : bounds->second.all;
}

bool Shortlist::has_all_of(std::size_t tier) const {
  const auto bounds = bounds_.find(tier);
  return bounds != bounds_.end() && bounds->second.rest > weigher_.rules().allowed();
}

double Shortlist::bound_from(std::size_t place) const {
  const std::size_t tier = entries_[place].figures.tier;
  const auto bounds = bounds_.find(tier);
  if (bounds == bounds_.end()) return 0;
  double least = bounds->second.rest;
  for (; place < entries_.size() && entries_[place].figures.tier == tier; ++place)
    least = std::min(least, entries_[place].choice.exposed);
  return std::max(least, bounds->second.all);
}

std::optional<ChoiceTrips> Shortlist::trips_after(const Changes& changes) {
  // The solves may have used up their own grace.
  constexpr double kGraceSeconds = 0.6;
  SitingClock& clock = weigher_.clock();
  if (!context_.trips_without || clock.is_over(kGraceSeconds)) return std::nullopt;
  try {
    return context_.trips_without(weigher_.rules().absent_after(changes), [&](std::string_view, double) {
      if (clock.is_over(kGraceSeconds)) throw Stopped(Status::time_limit);
    });
  } catch (const Stopped&) {
    return std::nullopt;
  }
}

void Shortlist::find_trips(Entry& entry) {
  if (entry.trips) return;
  entry.trips = trips_after(entry.choice.changes);
  if (entry.trips)
    entry.figures.trips = {snapped_weight(entry.trips->unreached_weight),
                           snapped(entry.trips->mean.value_or(0))};
}

/// For the entries from this place on that tie with it.
void Shortlist::break_ties_by_trips(std::size_t place) {
  if (spare_trip_searches_ == 0) return;
  std::size_t end = place + 1;
  while (end < entries_.size() && trips_decide(entries_[place].figures, entries_[end].figures)) ++end;
  if (end == place + 1) return;
  for (; place < end && spare_trip_searches_ > 0 && !weigher_.clock().is_stopped(); ++place) {
    if (entries_[place].trips) continue;
    --spare_trip_searches_;
    find_trips(entries_[place]);
  }
  sort();
}

void Shortlist::sort() { std::ranges::sort(entries_, ranks_before); }

void Shortlist::finish() {
  if (!context_.trips_without) return;
  for (Entry& entry : std::span(entries_).first(listed().size())) find_trips(entry);
  break_ties_by_trips(listed().size() - 1);
  sort();
}

std::size_t Shortlist::tie_count() const {
  const auto is_tie = [&](const Entry& entry) { return expose_alike(entry.figures, entries_[0].figures); };
  return static_cast<std::size_t>(std::ranges::count_if(entries_, is_tie)) - 1;
}

Preference Shortlist::preference() const {
  if (tie_count() == 0) return Preference::none;
  const Figures& first = entries_[0].figures;
  const Figures& next = entries_[1].figures;
  if (first.change_count < next.change_count) return Preference::fewer_changes;
  if (first.uncovered < next.uncovered) return Preference::more_cover;
  if (entries_[1].trips && first.trips < next.trips) return Preference::shorter_trips;
  if (first.lack_of_backup != next.lack_of_backup)
    return first.lack_of_backup < next.lack_of_backup ? Preference::more_backup : Preference::none;
  return first.cost < next.cost ? Preference::lower_cost : Preference::none;
}

}  // namespace maxexposure::solver
