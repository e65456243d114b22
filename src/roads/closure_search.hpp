// The rule of exposure while roads are closed: a point is exposed when the ranges that are left, and still
// reach it, supply less than it needs.
//
// Where one range is enough, the nearest decides, and a forest of shortest paths has that. With needs, the
// supplies are added up over each range's own reach. That is also the quicker way for a great loss that
// differs little from the one before, as when its removals are put back one by one.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "roads/forest.hpp"
#include "roads/reaches.hpp"

namespace maxexposure {

/// For one thread at a time. Lists of ranges may have assets too.
class ClosureSearch {
 public:
  /// The failed ranges and roads are gone before any loss. The travel must outlive it.
  ClosureSearch(const Travel& travel, double limit, std::span<const Index> failed_ranges,
                ClosedRoads failed_roads, OnStep on_step);

  struct Hooks {
    /// As for `Forest::changes`, and only for a coverage without needs.
    Forest::TakeRegained take = nullptr;
    /// Routes to all that a range reached before, if none is closed now; else null. They spare a search.
    std::function<const Routes*(Index range)> open_routes = nullptr;
  };
  /// The points that were covered and are no more, ascending. The coverage is that of the travel, without
  /// what has failed.
  std::vector<Index> newly_exposed(const Coverage& coverage, std::span<const Index> gone,
                                   const ClosedRoads& closed, StepMeter& meter, const Hooks& hooks);

  /// The pairs whose range is left, and no longer reaches the point.
  std::vector<Pair> parted_pairs(std::span<const Index> gone, const ClosedRoads& closed);

 private:
  [[nodiscard]] std::vector<Index> ranges_left(std::span<const Index> gone) const;
  /// Remembers the loss for the next call.
  bool is_much_like_last(std::span<const Index> gone);
  Reaches& reaches_without(const ClosedRoads& closed);
  std::vector<Index> short_of_supply(const Coverage& coverage, std::span<const Index> gone,
                                     const ClosedRoads& closed, StepMeter& meter, const Hooks& hooks);

  const Travel& travel_;
  double limit_;
  std::vector<Index> failed_ranges_;
  ClosedRoads failed_roads_;
  OnStep on_step_;
  std::vector<Index> last_gone_;
  // Each is made when it is first needed.
  std::optional<Forest> forest_;
  std::optional<Reaches> reaches_;
};

}  // namespace maxexposure
