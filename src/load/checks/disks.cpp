// Disks that cover far more than their facilities do: whole ones for sectors, and a few of a huge radius.
#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

#include "load/checks/column_values.hpp"
#include "load/checks/facts.hpp"
#include "load/checks/number_profile.hpp"
#include "table/vocabulary.hpp"

namespace maxexposure {
namespace {

constexpr std::size_t kBearingSampleSize = 200;

bool are_angles(const NumberProfile& profile) {
  const auto [least, most] = std::ranges::minmax(profile.values);
  return least >= -360 && most <= 360 && !profile.has_words();
}

/// Heights and capacities crowd at the low end, and row numbers do not repeat.
bool fill_the_circle(const NumberProfile& profile) {
  constexpr std::size_t kEnough = 20;
  if (profile.values.size() < kEnough || std::ranges::is_sorted(profile.values) ||
      std::ranges::min(profile.values) < 0)
    return false;
  std::array<std::size_t, 4> quarters = {};
  for (const double value : profile.values) ++quarters.at(static_cast<std::size_t>(value / 90) % 4);
  // Some point about north, from either side.
  const double widest_gap = 3 * 360 / static_cast<double>(profile.values.size()) + 10;
  return 10 * std::ranges::min(quarters) >= profile.values.size() &&
         std::ranges::min(profile.values) + 360 - std::ranges::max(profile.values) <= widest_gap;
}

/// Whether the antennas of a mast usually point well apart. The profile is of the sets' rows in turn.
bool fan_out(const NumberProfile& profile, std::span<const Rows> sets) {
  std::vector<std::vector<double>> bearings(sets.size());
  Rows set_of;
  for (std::size_t set = 0; set < sets.size(); ++set) set_of.insert(set_of.end(), sets[set].size(), set);
  for (std::size_t i = 0; i < profile.values.size() && profile.places[i] < set_of.size(); ++i)
    bearings[set_of[profile.places[i]]].push_back(profile.values[i]);
  const auto are_apart = [](const std::vector<double>& own) {
    return !own.empty() && std::ranges::max(own) - std::ranges::min(own) >= 90;
  };
  return std::ranges::max(profile.values) >= 180 && is_usual(bearings, are_apart);
}

std::optional<Column> radius_column_of(const Table& table, const std::vector<double>& radii) {
  // It is the used column that is a fixed multiple of the radii.
  const auto [least, most] = std::ranges::minmax_element(radii);
  const Rows ends = {static_cast<std::size_t>(least - radii.begin()),
                     static_cast<std::size_t>(most - radii.begin())};
  std::vector<Column> used;
  for (Column column = 0; column < table.width(); ++column) {
    if (table.fields[column].is_used) used.push_back(column);
  }
  for (const NumberProfile& profile : number_profiles(table, used, ends)) {
    const std::vector<double>& own = profile.values;
    if (own.size() == 2 && own[1] > own[0] && std::abs(own[0] / own[1] - *least / *most) < 1e-9)
      return profile.column;
  }
  return std::nullopt;
}

}  // namespace

void doubt_directions(const Table& table, const std::vector<Rows>& sets, Doubts& doubts) {
  Rows sample;
  std::size_t set_count = 0;
  for (; set_count < sets.size() && sample.size() < kBearingSampleSize; ++set_count)
    sample.insert(sample.end(), sets[set_count].begin(), sets[set_count].end());
  if (sample.size() < kBearingSampleSize) {
    for (const std::size_t row : sample_of(table.row_count(), kBearingSampleSize)) {
      if (std::ranges::count(sample, row) == 0) sample.push_back(row);
    }
  }
  std::vector<NumberProfile> angles = number_profiles(table, unused_columns(table), sample);
  std::erase_if(angles, [](const NumberProfile& profile) { return !are_angles(profile); });
  const auto name = [&](const NumberProfile& profile) { return table.fields[profile.column].name; };
  const auto width = std::ranges::find_if(angles, suggests_beamwidth, name);
  const bool has_width = width != angles.end();
  if (has_width && std::ranges::min(width->values) == 360) return;

  auto bearing = std::ranges::find_if(angles, [&](const NumberProfile& profile) {
    return suggests_azimuth(name(profile)) && (has_width || !profile.is_flag());
  });
  if (bearing == angles.end()) {
    bearing = std::ranges::find_if(angles, [&](const NumberProfile& profile) {
      const bool has_angles = profile.has_degree_sign && std::ranges::max(profile.values) > 90;
      return !suggests_other_measure(name(profile)) &&
             (has_angles || fill_the_circle(profile) || fan_out(profile, std::span(sets).first(set_count)));
    });
  }
  if (bearing == angles.end()) return;
  doubts.raised.push_back(
      {.finding = fmt::format("{}: each range is a whole disk, though column {} seems to give a direction",
                              table.name(), in_quotes(name(*bearing))),
       .advice = fmt::format("for sectors, add --azimuth {} --beamwidth {}", as_argument(name(*bearing)),
                             has_width ? as_argument(name(*width)) : "DEGREES")});
}

void doubt_large_ranges(const RowsOfRanges& rows, Doubts& doubts) {
  constexpr double kTimesUsual = 10;
  if (!rows.source.radius.empty()) return;
  std::vector<double> radii;
  std::visit(
      [&]<class Kind>(const std::vector<Kind>& shapes) {
        for (const Kind& shape : shapes) {
          if constexpr (requires { shape.metres; }) radii.push_back(shape.metres);
          if constexpr (requires { shape.radius; }) radii.push_back(shape.radius);
        }
      },
      *rows.shapes);
  if (radii.size() < 3) return;
  std::vector<double> sorted = radii;
  const auto middle = sorted.begin() + (std::ssize(sorted) - 1) / 2;
  std::ranges::nth_element(sorted, middle);
  const double limit = kTimesUsual * *middle;
  Rows large;
  for (std::size_t row = 0; row < radii.size(); ++row) {
    if (radii[row] > limit) large.push_back(row);
  }
  const Table& table = rows.table;
  const std::optional<Column> column =
      large.empty() || limit == 0 ? std::nullopt : radius_column_of(table, radii);
  if (!column) return;
  const auto largest = static_cast<std::size_t>(std::ranges::max_element(radii) - radii.begin());
  const double most = number_profiles(table, std::span(&*column, 1), {largest}).at(0).values[0];
  const std::string& name = table.fields[*column].name;
  const std::string in_own_unit = fmt::format("{:.15g}", limit * most / radii[largest]);
  doubts.raised.push_back(
      {.finding = fmt::format("{}: the radius of {} is over ten times the usual one, and up to {} in {}",
                              table.name(), counted(large.size(), table.origin.row_noun), readable(most),
                              table.where(largest)),
       .advice = "if they do not truly reach so far, add " +
                 test_text("--range-where", name, "<=", std::span(&in_own_unit, 1)),
       .other = without_ranges("without those", large, rows),
       .bar = Bar::far_worse});
}

}  // namespace maxexposure
