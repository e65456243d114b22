#include "load/checks/number_profile.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string_view>

#include "table/row.hpp"
#include "text/number.hpp"

namespace maxexposure {

std::size_t NumberProfile::distinct_count() const {
  std::vector<double> sorted = values;
  std::ranges::sort(sorted);
  return std::ranges::unique(sorted).begin() - sorted.begin();
}

bool NumberProfile::is_whole() const {
  return std::ranges::all_of(values, [](double value) { return value == std::floor(value); });
}

bool NumberProfile::is_flag() const {
  return std::ranges::all_of(values, [](double value) { return value == 0 || value == 1; });
}

bool NumberProfile::rises_evenly() const {
  for (std::size_t i = 2; i < values.size(); ++i) {
    if (values[i] - values[i - 1] != values[1] - values[0]) return false;
  }
  return values.size() > 1 && values[1] > values[0];
}

std::vector<NumberProfile> number_profiles(const Table& table, std::span<const Column> columns,
                                           const Rows& sample) {
  constexpr std::string_view kDegreeSign = "\u00B0";
  std::vector<NumberProfile> profiles;
  profiles.reserve(columns.size());
  for (const Column column : columns) profiles.push_back({.column = column});
  Row cells(table);
  for (std::size_t place = 0; place < sample.size() && !profiles.empty(); ++place) {
    cells.seek(sample[place]);
    for (NumberProfile& profile : profiles) {
      const Cell cell = cells[profile.column];
      std::string_view text = cell.raw;
      if (text.ends_with(kDegreeSign)) text = trimmed(text.substr(0, text.size() - kDegreeSign.size()));
      std::optional<double> value =
          cell.is_stored_number() ? cell.number : parse_number(text, DecimalMark::point);
      if (!value) value = parse_number(text, DecimalMark::comma);
      if (value && std::isfinite(*value)) {
        profile.values.push_back(*value);
        profile.places.push_back(place);
        profile.has_leading_zero |= text.starts_with('0') && *value >= 1;
        profile.has_degree_sign |= text.size() < cell.raw.size();
      } else {
        // A dash, a star or "NULL" stands for a count that is not known.
        profile.words += text.size() > 4 && !value ? 1 : 0;
      }
    }
  }
  std::erase_if(profiles, [](const NumberProfile& profile) { return profile.values.empty(); });
  return profiles;
}

}  // namespace maxexposure
