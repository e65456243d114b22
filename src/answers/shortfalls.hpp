// What the points still get after a loss, where they have needs.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "answers/json_parts.hpp"
#include "maxexposure/dataset.hpp"
#include "maxexposure/result.hpp"

namespace maxexposure {

/// The supply that each group gets after a result's loss; or each point, where the loss has a closure. Every
/// writer takes it from here. It searches the roads if any are closed. Empty after a second travel table,
/// whose result keeps only who is exposed.
std::vector<std::uint64_t> supplies_after(const Dataset& dataset, const Result& loss,
                                          std::span<const Index> unbuilt);

/// As in "12 of 16 firefighters arrive" or "1 of 2 radars is left".
std::string arrival_text(const Dataset& dataset, std::uint64_t supply, Supply need);

// These two do nothing without needs.
/// Whole lines: the newly exposed weight, by what it still gets. That leaves out any in a closure's area.
std::string shortfalls_text(const Dataset& dataset, const Result& loss, std::span<const Index> unbuilt);
/// The same in full, as `shortfalls`.
void add_shortfalls(const Dataset& dataset, const Result& loss, std::span<const Index> unbuilt, Json& json);

}  // namespace maxexposure
