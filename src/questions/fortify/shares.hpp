// Recounts an attack under a plan, where the game is not plain, and bounds what further choices can save.
//
// Two choices may save a group that neither saves alone. So each gets a share of the group, such that any
// choices that save it hold shares of 1 or more. A choice's worth is the weight of its shares.
//
// A group lacks some supply, and a range that is gone or not built has the part of that which it supplies.
// The range comes back only once each removal that fails it is cut off from it, by a choice on the way. So a
// choice that m of its n such removals reach gets m / n of the range's part. A choice that may open a closed
// road gets all of every group.
//
// A recount takes a pass over the attack's groups, and for each remedy one over what falls with it. Where a
// road is closed, it also takes a search of the roads.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "questions/fortify/attack.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// For one thread at a time.
class Shares {
 public:
  struct Share {
    Index place;  // In the attack's groups.
    double part;
  };

  Shares(const Game& game, WorkCounter& counter);

  /// What these removals, of which none is chosen, do to a plan.
  Attack attack_by(std::span<const Index> removed, const std::vector<char>& is_chosen);
  /// What a known attack, less the chosen ranges, still does to its groups. The worths hold for up to `most`
  /// further choices. Under the weight `least` it gets no remedies.
  Attack left_of(const Attack& attack, const std::vector<char>& is_chosen, std::size_t most, double least);
  /// Only the weight of that.
  double weight_left(const Attack& attack, const std::vector<char>& is_chosen);
  /// A candidate's shares in the attack that was last returned.
  [[nodiscard]] std::span<const Share> of(Index candidate) const { return parts_[candidate]; }

 private:
  enum class Fall : std::uint8_t { none, removed, failed };

  Attack recount(const Attack& attack, const std::vector<char>& is_chosen);
  void take_down(std::span<const Index> removed, const std::vector<char>& is_chosen);
  /// It, and all that is gone and depends on it, but not through a removal. They last until the next call.
  std::span<const Index> below(Index cause);
  [[nodiscard]] bool is_unbuilt(Index range, const std::vector<char>& is_chosen) const {
    return game_.is_candidate(range) && is_chosen[range] == 0;
  }

  void add_remedies(Attack& attack, const std::vector<char>& is_chosen, std::size_t most);
  void list_parts(const Attack& attack, const std::vector<char>& is_chosen, std::size_t most);
  /// Returns false if the choice saves nothing. Else `shares_` has its shares.
  bool gather_shares(Index choice, std::span<const Index> ranges);

  const Game& game_;
  Network network_;
  WorkCounter& counter_;

  std::vector<std::span<const Dependency>> dependants_;  // For each range, as are the next four.
  std::vector<Fall> falls_;
  std::vector<Index> removals_over_;  // The number of those that fail it.
  std::vector<char> is_below_;
  std::vector<std::vector<Share>> parts_;
  std::vector<Index> gone_;
  std::vector<Index> below_;
  std::vector<Index> with_parts_;

  std::vector<double> least_shares_;  // For each place, as is the next: a smaller share is of no use.
  std::vector<double> sums_;          // 0 between calls.
  std::vector<Share> shares_;
};

}  // namespace maxexposure::solver
