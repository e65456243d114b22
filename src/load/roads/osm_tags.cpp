#include "load/roads/osm_tags.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

namespace maxexposure {
namespace {

using ZoneLimit = std::pair<std::string_view, double>;

/// A zone's limit only caps the speed of a class, so one figure does for most countries.
constexpr auto kZoneLimits = std::to_array<ZoneLimit>({
    {"walk", 6},
    {"living_street", 10},
    {"bicycle_road", 30},
    {"BE-BRU:urban", 30},
    {"RU:urban", 60},
    {"BY:urban", 60},
    {"urban", 50},
    {"BE-VLG:rural", 70},
    {"CH:rural", 80},
    {"DK:rural", 80},
    {"FR:rural", 80},
    {"NL:rural", 80},
    {"NO:rural", 80},
    {"rural", 90},
    {"nsl_restricted", 48},
    {"nsl_single", 97},
});

std::optional<double> one_speed_limit_in(std::string_view text) {
  constexpr double kKmhPerKnot = 1.852;
  for (const auto& [zone, kmh] : kZoneLimits) {
    if (text.ends_with(zone)) return kmh;
  }
  // As in "DE:zone30", "DE:zone:30" and "DE:30". Britain's zones are in mph.
  const bool is_british = text.starts_with("GB:") || text.starts_with("UK:");
  if (const std::size_t colon = text.rfind(':'); colon != std::string_view::npos)
    text.remove_prefix(colon + 1);
  if (text.starts_with("zone")) text.remove_prefix(4);
  const Numeral numeral = leading_numeral(text);
  if (numeral.size == 0 || !(numeral.value >= 1)) return std::nullopt;
  const std::string_view unit = trimmed(text.substr(numeral.size));
  if (unit == "mph" || is_british) return numeral.value * kKmhPerMph;
  return numeral.value * (unit == "knots" ? kKmhPerKnot : 1);
}

std::string_view access_keys(Mode mode) { return mode == Mode::foot ? "foot" : "motorcar motor_vehicle"; }

std::string all_access_keys(Mode mode) {
  return std::string(access_keys(mode)) + (mode == Mode::foot ? " access" : " vehicle access");
}

std::string one_way_keys(Mode mode) {
  return std::string(mode == Mode::emergency ? "oneway:emergency " : "") +
         "oneway:motorcar oneway:motor_vehicle oneway:vehicle oneway";
}

/// Calls `visit` with each trimmed part between these marks.
template <class Visit>
void for_each_part(std::string_view list, std::string_view marks, const Visit& visit) {
  while (!list.empty()) {
    const std::string_view part = list.substr(0, list.find_first_of(marks));
    list.remove_prefix(std::min(part.size() + 1, list.size()));
    visit(trimmed(part));
  }
}

/// A list, such as "agricultural;forestry", admits whom any of its values admits.
bool admits_the_public(std::string_view values) {
  constexpr std::string_view kReserved =
      "no private permit restricted agricultural forestry military emergency psv bus taxi";
  bool admits = false;
  for_each_part(values, ";",
                [&](std::string_view value) { admits = admits || !is_listed(value, kReserved); });
  return admits;
}

}  // namespace

std::optional<double> speed_limit_in(std::string_view value) {
  std::optional<double> least;
  for_each_part(value, ";|,", [&](std::string_view part) {
    const std::optional<double> kmh = one_speed_limit_in(part);
    if (kmh && (!least || kmh < least)) least = kmh;
  });
  return least;
}

OsmTags::Keys::Keys(const Table& table, std::string_view keys) {
  for_each_part(keys, " ", [&](std::string_view key) {
    const auto found = std::ranges::find(table.fields, key, &Field::name);
    if (found != table.fields.end()) columns_.push_back(found - table.fields.begin());
  });
}

std::string_view OsmTags::Keys::value_in(const Row& row) const {
  for (const Column column : columns_) {
    if (const Cell cell = row[column]; !cell.is_missing()) return cell.raw;
  }
  return {};
}

OsmTags::OsmTags(const Table& table, Mode mode)
    : mode_(mode),
      highway_(table, "highway"),
      access_(table, all_access_keys(mode)),
      own_access_(table, access_keys(mode)),
      emergency_(table, mode == Mode::emergency ? "emergency" : ""),
      service_(table, mode == Mode::car ? "service" : ""),
      one_way_(table, one_way_keys(mode)),
      junction_(table, "junction"),
      speed_limits_(table, mode == Mode::foot ? "" : "maxspeed maxspeed:forward maxspeed:backward"),
      tunnel_(table, "tunnel"),
      motorroad_(table, "motorroad"),
      barrier_(table, "barrier"),
      locked_(table, "locked") {}

OsmTags::Access OsmTags::access_of(const Row& row) const {
  const std::string_view emergency = emergency_.value_in(row);
  if (is_listed(emergency, "yes designated")) return Access::allowed;
  if (emergency == "no") return Access::denied;
  const std::string_view value = access_.value_in(row);
  if (value.empty()) return Access::unstated;
  const bool is_allowed = mode_ == Mode::emergency ? value != "no" : admits_the_public(value);
  return is_allowed ? Access::allowed : Access::denied;
}

OneWay OsmTags::one_way_of(const Row& way, std::string_view road_class) const {
  const std::string_view value = one_way_.value_in(way);
  if (is_listed(value, "yes true 1")) return OneWay::along;
  if (is_listed(value, "-1 reverse")) return OneWay::against;
  if (value == "reversible") return OneWay::closed;  // For hours on end, either way may be the wrong one.
  if (is_listed(value, "no false 0 alternating")) return OneWay::no;
  const bool is_implied =
      road_class == "motorway" || is_listed(junction_.value_in(way), "roundabout circular");
  return is_implied ? OneWay::along : OneWay::no;
}

std::optional<RoadUse> OsmTags::use_of(const Row& way, const RoadClasses& classes, bool has_ferries) const {
  constexpr double kOpenedKmh = 10;  // Of a vehicle on a way whose class is closed to it.
  const std::string_view highway = highway_.value_in(way);
  const bool is_ferry = highway.empty();
  const auto found = classes.find(is_ferry ? "ferry" : highway);
  if (found == classes.end() || (is_ferry && !has_ferries)) return std::nullopt;

  const auto is_named = [&] {
    return is_listed(emergency_.value_in(way), "yes designated") ||
           is_listed(own_access_.value_in(way), "yes designated permissive destination");
  };
  const bool is_closed_unless_named = !found->second || service_.value_in(way) == "emergency_access" ||
                                      (mode_ == Mode::foot ? motorroad_.value_in(way) == "yes" : is_ferry);
  const bool is_motorway = highway.starts_with("motorway");
  if ((is_closed_unless_named && !is_named()) || (is_motorway && !found->second) ||
      access_of(way) == Access::denied)
    return std::nullopt;

  RoadUse use{.kmh = found->second.value_or(mode_ == Mode::foot ? kWalkingKmh : kOpenedKmh),
              .one_way = one_way_of(way, highway),
              .is_joinable = !is_ferry && !is_motorway && tunnel_.value_in(way).empty()};
  for (const Column column : speed_limits_.columns())
    use.kmh = std::min(use.kmh, speed_limit_in(way[column].raw).value_or(use.kmh));
  return use;
}

bool OsmTags::lets_pass(const Row& barrier) const {
  constexpr std::string_view kOpenToCars =
      "gate lift_gate swing_gate sliding_gate sliding_beam hampshire_gate bump_gate cattle_grid toll_booth "
      "border_control checkpoint entrance height_restrictor sally_port arch kerb no";
  constexpr std::string_view kClosedOnFoot = "wall fence hedge retaining_wall ditch";
  const Access access = access_of(barrier);
  if (access == Access::denied) return false;
  const std::string_view kind = barrier_.value_in(barrier);
  if (locked_.value_in(barrier) == "yes" && mode_ != Mode::emergency) return false;
  if (mode_ == Mode::foot) return access == Access::allowed || !is_listed(kind, kClosedOnFoot);
  // A bollard with access=yes, or one on private land, still stops a car.
  return is_listed(kind, kOpenToCars) || is_listed(emergency_.value_in(barrier), "yes designated") ||
         (access == Access::allowed && !own_access_.value_in(barrier).empty());
}

}  // namespace maxexposure
