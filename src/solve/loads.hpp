// The load bound.
//
// Split each group's weight into shares among its ranges, so that they add up to the weight or more. A set
// exposes a group only if it has all its ranges, and so all its shares. Hence no b ranges expose more than
// the b largest loads. The bound is least when the loads are level: a sweep re-splits one group after
// another by water-filling, and repeated sweeps tend to the linear-programming bound. A sweep costs one pass
// over the pins. Shares are whole numbers that round up, so the bound is exact arithmetic throughout.
#pragma once

#include <vector>

#include "solve/subproblem.hpp"
#include "solve/watch.hpp"

namespace maxexposure {

struct LoadBound {
  Units value = 0;      // Includes what is gained already.
  Units last_in = 0;    // The b-th largest load.
  Units first_out = 0;  // The next one, or 0.
};

class Leveller {
 public:
  explicit Leveller(Watch& watch) : watch_(watch) {}

  /// Sweeps once. Shares may fall short of their weights before; this is the only source of a bound, since
  /// they do not afterwards.
  LoadBound sweep(Subproblem& problem);

 private:
  LoadBound bound_of(const Subproblem& problem);

  Watch& watch_;
  std::vector<Units> scratch_;
};

/// The `count` ranges of largest load, largest first, with ties in index order.
std::vector<Index> most_loaded(const Subproblem& problem, std::size_t count, Watch& watch);

}  // namespace maxexposure
