// Where the facilities stand. Every question, layer and map takes that from here.
#pragma once

#include <optional>
#include <vector>

#include "dataset/records.hpp"
#include "support/text.hpp"

namespace maxexposure {

/// A place for each record of the ranges, in their order. Any further ones are the other places of a group
/// in a table of pairs.
struct FacilityPlaces {
  std::vector<Point> places;
  std::vector<Index> ranges;  // Of each place.
  std::optional<Crs> crs;
  bool are_stand_ins = false;  // Whether each is only some spot in its range.
};

/// Those that were given, or else the centres of disks, sectors or rectangles, as they were read.
std::optional<FacilityPlaces> known_places(const Dataset& dataset);

/// The same places for a map or a layer, where a spot in a range's shape stands in for one that is not known.
/// Empty where the ranges have neither.
FacilityPlaces shown_places(const Dataset& dataset);

/// False where places were given in the plane beside points on Earth, or the reverse. No map holds both.
bool can_show_given_places(const Dataset& dataset);
/// A warning of that, for an output that would show them; or none.
Notes notes_on_places(const Dataset& dataset);

}  // namespace maxexposure
