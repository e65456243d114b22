// Makes assets of the roads that pass --fragile.
#pragma once

#include "dataset/road_tests.hpp"
#include "maxexposure/dataset.hpp"
#include "maxexposure/input.hpp"

namespace maxexposure {

/// The dataset has kept its rows and its roads, and has no assets yet. Throws InputError if no road that is
/// open passes.
void add_fragile_roads(const InputOptions& options, Dataset& dataset, Notes& notes);

}  // namespace maxexposure
