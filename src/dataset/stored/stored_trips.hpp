// The stored form of a dataset's roads or travel table.
//
// The roads are stored as they were read, with the spots that the places were joined to. So no later change
// to the tags' meaning or to the joining changes an answer. The graph and the index are built again.
#pragma once

#include "dataset/stored/packing.hpp"
#include "dataset/trips.hpp"

namespace maxexposure::stored {

Json pack_trips(const Trips& trips);
/// Throws InputError unless they fit the dataset.
Trips unpack_trips(const Json& json, const Dataset& dataset);

}  // namespace maxexposure::stored
