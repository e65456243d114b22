// What a dataset keeps of the trips between its facilities and its points: their roads, or a travel table's
// rows.
#pragma once

#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include "maxexposure/dataset.hpp"
#include "roads/closed_roads.hpp"
#include "roads/travel.hpp"
#include "table/table.hpp"

namespace maxexposure {

/// Those of --within, as costs: seconds or metres on roads, and else in the table's own unit.
struct Limits {
  std::vector<double> costs;  // The first decides the coverage.
  std::string unit = {};      // In which trips are told, such as "min". Empty for a table's own.
  double unit_cost = 1;

  /// In that unit, without the noise of the division: 4.1 minutes, and not 4.1000000000000005.
  [[nodiscard]] double told(double cost) const { return std::round(cost / unit_cost * 1e9) / 1e9; }
};

struct ListedTrip {
  Index point;
  Index range;
  double cost;
};

struct Trips {
  Limits limits;

  std::shared_ptr<const Travel> travel = nullptr;  // Null for a travel table.
  std::shared_ptr<const Table> road_rows = nullptr;
  bool is_from_osm = false;

  std::vector<ListedTrip> listed = {};
};

/// Null unless the dataset has kept its roads.
inline const Travel* travel_of(const Dataset& dataset) {
  return dataset.trips ? dataset.trips->travel.get() : nullptr;
}

/// Who a loss exposes, where the coverage cannot tell that: after closed roads, or by a second travel table.
struct Closure {
  std::vector<Index> cut_off;  // The points that are newly exposed outside any area, ascending.
  std::vector<Index> inside;   // Those in the area, which are all exposed, ascending.
  std::vector<RoadPart> parts;
};

}  // namespace maxexposure
