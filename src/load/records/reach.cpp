#include "load/records/reach.hpp"

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "text/duration.hpp"
#include "text/units.hpp"

namespace maxexposure {
namespace {

const char* time_symbol(double seconds) {
  if (seconds == 1) return "s";
  return seconds == 60 ? "min" : "h";
}

}  // namespace

std::optional<Reach> Reach::parse(const std::string& text, bool may_be_length) {
  Reach reach;
  reach.text_ = text;
  const Numeral numeral = leading_numeral(text);
  const std::string_view unit = trimmed(std::string_view(text).substr(numeral.size));
  if (const std::optional<double> number = parse_plain_number(text)) {
    reach.text_ = fmt::format("{}", *number);
    reach.limits_.costs = {*number};
  } else if (const std::optional<double> seconds = parse_duration(text)) {
    const double unit_seconds = find_time_unit(unit).value_or(60);
    reach.kind_ = Kind::time;
    reach.limits_ = {.costs = {*seconds}, .unit = time_symbol(unit_seconds), .unit_cost = unit_seconds};
  } else if (const std::optional<Unit> length = find_unit(unit);
             length && may_be_length && numeral.size > 0) {
    reach.kind_ = Kind::length;
    reach.limits_ = {.costs = {parse_length(text, "--within").number * length->metres},
                     .unit = std::string(length->symbol),
                     .unit_cost = length->metres};
  } else {
    return std::nullopt;
  }
  return reach.limits_.costs[0] < 0 ? std::nullopt : std::optional(reach);
}

std::optional<Reach> Reach::of(const InputOptions& options) {
  if (options.within.empty()) return std::nullopt;
  const bool is_by_road = !options.roads.empty();
  const auto refusal = [&](std::string_view advice) {
    return UsageError(fmt::format("--within {}: {}", in_quotes(options.within), advice));
  };
  // A duration may have a comma, as in "1 day, 0:00:00".
  std::optional<Reach> reach = parse(std::string(trimmed(options.within)), false);
  for (const std::string& text : reach ? std::vector<std::string>() : split_list(options.within)) {
    const std::optional<Reach> next = parse(text, is_by_road);
    if (!next) {
      throw refusal(is_by_road ? "give a time, as in 8min or 90s; or a length, as in 1.2km"
                               : "give a number of zero or more, in the table's own unit, as in 12.5; or a "
                                 "duration, as in 9min, 540s or 1.5h");
    }
    if (!reach) {
      reach = next;
    } else if (next->kind_ == reach->kind_) {
      reach->limits_.costs.push_back(next->limits_.costs[0]);
    } else {
      throw refusal(
          "give each limit a unit of the same kind, as in 4min,6min,8min; a fraction takes a point");
    }
  }
  return reach;
}

NumberColumn Reach::reading(Column column, double time_unit) const {
  if (kind_ == Kind::time && time_unit == 0)
    return {.column = column, .quantity = Quantity::duration, .time_unit = 1};
  return {.column = column, .quantity = Quantity::distance, .time_unit = time_unit};
}

Limits Reach::limits(double time_unit) const {
  Limits limits = limits_;
  if (time_unit == 0) return limits;
  if (kind_ != Kind::time) {
    limits.unit = time_symbol(time_unit);
    return limits;
  }
  // 498 s / 60 must be the double that "8.3" is, and it is: both are the nearest to the same fraction.
  for (double& cost : limits.costs) cost /= time_unit;
  limits.unit_cost /= time_unit;
  return limits;
}

}  // namespace maxexposure
