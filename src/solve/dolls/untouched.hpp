// The groups that no decided range is in, and what each range has of them.
//
// Removing a range and keeping it both take its groups out of here, so one update serves both branches.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solve/dolls/ordered_instance.hpp"

namespace maxexposure::solver {

class Untouched {
 public:
  struct Holding {
    Coarse weight = 0;  // The range's own weight, and that of its untouched groups.
    Coarse profit = 0;  // Its own weight, and its multipliers in them.
  };

  /// Nothing is decided.
  Untouched(const OrderedInstance& instance, WorkCounter& counter);

  /// Returns the range's groups that were untouched until now. They are good until the next call.
  std::span<const Index> decide(Index range);
  /// Takes back the latest decisions, so that this many are left.
  void reopen(std::size_t count);

  [[nodiscard]] std::size_t decided_count() const { return decisions_.size(); }
  [[nodiscard]] Index decided(std::size_t turn) const { return decisions_[turn].range; }
  [[nodiscard]] const Holding& holding(Index range) const { return holdings_[range]; }

 private:
  struct Decision {
    Index range;
    Index touched_before;
  };

  template <int Sign>
  void count(Index group);

  const OrderedInstance& instance_;
  WorkCounter& counter_;
  std::vector<char> is_untouched_;
  std::vector<Holding> holdings_;
  std::vector<Decision> decisions_;
  std::vector<Index> touched_;  // In the order in which that happened.
  Index touched_count_ = 0;
};

}  // namespace maxexposure::solver
