// The parts that the JSON of all answers is made of.
#pragma once

#include <optional>
#include <span>

#include <nlohmann/json.hpp>

#include "maxexposure/dataset.hpp"
#include "maxexposure/result.hpp"
#include "maxexposure/travel.hpp"

namespace maxexposure {

using Json = nlohmann::ordered_json;

/// Whole weights are written without a fraction.
Json json_number(double value);
/// Null for none, and for NaN.
Json optional_number(std::optional<double> value);
Json number_array(std::span<const double> values);
Json id_array(const Dataset& dataset, std::span<const Index> ranges);
Json depths_object(const Depths& depths);
/// With needs, adds the parts of the exposed weight that get some supply, and none.
void add_supplied_weights(const Dataset& dataset, const Depths& depths, Json& json);
Json seconds_object(const Dataset& dataset, double solve);
/// The seed, the threads and the nodes, where the result has them.
void add_search(const Result& result, Json& json);
Json result_object(const Dataset& dataset, const Result& result);

}  // namespace maxexposure
