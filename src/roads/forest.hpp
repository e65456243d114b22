// The shortest trip to each point from any facility, and how that changes when facilities or roads are lost.
//
// One search from all facilities at once gives a forest of shortest paths. A loss can only lengthen the trips
// that hang below a lost facility or a closed edge. So just those branches are cut off, and searched again
// from the junctions around them. The cost of a loss is that of the part of the network which it touches.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "roads/bucket_queue.hpp"
#include "roads/closed_roads.hpp"
#include "roads/travel.hpp"
#include "support/step_meter.hpp"

namespace maxexposure {

struct Trip {
  static constexpr double kNone = std::numeric_limits<double>::infinity();

  Index range = 0;
  double cost = kNone;

  [[nodiscard]] bool exists() const { return cost < kNone; }
};

/// For one thread at a time. It passes over any asset in a list of ranges.
class Forest {
 public:
  /// `absent` are ranges that make no trips, and `failed` the roads that are closed before any loss. No trip
  /// is found past the limit, which may be infinite. The travel must outlive it.
  Forest(const Travel& travel, std::span<const Index> absent, ClosedRoads failed, double limit,
         const OnStep& on_step);

  [[nodiscard]] Trip trip_to(Index point) const { return trip_to(point, {}); }

  struct Change {
    Index point;
    Trip trip;
  };
  using TakeRegained = std::function<void(Index range, Index point)>;
  /// The trips after a loss, for each point whose trip it may change. The forest stays as it is. `take` gets
  /// the points that are left without a trip, and would have one if just that removed range were put back.
  std::vector<Change> changes(std::span<const Index> removed, const ClosedRoads& closed, StepMeter& meter,
                              const TakeRegained& take = nullptr);

 private:
  static constexpr Index kFromFacility = ~Index{0};
  // Bits of an edge.
  static constexpr std::uint8_t kHasFacility = 1;
  static constexpr std::uint8_t kClosed = 2;
  static constexpr std::uint8_t kFailed = 4;

  struct Label {
    double cost = Trip::kNone;
    Index edge = kFromFacility;  // By which the junction is reached.
    Index range = 0;
  };

  [[nodiscard]] Trip trip_to(Index point, const ClosedRoads& closed) const;
  [[nodiscard]] bool is_closed(Index edge) const { return edge_bits_[edge] >= kClosed; }
  [[nodiscard]] bool lets_pass(const ClosedRoads& closed, double a, double b) const {
    return closed.lets_pass(a, b) && failed_.lets_pass(a, b);
  }
  bool improve(Index junction, const Label& label);
  void start_at(Index facility, const ClosedRoads& closed);
  /// Tells `on_visits` now and then how many junctions it has visited.
  void spread(const std::function<void(std::size_t)>& on_visits);

  void cut_below(Index edge);
  void cut(Index junction);
  void reenter(Index junction, const ClosedRoads& closed);
  std::vector<Change> gather(std::span<const Index> edges, const ClosedRoads& closed);
  void try_putting_back(Index range, const ClosedRoads& closed, std::span<const Change> changes,
                        StepMeter& meter, const TakeRegained& take);

  const Travel& travel_;
  const RoadGraph& graph_;
  ClosedRoads failed_;
  double limit_;

  BucketQueue queue_;
  std::vector<Label> labels_;
  std::vector<std::uint8_t> edge_bits_;
  std::vector<char> is_gone_;                 // For each range.
  std::vector<std::pair<Index, Label>> cut_;  // The junctions that a loss has cut off, as they were.
  std::optional<std::vector<std::pair<Index, Label>>> overwritten_;  // The same, while a range is put back.
  std::vector<char> is_listed_;  // For each point, while changes are gathered.
};

}  // namespace maxexposure
