// The ranges of an input by road, which are only places.
#pragma once

#include <vector>

#include "load/records/input_reader.hpp"
#include "load/source/places.hpp"

namespace maxexposure {

/// An entry for each row.
struct Facilities {
  std::vector<Point> places;  // In degrees on WGS84, if there is a system.
  std::vector<Index> ranges;
  std::vector<double> delays;  // In seconds.
};

/// Also gives the dataset its ranges and their places. `claim` is the settled one.
Facilities read_facilities(const Places& places, const Claim& claim, InputReader& reader, Dataset& dataset,
                           Sources& sources);

}  // namespace maxexposure
