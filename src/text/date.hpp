// Dates and times of day, in the forms that cannot be misread: those that start with the year.
#pragma once

#include <chrono>
#include <compare>
#include <optional>
#include <string>
#include <string_view>

namespace maxexposure {

using Instant = std::chrono::sys_time<std::chrono::milliseconds>;

/// The stretch of time that a text names: "2005-06" is a month, and "2005-06-01T08:30" a minute.
struct Period {
  Instant start;  // By the clock in the text.
  Instant end;    // Just after it.
  std::optional<std::chrono::minutes> zone = {};

  [[nodiscard]] bool names_a_day() const { return end - start <= std::chrono::days(1); }
};

/// ISO 8601 from a year down to a millisecond, also with slashes and a space, as GDAL writes it.
std::optional<Period> parse_period(std::string_view text);

/// Whether `own` starts before `other`, within it or after it. Zones count where both have one.
std::strong_ordering order_in_time(const Period& own, const Period& other);

/// ISO 8601, without a zone.
std::string day_text(Instant time);
std::string instant_text(Instant time);

}  // namespace maxexposure
