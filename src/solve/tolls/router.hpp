// Routes one source's flow, along a tree of shortest paths to the ranges that are nearest to it.
//
// Any tree gives a true toll, so the search need not be exact, and settles several ranges at a time. It goes
// on while one more target lowers the flow's cost for each unit of toll. In the plane that takes about 3 k
// targets, and each costs a look at its groups.
#pragma once

#include <cstdint>
#include <vector>

#include "solve/core/incidence.hpp"
#include "solve/core/round.hpp"
#include "solve/tolls/flow.hpp"
#include "solve/tolls/flow_prices.hpp"

namespace maxexposure::solver {

class Router : public Worker {
 public:
  /// The flows of one source add up to `most_flow` at most, over all groups.
  Router(const Subproblem& problem, const Incidence& incidence, Units most_flow, Clock& clock);

  /// Aims at about this toll: more where the paths are cheap, and less where they are dear.
  void route(Index source, const FlowPrices& prices, Units toll);
  /// Moves all that has been routed into the flow.
  void deliver(Flow& flow);

 private:
  /// The bits of a range's key, and then the group that it was reached through. A key is the range's distance
  /// plus its price. By that order, the first range to reach a group is the best one.
  using Label = std::uint64_t;

  /// Returns the sum of the distances in the tree.
  float grow_tree(Index source, const FlowPrices& prices);
  /// Moves the nearest few of the open ranges to `nearest_`, in their order.
  void take_nearest();
  void settle(Index range, float key, const FlowPrices& prices);
  void send(Units toll);

  struct Member {
    Index range;
    Index group;  // That it was reached through.
    Index below;  // The targets whose paths get to it, itself included.
  };
  struct Entry {
    Index tree = 0;  // The last that reached the group.
    Index member = 0;
    Index targets = 0;  // Whose paths pass through the group.
  };
  struct Charge {
    Index source;
    Units toll;
  };

  const Subproblem& problem_;
  const Incidence& incidence_;
  Units most_flow_;

  Index tree_ = 0;
  std::vector<Member> members_;  // The source first, and each after the one that leads to it.
  std::vector<Label> labels_;
  std::vector<Entry> entries_;  // For each group.
  std::vector<Index> open_;
  Index open_count_ = 0;
  std::vector<std::uint64_t> nearest_;  // The bits of a key, and then a range.
  std::vector<Index> new_groups_;

  std::vector<Flow::Step> steps_;
  std::vector<Charge> charges_;
};

}  // namespace maxexposure::solver
