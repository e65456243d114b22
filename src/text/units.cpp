#include "text/units.hpp"

#include <cmath>
#include <string>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "support/text.hpp"
#include "text/number.hpp"

namespace maxexposure {

std::optional<Unit> find_unit(std::string_view name) {
  std::string key = key_of(name);
  if (key.size() > 3 && key.ends_with('s')) key.pop_back();
  if (key == "m" || key == "metre" || key == "meter") return Unit{.symbol = "m", .metres = 1};
  if (key == "km" || key == "kilometre" || key == "kilometer") return Unit{.symbol = "km", .metres = 1000};
  if (key == "mi" || key == "mile") return Unit{.symbol = "mi", .metres = 1609.344};
  if (key == "nmi" || key == "nautical_mile") return Unit{.symbol = "nmi", .metres = 1852};
  if (key == "ft" || key == "foot" || key == "feet") return Unit{.symbol = "ft", .metres = 0.3048};
  return std::nullopt;
}

Length parse_length(std::string_view text, std::string_view option) {
  const auto refuse = [&](std::string_view cause) {
    return UsageError(fmt::format("{} {}: {}", option, in_quotes(text), cause));
  };
  text = trimmed(text);
  const Numeral numeral = leading_numeral(text);
  Length length;
  length.number = numeral.value;
  if (!(std::abs(length.number) < 1e300)) throw refuse("not a finite number");
  if (length.number < 0) throw refuse("a length cannot be negative");
  const std::string_view rest = trimmed(text.substr(numeral.size));
  if (rest.empty()) return length;
  if (rest.starts_with(',')) throw refuse("write the number with a decimal point and no thousands separator");
  length.unit = find_unit(rest);
  if (!length.unit) throw refuse(fmt::format("the unit must be {}", kUnitList));
  return length;
}

}  // namespace maxexposure
