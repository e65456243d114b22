#include "load/checks/number_profile.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "table/row.hpp"
#include "text/number.hpp"

namespace maxexposure {

std::size_t NumberProfile::distinct_count() const { return std::set(values.begin(), values.end()).size(); }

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

std::vector<NumberProfile> number_profiles(const Table& table, const std::vector<Column>& columns) {
  constexpr std::size_t kSampleSize = 1000;
  std::vector<NumberProfile> profiles;
  profiles.reserve(columns.size());
  for (const Column column : columns) profiles.push_back({.column = column});
  Row cells(table);
  const std::size_t step = 1 + table.row_count() / kSampleSize;
  for (std::size_t row = 0; row < table.row_count() && !profiles.empty(); row += step) {
    cells.seek(row);
    for (NumberProfile& profile : profiles) {
      const Cell cell = cells[profile.column];
      std::optional<double> value =
          cell.is_stored_number() ? cell.number : parse_number(cell.raw, DecimalMark::point);
      if (!value) value = parse_number(cell.raw, DecimalMark::comma);
      if (!value && cell.raw.ends_with("\u00B0"))
        value = parse_plain_number(trimmed(cell.raw.substr(0, cell.raw.size() - 2)));
      if (value && std::isfinite(*value)) {
        profile.values.push_back(*value);
        profile.has_leading_zero |= cell.raw.starts_with('0') && *value >= 1;
      } else {
        ++profile.gaps;
        profile.has_words |= !cell.is_missing();
      }
    }
  }
  return profiles;
}

std::vector<NumberProfile> unused_numbers(const Table& table, const std::function<bool(Column)>& passes) {
  std::vector<Column> columns;
  for (Column column = 0; column < table.width(); ++column) {
    const Field& field = table.fields[column];
    if (!field.is_used && !field.is_feature_id && column != table.origin.index && passes(column))
      columns.push_back(column);
  }
  std::vector<NumberProfile> profiles = number_profiles(table, columns);
  std::erase_if(profiles, [](const NumberProfile& profile) { return profile.values.empty(); });
  return profiles;
}

}  // namespace maxexposure
