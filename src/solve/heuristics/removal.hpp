// A set of removed ranges that changes one range at a time, and always knows what each change is worth.
// Adding or dropping a range costs one visit to each of its groups.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solve/core/incidence.hpp"
#include "solve/core/subproblem.hpp"
#include "solve/core/work.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {

class Removal {
 public:
  /// Starts empty. `problem` must stay as it is. With `sizes`, a set's size is the sum of its ranges', and
  /// they are compared by their worth for their size.
  Removal(const Subproblem& problem, const Incidence& incidence, WorkCounter& counter,
          std::span<const Index> sizes = {});

  /// Adds the range to the set, or drops it.
  void flip(Index range);
  /// Adds `range`, and whole groups around it until about `wanted` ranges have changed since `settle`.
  void add_groups_near(Index range, std::size_t wanted, Random& random);
  /// Drops the ranges that are worth least, down to `size`. Those of the first `spared` changes go last.
  void shrink(std::size_t size, std::size_t spared = 0);
  /// Trades the best range outside for the worst inside, if that gains and the size stays within `most`.
  /// There must be one outside.
  bool swap_if_better(std::size_t most = ~std::size_t{0});

  /// Makes the present set the one that `undo` goes back to.
  void settle() { changes_.clear(); }
  void undo();
  [[nodiscard]] std::size_t change_count() const { return changes_.size(); }

  [[nodiscard]] bool has(Index range) const { return position_[range] != kOutside; }
  [[nodiscard]] std::span<const Index> members() const { return members_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  /// The exposed weight, with what the subproblem has gained already.
  [[nodiscard]] Units value() const { return value_; }
  /// What adding the range would expose, or dropping it would cover again.
  [[nodiscard]] Units worth(Index range) const { return worth_[range]; }

  /// The range outside the set that is worth most. There must be one.
  Index best_outside();
  /// The same among the ranges that would complete a group, or kOutside if there is none.
  Index best_beside();

  static constexpr Index kOutside = ~Index{0};

 private:
  struct Missing {
    Index count;  // Of the group's ranges outside the set.
    Index sum;    // Of their indices, which names the last one.
  };

  void toggle(Index range);
  void add(Index range);
  void drop(Index range);
  void note(Index range);
  Index least_inside();
  [[nodiscard]] Index size_of(Index range) const { return sizes_.empty() ? 1 : sizes_[range]; }
  [[nodiscard]] Units merit(Index range) const {
    return sizes_.empty() ? worth_[range] : worth_[range] / sizes_[range];
  }

  const Subproblem& problem_;
  const Incidence& incidence_;
  WorkCounter& counter_;
  std::span<const Index> sizes_;
  std::size_t size_ = 0;
  std::vector<Missing> missing_;
  std::vector<Units> worth_;
  std::vector<Index> members_;
  std::vector<Index> position_;
  std::vector<Index> changes_;
  std::vector<char> is_spared_;
  std::vector<Index> crossing_;
  Units value_;

  std::vector<Index> by_own_weight_;  // The heaviest few, heaviest first.
  std::vector<Index> fringe_;         // Has each outside range that is worth more than its own weight.
  std::vector<char> in_fringe_;
};

}  // namespace maxexposure::solver
