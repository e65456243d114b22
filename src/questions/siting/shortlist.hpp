// The choices that have been found, the best first, and what is proved of the rest.
//
// With `cover`, only choices with as many changes compete by their exposed weight. That number is a choice's
// **tier**. The other forms have one tier, which is 0.
#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "questions/siting/site.hpp"
#include "questions/siting/weigher.hpp"

namespace maxexposure::solver {

class Shortlist {
 public:
  /// What ranks a choice, in order. Less is better.
  struct Figures {
    std::size_t tier = 0;
    double value = 0;
    std::size_t change_count = 0;
    double uncovered = 0;
    std::pair<double, double> trips;  // The unreached weight and the mean. Infinite until they are known.
    double lack_of_backup = 0;
    double cost = 0;

    auto operator<=>(const Figures&) const = default;
  };
  struct Entry {
    WeighedChoice choice;
    Figures figures;
    std::optional<ChoiceTrips> trips = std::nullopt;
  };

  /// So many choices are wanted.
  Shortlist(Weigher& weigher, const SitingContext& context, std::size_t wanted);

  /// A trimmed choice. False if it is known.
  bool add(const WeighedChoice& choice);
  [[nodiscard]] bool has(const Changes& changes) const { return known_.contains(changes); }
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  /// As many of them as are wanted.
  [[nodiscard]] std::span<const Entry> listed() const {
    return std::span(entries_).first(std::min(wanted_, entries_.size()));
  }
  [[nodiscard]] std::size_t wanted() const { return wanted_; }
  [[nodiscard]] std::size_t tier_of(std::size_t change_count) const;
  /// Whether it is no use to look for more ties.
  [[nodiscard]] bool is_full() const;

  /// Only a choice of this tier that exposes so much or less is worth finding. It may be negative.
  [[nodiscard]] double cutoff(std::size_t tier, bool with_ties) const;
  /// No trimmed choice but that without changes exposes more.
  [[nodiscard]] double ceiling() const { return ceiling_; }
  void lower_ceiling(double weight) { ceiling_ = std::min(ceiling_, weight); }

  /// No choice of this tier exposes less; and none that is not on the list.
  void bound_all(std::size_t tier, double weight);
  void bound_rest(std::size_t tier, double weight);
  [[nodiscard]] double bound_of_all(std::size_t tier) const;
  /// Whether it has every choice of this tier that meets the target.
  [[nodiscard]] bool has_all_of(std::size_t tier) const;
  /// On the choices of an entry's tier, but for those before it.
  [[nodiscard]] double bound_from(std::size_t place) const;

  /// From now on, the trips of so many choices may be found only to break a tie.
  void allow_trip_searches(std::size_t count) { spare_trip_searches_ = context_.trips_without ? count : 0; }
  /// None without trips, or if there is no time.
  std::optional<ChoiceTrips> trips_after(const Changes& changes);
  /// Finds the trips of the wanted choices, which may change their order.
  void finish();
  [[nodiscard]] std::size_t tie_count() const;
  [[nodiscard]] Preference preference() const;

 private:
  struct Bounds {
    double all = 0;
    double rest = 0;
  };

  double snapped(double figure);
  double snapped_weight(double weight);
  void find_trips(Entry& entry);
  void break_ties_by_trips(std::size_t place);
  void sort();

  Weigher& weigher_;
  const SitingContext& context_;
  std::size_t wanted_;
  std::size_t spare_trip_searches_ = 0;
  double ceiling_;
  std::vector<Entry> entries_;
  std::set<Changes> known_;
  std::set<double> figures_;
  std::map<std::size_t, Bounds> bounds_;
};

}  // namespace maxexposure::solver
