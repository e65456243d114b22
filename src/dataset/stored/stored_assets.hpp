// The stored form of what a dataset knows of its assets.
#pragma once

#include <memory>

#include "dataset/assets.hpp"
#include "dataset/stored/packing.hpp"

namespace maxexposure::stored {

Json pack_assets(const Assets& assets);
/// Throws InputError unless they fit the dataset, which has its trips.
Assets unpack_assets(const Json& json, const Dataset& dataset,
                     const std::shared_ptr<const Projector>& projector);

}  // namespace maxexposure::stored
