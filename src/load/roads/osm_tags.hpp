// What OpenStreetMap's tags mean for one mode of travel.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "load/roads/road_classes.hpp"
#include "table/row.hpp"

namespace maxexposure {

enum class OneWay : std::uint8_t { no, along, against, closed };

/// How a line of any source may be used.
struct RoadUse {
  double kmh = kWalkingKmh;
  OneWay one_way = OneWay::no;
  bool is_joinable = true;
};

/// The least number that a value of "maxspeed" gives, in km/h.
std::optional<double> speed_limit_in(std::string_view value);

/// Reads a table of ways, or one of barriers.
class OsmTags {
 public:
  OsmTags(const Table& table, Mode mode);

  /// Nothing for a way that cannot be used.
  [[nodiscard]] std::optional<RoadUse> use_of(const Row& way, const RoadClasses& classes,
                                              bool has_ferries) const;
  [[nodiscard]] bool lets_pass(const Row& barrier) const;

 private:
  enum class Access : std::uint8_t { unstated, allowed, denied };

  /// The columns of some keys, the most particular first.
  class Keys {
   public:
    Keys(const Table& table, std::string_view keys);
    /// That of the first which has one.
    [[nodiscard]] std::string_view value_in(const Row& row) const;
    [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }

   private:
    std::vector<Column> columns_;
  };

  [[nodiscard]] Access access_of(const Row& row) const;
  [[nodiscard]] OneWay one_way_of(const Row& way, std::string_view road_class) const;

  Mode mode_;
  Keys highway_;
  Keys access_;      // All that concern the mode,
  Keys own_access_;  // and those that name it, and so can open a class that is closed to it.
  Keys emergency_;
  Keys service_;
  Keys one_way_;
  Keys junction_;
  Keys speed_limits_;
  Keys tunnel_;
  Keys motorroad_;
  Keys barrier_;
  Keys locked_;
};

}  // namespace maxexposure
