#include "load/listings/reach.hpp"

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "text/duration.hpp"

namespace maxexposure {

std::optional<Reach> Reach::of(const InputOptions& options) {
  if (options.within.empty()) return std::nullopt;
  const std::string_view text = trimmed(options.within);
  const std::optional<double> number = parse_plain_number(text);
  const std::optional<double> value = number ? number : parse_duration(text);
  if (!value || *value < 0) {
    throw UsageError(
        fmt::format("--within {}: give a number of zero or more, in the table's own unit, as in 12.5; or a "
                    "duration, as in 9min, 540s or 1.5h",
                    in_quotes(options.within)));
  }
  Reach reach;
  reach.text_ = number ? fmt::format("{}", *number) : std::string(text);
  reach.value_ = *value;
  reach.is_in_seconds_ = !number;
  return reach;
}

NumberColumn Reach::reading(Column column, double time_unit) const {
  if (is_in_seconds_ && time_unit == 0)
    return {.column = column, .quantity = Quantity::duration, .time_unit = 1};
  return {.column = column, .quantity = Quantity::distance, .time_unit = time_unit};
}

double Reach::limit(double time_unit) const {
  // 498 s / 60 must be the double that "8.3" is, and it is: both are the nearest to the same fraction.
  return is_in_seconds_ && time_unit > 0 ? value_ / time_unit : value_;
}

}  // namespace maxexposure
