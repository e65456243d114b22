// The questions that look at trips: who is covered today and how soon, and what closed roads expose.
//
// They take a dataset that was loaded with `keep_rows`, and heed its protected and failed ranges.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "maxexposure/dataset.hpp"
#include "maxexposure/result.hpp"
#include "maxexposure/scenarios.hpp"

namespace maxexposure {

struct TravelOptions {
  unsigned threads = 0;  ///< 0 for all cores.
  OnStep on_step = nullptr;
};

/// The weight that no range covers, and that one, two, or more do. With needs, those count the fewest ranges
/// whose loss exposes it.
struct Depths {
  std::optional<double> within = std::nullopt;  ///< The limit, where there are trips.
  double exposed_weight = 0;
  double one = 0;
  double two = 0;
  double three_or_more = 0;
  double undersupplied_weight = 0;  ///< The part of the exposed weight that gets some supply.
};

/// The network as it stands. Trips are in the unit of the dataset's first `within`.
struct Overview {
  Result today = {};  ///< The loss of nothing.
  /// For each limit of `within`, in their order; or just one.
  std::vector<Depths> limits = {};
  /// For each range, the weight that it alone covers; with needs, that has enough only with its supply. Each
  /// list for the ranges has an entry for the assets too, which hold nothing.
  std::vector<double> sole_weights = {};

  // The rest need roads or a travel table.
  std::string travel_unit = {};  ///< Such as "min". Empty where a table does not say.
  /// Of the trip from the nearest facility, by weight, over the points that any can reach.
  std::optional<double> mean_travel = std::nullopt;
  std::optional<double> p90_travel = std::nullopt;
  double unreached_weight = 0;
  // For each range: the weight that it is nearest to, the part of that which no other can reach, and by how
  // much the mean trip of the rest grows without it. That is NaN where there is no rest.
  std::vector<double> nearest_weights = {};
  std::vector<double> stranded_weights = {};
  std::vector<double> extra_travel = {};

  std::vector<std::string> notes = {};
};

/// It takes any dataset, also without `keep_rows`, but then has no trips.
Overview overview(const Dataset& dataset, const TravelOptions& options = {});

/// What is exposed once these ranges are removed, and the roads that pass all these tests are closed. Throws
/// UsageError without roads, and InputError if no road passes.
Result evaluate_closed(const Dataset& dataset, std::span<const Index> removed,
                       std::span<const std::string> tests, const TravelOptions& options = {});

/// As `hazard_areas`, where an area also closes the parts of roads in it, and exposes the points in it. It
/// spares the roads that pass all of `spared_roads`, if there are any. The areas are from `load_areas`, for
/// this dataset.
Cases hazard_on_roads(const Dataset& dataset, const Areas& areas,
                      std::span<const std::string> spared_roads = {}, std::size_t count = SIZE_MAX,
                      const TravelOptions& options = {});

/// One case: the points that are covered before an event, and not after it. Points and ranges are matched by
/// their ids, and a point that `after` lacks is out of reach. Throws InputError for an id that only `after`
/// has.
Cases hazard_after(const Dataset& before, const Dataset& after);

}  // namespace maxexposure
