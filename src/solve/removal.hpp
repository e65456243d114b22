// A set of removed ranges that changes one range at a time, and always knows what each change is worth.
// Adding or dropping a range costs one visit to each of its groups.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solve/subproblem.hpp"
#include "solve/watch.hpp"

namespace maxexposure {

class Removal {
 public:
  /// Starts empty. `problem` must stay as it is.
  Removal(const Subproblem& problem, Watch& watch);

  /// Adds the range to the set, or drops it.
  void flip(Index range);

  [[nodiscard]] bool has(Index range) const { return position_[range] != kOutside; }
  [[nodiscard]] std::span<const Index> members() const { return members_; }
  /// The exposed weight, with what the subproblem has gained already.
  [[nodiscard]] Units value() const { return value_; }
  /// What adding the range would expose, or dropping it would cover again.
  [[nodiscard]] Units worth(Index range) const { return worth_[range]; }
  [[nodiscard]] std::span<const Index> groups_of(Index range) const {
    return {groups_.data() + start_[range], groups_.data() + start_[range + 1]};
  }

  /// The range outside the set that is worth most. There must be one.
  Index best_outside();

 private:
  static constexpr Index kOutside = ~Index{0};

  struct Missing {
    Index count;  // Of the group's ranges outside the set.
    Index sum;    // Of their indices, which names the last one.
  };

  void add(Index range);
  void drop(Index range);
  void note(Index range);

  const Subproblem& problem_;
  Watch& watch_;
  std::vector<Index> start_;
  std::vector<Index> groups_;
  std::vector<Missing> missing_;
  std::vector<Units> worth_;
  std::vector<Index> members_;
  std::vector<Index> position_;
  Units value_;

  std::vector<Index> by_own_weight_;  // The heaviest few, heaviest first.
  std::vector<Index> fringe_;         // Has each outside range that is worth more than its own weight.
  std::vector<char> in_fringe_;
};

}  // namespace maxexposure
