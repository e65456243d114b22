// What the searches of the roads have shown so far, for each point that may be at stake.
//
// It starts with one route for each range and point: one without a fragile road if there is such, and else
// the shortest. Each is a support with its range's supply. That alone is exact for every loss that takes no
// road.
//
// To try a loss, only those points are looked at whose supports fall short. Only those of their ranges are
// searched again whose first route is lost. A point that turns out to be covered gets a witness which this
// loss leaves alone, so the same mistake is not made twice.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "model/fragile_roads.hpp"
#include "solve/routes/cause_sets.hpp"
#include "solve/routes/supports.hpp"

namespace maxexposure::solver {

class KnownRoutes {
 public:
  /// The network has fragile roads. All arguments must outlive it.
  KnownRoutes(const Network& network, const SolveOptions& options, const Costs* costs, WorkCounter& counter);

  [[nodiscard]] const std::vector<Index>& choices() const { return sets_.choices(); }

  struct Outcome {
    double weight = 0;        // What the loss newly exposes, if it fits the budget.
    bool has_taught = false;  // Whether the supports had made it seem to expose more.
  };
  /// `removed` are choices.
  Outcome try_loss(std::span<const Index> removed);

  /// A network without roads, in which no loss that fits newly exposes less than in the true one. Its ranges
  /// are the supports, and its assets are the true ranges and assets, in their order.
  [[nodiscard]] Coverage relaxation() const;

 private:
  struct Route {
    Index range;
    Index causes;
  };
  /// A point that some loss may newly expose.
  struct Stake {
    Index group;
    std::vector<Route> routes;  // The first from each range that supplies it, in the order of those.
    Supports supports;
  };

  using TakeRoute = std::function<void(Index range, Index place, Index causes)>;
  /// Searches from the flagged ranges. `take` gets the routes to these stakes, with their places in the list.
  void search(const std::vector<char>& is_wanted, std::span<const Index> gone, std::span<const Index> stakes,
              const TakeRoute& take);
  /// For each group, its place among these stakes, if it has one.
  [[nodiscard]] std::vector<Index> places_of(std::span<const Index> stakes) const;
  void hand_over(Index range, const Routes& routes, std::span<const Index> places, const TakeRoute& take);
  void add_first_routes();
  /// From routes that are all open together. Returns whether they supply enough.
  bool add_witnesses(Supports& supports, std::vector<Route> routes);
  /// Of these stakes, which are ascending.
  void drop_the_safe(std::span<const Index> stakes);

  Network network_;
  const Coverage& coverage_;
  const SolveOptions& options_;
  WorkCounter& counter_;
  CauseSets sets_;
  std::vector<Stake> stakes_;
};

}  // namespace maxexposure::solver
