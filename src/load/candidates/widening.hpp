// Adds ranges to a dataset, after its own and before its assets.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "load/candidates/likeness.hpp"
#include "roads/travel.hpp"

namespace maxexposure {

struct MadeRanges {
  std::vector<std::string> ids = {};  // One that is taken gets a number.
  std::vector<Point> places = {};
  CandidateSpace space = {};
  CandidateAmounts amounts = {};

  std::optional<Ranges> shapes = {};  // Unless they cover by road,
  std::vector<Spot> spots = {};       // from these.

  /// Of the dataset's points by some more ranges, with all roads open,
  Coverage coverage = {};
  std::vector<Index> kept = {};  // of which they are these, ascending.
};

/// On the roads of `travel`, between these ends and one more range at each spot.
std::shared_ptr<const Travel> travel_with(const std::shared_ptr<const Travel>& travel, TripEnds ends,
                                          std::span<const Spot> spots, double delay, const Effort& effort);

/// Its ranges' source and its notes stay as they are. So does its `failed_weight`, which is thus counted as
/// if the made ranges were not built.
Dataset widened(const Dataset& dataset, const MadeRanges& made, const Effort& effort);

}  // namespace maxexposure
