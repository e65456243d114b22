// The branch and bound, across workers.
//
// Subproblems that no worker has wait in a pool, highest bound first. Between rounds the workers give it the
// bottoms of their stacks, if it runs short or if those hold up the bound. A depth-first worker can stay
// under one subproblem for hours, so one worker scouts: it splits the top of the pool and puts the halves
// back. That makes the bound fall for as long as the pool has room.
#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <vector>

#include "solve/core/incumbent.hpp"
#include "solve/core/round.hpp"
#include "solve/core/search.hpp"

namespace maxexposure::solver {

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the scout is made from the members before it.
class Tree {
 public:
  /// `root` must stay as it is.
  Tree(const Subproblem& root, MakeBound make_bound, const Incumbent& incumbent, Clock& clock,
       const Tuning& tuning);

  void plan(Round& round, Work work, const Incumbent& incumbent);
  /// After the round.
  void gather(Incumbent& incumbent);

  /// Holds for the sets that have not been looked at.
  [[nodiscard]] Units bound() const;

 private:
  struct Entry {
    Units bound;
    std::size_t held_bytes;  // By its subproblem.
    std::size_t trail_bytes;
    std::unique_ptr<SearchTask> task;  // Null once a worker has taken it.
  };

  void dive(Search& worker, std::size_t first, std::size_t stride);
  void scout(std::size_t count);
  void refill();
  void put(SearchTask task);
  [[nodiscard]] bool has_room() const;
  /// Counts from the top.
  SearchTask take(std::size_t rank);

  const Subproblem& root_;
  MakeBound make_bound_;
  Clock& clock_;
  const Tuning& tuning_;
  Pace pace_;
  std::deque<Search> workers_;
  Search scout_;
  std::vector<SearchTask> halves_;  // From the scout.
  std::vector<Entry> pool_;         // Ascending by bound.
  std::size_t held_bytes_ = 0;
  std::size_t trail_bytes_ = 0;
};

}  // namespace maxexposure::solver
