#include "table/cell.hpp"

#include <cmath>

#include <fmt/core.h>

#include "text/csv.hpp"
#include "text/duration.hpp"
#include "text/number.hpp"

namespace maxexposure {

bool Cell::is_numeric() const { return is_stored_number() || (kind == Kind::text && is_number(raw)); }

bool Cell::is_error() const {
  if (kind != Kind::text || raw.size() < 3 || raw[0] != '#') return false;
  // All but "not available" end alike in each language: #REF!, #BEZUG!, #NAME?.
  const bool is_exclaimed = (raw.ends_with('!') || raw.ends_with('?')) &&
                            raw.find_first_of(" abcdefghijklmnopqrstuvwxyz") == std::string_view::npos &&
                            static_cast<unsigned char>(raw[1]) >= 'A';
  return is_exclaimed || is_listed(raw, "#N/A #NV #N/D #N/B #I/T #SAKNAS #Н/Д #GETTING_DATA");
}

std::string Cell::text() const {
  switch (kind) {
    case Kind::text:
      return CsvCell{.raw = raw, .has_doubled_quotes = has_doubled_quotes}.text();
    case Kind::integer:
      return std::to_string(whole);
    case Kind::real:
      return std::abs(number) < 0x1p63 && number == std::trunc(number)
                 ? std::to_string(static_cast<std::int64_t>(number))
                 : fmt::format("{}", number);
    case Kind::duration:
      return clock_text(number);
    default:
      return "";
  }
}

}  // namespace maxexposure
