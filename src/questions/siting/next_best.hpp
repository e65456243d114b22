// The best choices in order, by Lawler's partition (Management Science, 1972).
//
// A **class** is the choices that make some changes and do not make some others. Once its best selection is
// trimmed to a choice, any choice of the class with all of those changes has a part that does as well. Each
// other lacks a first one of them, and that splits the rest of the class. So each listed choice takes up to
// one search for each of its changes. Most end early, at the cutoff that the list gives.
#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "questions/siting/shortlist.hpp"
#include "questions/siting/weigher.hpp"

namespace maxexposure::solver {

class NextBest {
 public:
  /// Among the choices for this number in place of the rules' `q`.
  NextBest(Weigher& weigher, Shortlist& list, std::size_t q);

  /// Until the list has the wanted choices. False if it was stopped.
  bool prove() { return run(false, std::numeric_limits<Work>::max()); }
  /// Until it also has those that tie with them, or the counted work is at `end`.
  bool find_ties(Work end) { return run(true, end); }

  /// No choice that is not on the list exposes less.
  [[nodiscard]] double bound() const;

 private:
  /// A split class. Its parts each make a beginning of `made`, and bar the next.
  struct Fork {
    std::vector<Index> made;
    std::vector<Index> barred;
    Changes choice;
  };
  struct Class {
    double bound = 0;
    std::size_t age = 0;
    std::shared_ptr<const Fork> fork = nullptr;  // Null for all choices.
    std::size_t made_count = 0;
    std::optional<WeighedChoice> best = std::nullopt;
  };
  static bool comes_later(const Class& a, const Class& b);

  bool run(bool with_ties, Work end);
  void push(Class each);
  [[nodiscard]] double gap_at(double cutoff) const;
  [[nodiscard]] bool is_past(double bound, double cutoff) const;
  [[nodiscard]] const WeighedChoice* best_known(const Restriction& restriction, double cutoff) const;
  bool search(Class each, const Restriction& restriction, double cutoff, Work most_work);
  void split(const Class& each, const WeighedChoice& best, const Restriction& restriction);
  [[nodiscard]] bool can_grow(const Changes& changes) const;

  Weigher& weigher_;
  const SitingRules& rules_;
  Shortlist& list_;
  std::size_t q_;
  std::vector<Class> heap_;
  std::size_t pushed_ = 0;
  double given_up_ = std::numeric_limits<double>::infinity();  // Bounds the choices that no class has now.
};

}  // namespace maxexposure::solver
