// What the rule of exposure asks of the roads, where some assets are roads. Losing one closes it, and a range
// then holds only the points that it still reaches. A coverage's groups list who holds whom while all are
// open.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"

namespace maxexposure {

/// The points that one range reaches, each with the fragile roads on one **route** to it. Routes share their
/// beginnings, so they are kept as a tree of crossings.
struct Routes {
  static constexpr Index kNone = ~Index{0};

  struct Crossing {
    Index road;
    Index previous;  // An earlier crossing, or kNone.
  };
  struct End {
    Index point;
    Index crossing;  // The last, or kNone.
  };

  std::vector<Crossing> crossings;
  std::vector<End> ends;
};

/// Immutable, so any number of threads may share it. In each call, `gone` has the ranges and the assets that
/// are lost, with all that depend on them, ascending.
class FragileRoads {
 public:
  FragileRoads() = default;
  FragileRoads(const FragileRoads&) = delete;
  FragileRoads& operator=(const FragileRoads&) = delete;
  virtual ~FragileRoads() = default;

  /// Whether this range or asset is a road.
  [[nodiscard]] virtual bool is_road(Index range) const = 0;
  /// The pairs whose range is left, and no longer reaches the point.
  [[nodiscard]] virtual std::vector<Pair> parted_pairs(std::span<const Index> gone) const = 0;
  /// The groups of the coverage that are then exposed, already or newly, ascending.
  [[nodiscard]] virtual std::vector<Index> exposed_groups(const Coverage& coverage,
                                                          std::span<const Index> gone) const = 0;
  /// While all roads are open: to each point a route without a fragile road if there is one, and else the
  /// shortest. They are found at the first call, and kept.
  [[nodiscard]] virtual const Routes& first_routes(Index range) const = 0;
  /// Searches from each of these ranges in turn, and hands its shortest routes to `take`.
  virtual void find_routes(std::span<const Index> ranges, std::span<const Index> gone,
                           const std::function<void(Routes)>& take) const = 0;
  /// The same roads, where these are gone for good.
  [[nodiscard]] virtual std::shared_ptr<const FragileRoads> without(std::span<const Index> gone) const = 0;
};

}  // namespace maxexposure
