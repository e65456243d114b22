#include "text/date.hpp"

#include <cstddef>

#include <fmt/core.h>

#include "support/text.hpp"

namespace maxexposure {
namespace {

/// Takes the parts of a date from the front of a text. What does not fit is left there.
struct DateScanner {
  std::string_view rest;

  /// Just so many digits, after one of these marks if there are any.
  std::optional<int> take(std::string_view marks, std::size_t digits) {
    const std::size_t start = marks.empty() ? 0 : 1;
    if (rest.size() < start + digits || (start > 0 && marks.find(rest[0]) == std::string_view::npos) ||
        !is_digits(rest.substr(start, digits)))
      return std::nullopt;
    int number = 0;
    for (const char digit : rest.substr(start, digits)) number = 10 * number + (digit - '0');
    rest.remove_prefix(start + digits);
    return number;
  }

  /// Narrows a day to its minute, second or millisecond.
  void take_clock(Period& period) {
    using namespace std::chrono;
    const auto narrow = [&](milliseconds unit, int count) {
      period.start += count * unit;
      period.end = period.start + unit;
    };
    const std::optional<int> hour = take("T ", 2);
    if (!hour) return;
    narrow(1h, *hour);
    if (const std::optional<int> minute = take(":", 2)) narrow(1min, *minute);
    if (const std::optional<int> second = take(":", 2)) narrow(1s, *second);
    milliseconds unit = 100ms;
    for (std::optional<int> digit = take(".", 1); digit; digit = take("", 1), unit /= 10) {
      if (unit > 0ms) narrow(unit, *digit);
    }
    period.zone = take_zone();
  }

  std::optional<std::chrono::minutes> take_zone() {
    if (rest == "Z" || rest == " UTC") {
      rest = {};
      return std::chrono::minutes(0);
    }
    const int sign = rest.starts_with('-') ? -1 : 1;
    const std::optional<int> hours = take("+-", 2);
    if (!hours) return std::nullopt;
    return std::chrono::minutes(sign * (60 * *hours + take(rest.starts_with(':') ? ":" : "", 2).value_or(0)));
  }
};

}  // namespace

std::optional<Period> parse_period(std::string_view text) {
  using namespace std::chrono;
  DateScanner scanner{text};
  const std::optional<int> y = scanner.take("", 4);
  if (!y) return std::nullopt;
  const std::optional<int> m = scanner.take("-/", 2);
  const std::optional<int> d = scanner.take("-/", 2);
  const year_month_day first = year(*y) / m.value_or(1) / d.value_or(1);
  if (!first.ok()) return std::nullopt;
  Period period{.start = sys_days(first),
                .end = d ? sys_days(first) + days(1) : sys_days(first + months(m ? 1 : 12))};
  if (d) scanner.take_clock(period);
  return scanner.rest.empty() ? std::optional(period) : std::nullopt;
}

std::strong_ordering order_in_time(const Period& own, const Period& other) {
  const Instant start = own.zone && other.zone ? own.start - *own.zone + *other.zone : own.start;
  if (start < other.start) return std::strong_ordering::less;
  return start < other.end ? std::strong_ordering::equal : std::strong_ordering::greater;
}

std::string day_text(Instant time) {
  const std::chrono::year_month_day date(std::chrono::floor<std::chrono::days>(time));
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()));
}

std::string instant_text(Instant time) {
  const std::chrono::hh_mm_ss clock(time - std::chrono::floor<std::chrono::days>(time));
  const auto fraction = clock.subseconds().count();
  return fmt::format("{}T{:02}:{:02}:{:02}{}", day_text(time), clock.hours().count(), clock.minutes().count(),
                     clock.seconds().count(), fraction == 0 ? "" : fmt::format(".{:03}", fraction));
}

}  // namespace maxexposure
