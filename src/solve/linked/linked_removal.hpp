// A set of causes in a subproblem with linked groups, and the weight that it exposes.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solve/core/subproblem.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

class LinkedRemoval {
 public:
  /// It starts empty. The problem must stay as it is.
  LinkedRemoval(const Subproblem& problem, WorkCounter& counter);

  /// Removes the cause, or puts it back. It costs the groups of its suppliers.
  void flip(Index cause);

  [[nodiscard]] bool has(Index cause) const { return is_removed_[cause] != 0; }
  [[nodiscard]] std::span<const Index> causes() const { return removed_; }
  [[nodiscard]] Units value() const { return value_; }

  [[nodiscard]] std::span<const Index> suppliers_of(Index cause) const {
    return {suppliers_.data() + supplier_starts_[cause], suppliers_.data() + supplier_starts_[cause + 1]};
  }
  struct Holding {
    Index group;
    std::int64_t supply;
  };
  [[nodiscard]] std::span<const Holding> holdings_of(Index supplier) const {
    return {holdings_.data() + holding_starts_[supplier], holdings_.data() + holding_starts_[supplier + 1]};
  }

 private:
  const Subproblem& problem_;
  WorkCounter& counter_;
  std::vector<Index> supplier_starts_;
  std::vector<Index> suppliers_;
  std::vector<Index> holding_starts_;
  std::vector<Holding> holdings_;

  struct Standing {
    std::int64_t left;  // Of the threshold.
    Units weight;
  };
  std::vector<char> is_removed_;
  std::vector<Index> removed_;
  std::vector<Index> reasons_;  // For each supplier, the number of its causes that are removed.
  std::vector<Standing> standings_;
  Units value_;
};

}  // namespace maxexposure::solver
