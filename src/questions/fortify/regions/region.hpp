// A region: a few ranges, and the groups that lie wholly among them. Its options are the ways to protect it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// A bit for each member of a region.
using Members = std::uint32_t;

struct Region {
  /// Ranges that hold the same groups count as one member.
  struct Member {
    std::size_t size;  // The removals that it takes. A candidate takes none.
    int cost;          // Of choosing it, or more than any budget.
    bool operator==(const Member&) const = default;
  };
  struct Group {
    Members members;
    double weight;
    bool operator==(const Group&) const = default;
  };

  std::vector<Member> members;
  std::vector<Group> groups;
  bool operator==(const Region&) const = default;
};

struct RegionOption {
  int cost;
  Members chosen;
  std::vector<double> curve;  // The worst loss in the region for each number of removals, from 0.
};

/// The options within the budget whose curves stay under the cutoff, without those that another, of no more
/// cost, matches everywhere. They ascend by cost, and their curves are of one length, k + 1 at most.
///
/// A table has the weight of each subset of the members. Deciding one member halves it: if that is chosen no
/// attack has it, and else the attacker takes the better half for each number of removals. The time and the
/// memory double with each member.
std::vector<RegionOption> options_of(const Region& region, std::size_t k, int budget, double cutoff,
                                     WorkCounter& counter);

}  // namespace maxexposure::solver
