// The functions of siting.hpp, with what a dataset adds to them, and with the switches that tests turn.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "maxexposure/siting.hpp"
#include "solve/core/tuning.hpp"

namespace maxexposure::solver {

/// As in a `SiteChoice`.
struct ChoiceTrips {
  std::optional<double> mean = std::nullopt;
  std::optional<double> p90 = std::nullopt;
  double unreached_weight = 0;
};

/// What a coverage does not know of its ranges.
struct SitingContext {
  std::span<const Index> failed = {};
  std::span<const std::string> ids = {};  // For messages. Without them, ranges go by their numbers.
  Noun noun = {.one = "range", .many = "ranges"};
  /// The trips while these ranges are absent. Null without trips.
  std::function<ChoiceTrips(std::span<const Index> absent, const OnStep& on_step)> trips_without = nullptr;
  /// How many calls of that take a few tenths of a second.
  std::size_t quick_trip_searches = 0;
};

Siting site(const Coverage& coverage, const SitingOptions& siting, const SolveOptions& options,
            const Tuning& tuning, const SitingContext& context = {});

}  // namespace maxexposure::solver
