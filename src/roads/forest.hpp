// The shortest trip to each point from any facility, and how that changes when facilities or roads are lost.
//
// One search from all facilities at once gives a forest of shortest paths. A loss can only lengthen the trips
// that hang below a lost facility or a closed edge. So just those branches are cut off, and searched again
// from the junctions around them. The cost of a loss is that of the part of the network which it touches.
#pragma once

#include <cstdint>
#include <limits>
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

/// For one thread at a time.
class Forest {
 public:
  /// `absent` are ranges that make no trips. No trip is found past the limit, which may be infinite. The
  /// travel and the callback must outlive it.
  Forest(const Travel& travel, std::span<const Index> absent, double limit, const OnStep& on_step);

  [[nodiscard]] Trip trip_to(Index point) const { return trip_to(point, {}); }

  struct Change {
    Index point;
    Trip trip;
  };
  /// The trips after a loss, for each point whose trip it may change. The forest stays as it is.
  std::vector<Change> changes(std::span<const Index> removed, const ClosedRoads& closed);

 private:
  static constexpr Index kFromFacility = ~Index{0};
  // Bits of an edge.
  static constexpr std::uint8_t kHasFacility = 1;
  static constexpr std::uint8_t kClosed = 2;

  struct Label {
    double cost = Trip::kNone;
    Index edge = kFromFacility;  // By which the junction is reached.
    Index range = 0;
  };

  [[nodiscard]] Trip trip_to(Index point, const ClosedRoads& closed) const;
  [[nodiscard]] bool is_closed(Index edge) const { return (edge_bits_[edge] & kClosed) != 0; }
  bool improve(Index junction, const Label& label);
  void start_at(Index facility, const ClosedRoads& closed);
  void spread();

  /// Returns the edges that are closed, in part or whole.
  std::vector<Index> close(const ClosedRoads& closed);
  void cut_below(Index edge);
  void cut(Index junction);
  void reenter(Index junction, const ClosedRoads& closed);

  const Travel& travel_;
  const RoadGraph& graph_;
  double limit_;
  StepMeter meter_;
  std::size_t visits_ = 0;
  BucketQueue queue_;
  std::vector<Label> labels_;
  std::vector<std::uint8_t> edge_bits_;
  std::vector<char> is_gone_;                 // For each range.
  std::vector<std::pair<Index, Label>> cut_;  // The junctions that a loss has cut off, as they were.
  std::vector<char> is_listed_;               // For each point, while changes are gathered.
};

}  // namespace maxexposure
