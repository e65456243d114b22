// Columns of numbers that would change the answer, or its ids, if they were used.
#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "load/checks/checks.hpp"
#include "load/checks/number_profile.hpp"
#include "table/columns.hpp"
#include "table/vocabulary.hpp"

namespace maxexposure {
namespace {

/// Postcodes and years have all the same number of digits, and counts seldom do.
bool looks_like_code(const NumberProfile& profile) {
  const auto [least, most] = std::ranges::minmax(profile.values);
  if (!profile.is_whole() || profile.values.size() < 3 || least < 1000) return false;
  return (least >= 1800 && most <= 2100) || (least >= 10'000 && most < 1.2 * least);
}

/// Lower for a column that is more surely a count. None for one that is no count.
std::optional<int> rank_as_count(const Table& table, const NumberProfile& profile) {
  const Field& field = table.fields[profile.column];
  if (profile.is_flag() || profile.has_leading_zero || profile.gaps > profile.values.size())
    return std::nullopt;
  const bool is_negative = std::ranges::min(profile.values) < 0;  // Perhaps only a mark for no data.
  if (suggests_count(field.name) || suggests_count(field.label)) return suggests_identity(field.name) ? 1 : 0;
  const bool is_constant = profile.values.size() > 1 && profile.distinct_count() == 1;
  const bool counts_rows = profile.rises_evenly() && profile.values[0] <= 1 && profile.is_whole();
  if (is_negative || is_constant || counts_rows || profile.has_words || looks_like_code(profile) ||
      suggests_identity(field.name) || suggests_other_measure(field.name) || fits_any(key_of(field.name)) ||
      (field.name.empty() && profile.column == 0))
    return std::nullopt;
  return 2;
}

/// As after a GIS has split each tract into its islands.
void check_shared_weights(const Table& table, Column weight, Notes& notes) {
  if (table.fields[weight].part == 0) return;
  const Table::Part& part = table.parts()[table.fields[weight].part];
  std::vector<std::size_t> takers(part.store->row_count(), kNoRow);
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::size_t partner = part.row_of(row);
    if (partner == kNoRow) continue;
    if (const std::size_t earlier = std::exchange(takers[partner], row); earlier != kNoRow) {
      notes.push_back(fmt::format(
          "{}: {} and {} have the same key, so each counts the whole weight in {} of {}; if they are parts "
          "of "
          "one area, dissolve them first",
          table.name(), table.where(earlier), table.where(row), part.store->where(partner), part.name));
      return;
    }
  }
}

}  // namespace

void check_weights(const Table& table, std::optional<Column> weight, bool by_name_only,
                   const InputOptions& options, Notes& notes) {
  if (weight) check_shared_weights(table, *weight, notes);
  if (options.unweighted || !options.weight.empty()) return;
  std::vector<std::pair<int, Column>> ranked;
  const auto is_candidate = [&](Column column) {
    return (!by_name_only && !weight) || suggests_count(table.fields[column].name);
  };
  for (const NumberProfile& profile : unused_numbers(table, is_candidate)) {
    if (const std::optional<int> rank = rank_as_count(table, profile))
      ranked.emplace_back(*rank, profile.column);
  }
  if (ranked.empty()) return;
  std::string cause = "each point weighs 1";
  if (weight) {
    if (!number_profiles(table, {*weight}).at(0).is_flag()) return;
    cause = fmt::format("the weights in {} seem to be only 0 and 1", in_quotes(table.fields[*weight].name));
  }
  std::ranges::sort(ranked);
  std::vector<std::string> others;
  for (const auto& [rank, column] : std::span(ranked).subspan(1)) {
    if (rank == ranked[0].first) others.push_back(name_of(table, column));
  }
  notes.push_back(fmt::format("{}: {}; did you mean --weight {}?{}{}", table.name(), cause,
                              in_quotes(name_of(table, ranked[0].second)),
                              others.empty() ? "" : fmt::format(" There is also {}.", quoted_list(others, 5)),
                              weight ? "" : " If not, --unweighted says so"));
}

void check_azimuths(const Table& table, Notes& notes) {
  const auto is_azimuth = [&](Column column) { return suggests_azimuth(table.fields[column].name); };
  const auto is_width = [&](Column column) { return suggests_beamwidth(table.fields[column].name); };
  const std::vector<NumberProfile> widths = unused_numbers(table, is_width);
  const auto width = std::ranges::find_if(
      widths, [](const NumberProfile& one) { return std::ranges::max(one.values) <= 360; });
  if (width != widths.end() && std::ranges::min(width->values) == 360) return;
  for (const NumberProfile& profile : unused_numbers(table, is_azimuth)) {
    const auto [least, most] = std::ranges::minmax(profile.values);
    if (least < -360 || most > 360 || (profile.is_flag() && width == widths.end())) continue;
    notes.push_back(
        fmt::format("{0}: each range is a whole disk, though column {1} gives a direction; for sectors, add "
                    "--azimuth {1} "
                    "--beamwidth {2}",
                    table.name(), in_quotes(table.fields[profile.column].name),
                    width == widths.end() ? "DEGREES" : in_quotes(table.fields[width->column].name)));
    return;
  }
}

void check_numeric_ids(const Table& table, const Role& role, const std::string& used, Notes& notes) {
  const auto is_candidate = [&](Column column) {
    const std::string& name = table.fields[column].name;
    const bool is_first = column == (table.fields[0].is_feature_id ? 1U : 0U);
    return !name.empty() && !fits(key_of(name), ColumnRole::weight) && !suggests_other_measure(name) &&
           (suggests_identity(name) || (is_first && !suggests_count(name)));
  };
  for (const NumberProfile& profile : unused_numbers(table, is_candidate)) {
    const bool counts_rows = profile.values[0] == static_cast<double>(table.ordinal(0) + 1) &&
                             (profile.values.size() == 1 || profile.values[1] == profile.values[0] + 1) &&
                             (profile.values.size() == 1 || profile.rises_evenly());
    if (profile.gaps > 0 || !profile.is_whole() || profile.distinct_count() < profile.values.size() ||
        counts_rows)
      continue;
    notes.push_back(fmt::format("{0}: the ids are {1}; for those in column {2}, add {3} {2}", table.name(),
                                used, in_quotes(table.fields[profile.column].name), role.flag("id")));
    return;
  }
}

}  // namespace maxexposure
