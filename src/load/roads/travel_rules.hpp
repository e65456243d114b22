// The options that say how the roads are travelled, as values.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "load/records/reach.hpp"

namespace maxexposure {

enum class Mode : std::uint8_t { car, emergency, foot };

/// As --travel takes it.
std::string_view name_of(Mode mode);

inline constexpr double kKmhPerMph = 1.609344;
inline constexpr double kWalkingKmh = 5;

struct TravelRules {
  /// Throws UsageError.
  explicit TravelRules(const InputOptions& options);

  Reach reach;
  Mode mode = Mode::car;
  bool is_toward_facility = false;
  std::optional<double> road_kmh;  // Where all roads have one speed,
  std::string speed_column;        // or each has its own.
  double speed_factor = 1;
  double off_road_kmh = kWalkingKmh;
  bool heeds_one_ways = true;
  std::string one_way_column;
  double join_metres = 0;

  [[nodiscard]] bool is_timed() const { return reach.kind() == Reach::Kind::time; }
  /// The cost of a metre at this speed.
  [[nodiscard]] double pace_at(double kmh) const { return is_timed() ? 3.6 / kmh : 1; }
  [[nodiscard]] double road_pace_at(double kmh) const { return pace_at(kmh * speed_factor); }

  /// For people. `speeds` says where those of the roads came from.
  [[nodiscard]] std::string description(const std::string& speeds) const;
};

}  // namespace maxexposure
