#include "load/roads/travel_rules.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "text/units.hpp"

namespace maxexposure {
namespace {

// In the order of the enumerators.
constexpr auto kModeNames = std::to_array<std::string_view>({"car", "emergency", "foot"});
constexpr auto kModePhrases = std::to_array<std::string_view>({"by car", "by emergency vehicle", "on foot"});

/// In km/h. Nothing for a text that is no number with a unit, and so may name a column.
std::optional<double> speed_in(const std::string& text, std::string_view option) {
  const Numeral numeral = leading_numeral(trimmed(text));
  if (numeral.size == 0 || !std::isfinite(numeral.value)) return std::nullopt;
  const std::string unit = key_of(trimmed(text).substr(numeral.size));
  const bool is_kmh = is_listed(unit, "km_h km/h kmh kph kmph");
  if (!is_kmh && !unit.empty() && !is_listed(unit, "mph m_s m/s")) return std::nullopt;
  if (!(numeral.value >= kLeastKmh)) {
    throw UsageError(
        fmt::format("{} {}: a speed must be above zero, or no trip would ever end", option, in_quotes(text)));
  }
  if (unit.empty())
    throw UsageError(fmt::format("{0} {1} needs a unit, as in {1}km/h or {1}mph", option, trimmed(text)));
  if (is_kmh) return numeral.value;
  return numeral.value * (unit == "mph" ? kKmhPerMph : 3.6);
}

Mode mode_in(const std::string& text) {
  if (text.empty()) return Mode::car;
  const auto* const found = std::ranges::find(kModeNames, text);
  if (found == kModeNames.end())
    throw UsageError(fmt::format("--travel {}: give car, emergency or foot", in_quotes(text)));
  return static_cast<Mode>(found - kModeNames.begin());
}

double factor_in(const std::string& text) {
  const std::optional<double> factor = text.empty() ? 1 : parse_plain_number(trimmed(text));
  if (factor >= kLeastKmh && factor <= 1 / kLeastKmh) return factor.value_or(1);
  throw UsageError(fmt::format("--speed-factor {}: give a number above zero, as in 0.7", in_quotes(text)));
}

double join_metres_in(const std::string& text) {
  if (text.empty()) return 0;
  const Length length = parse_length(text, "--road-join");
  return length.number * (length.unit ? length.unit->metres : 1);
}

}  // namespace

std::string_view name_of(Mode mode) { return kModeNames.at(static_cast<std::size_t>(mode)); }

TravelRules::TravelRules(const InputOptions& options)
    : reach(Reach::of(options).value_or(Reach())),
      mode(mode_in(options.travel)),
      is_toward_facility(options.direction == "to"),
      road_kmh(speed_in(options.road_speed, "--road-speed")),
      speed_column(road_kmh ? "" : options.road_speed),
      speed_factor(factor_in(options.speed_factor)),
      heeds_one_ways(mode != Mode::foot && options.road_oneway != "none"),
      one_way_column(heeds_one_ways ? options.road_oneway : ""),
      join_metres(join_metres_in(options.road_join)) {
  if (!options.direction.empty() && !is_listed(options.direction, "from to"))
    throw UsageError(fmt::format("--direction {}: give from or to", in_quotes(options.direction)));
  if (!is_timed() && !(options.delay + options.speed_factor).empty()) {
    throw UsageError(fmt::format("{} needs a time for --within, as in 8min",
                                 options.delay.empty() ? "--speed-factor" : "--delay"));
  }
  if (options.off_road.empty()) return;
  const std::optional<double> kmh = speed_in(options.off_road, "--off-road");
  if (!kmh)
    throw UsageError(fmt::format("--off-road {}: give a speed, as in 5km/h", in_quotes(options.off_road)));
  off_road_kmh = *kmh;
}

std::string TravelRules::description(const std::string& speeds) const {
  const std::string trip =
      fmt::format("within {} {}, {} the facility", reach.text(),
                  kModePhrases.at(static_cast<std::size_t>(mode)), is_toward_facility ? "to" : "from");
  if (!is_timed()) return trip + "; by length, whatever the speed";
  return fmt::format("{}; speed: {}{}; off the road: {:.4g} km/h", trip, speeds,
                     speed_factor == 1 ? "" : fmt::format(", times {}", speed_factor), off_road_kmh);
}

}  // namespace maxexposure
