// Weights that are not the ones that were meant: a count under another name, or one that rows share.
#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "load/checks/column_values.hpp"
#include "load/checks/facts.hpp"
#include "load/checks/number_profile.hpp"
#include "table/columns.hpp"
#include "table/vocabulary.hpp"

namespace maxexposure {
namespace {

constexpr std::size_t kCountSampleSize = 300;

/// The sampled rows' places, and the nearest other one for each; or none.
struct Neighbourhood {
  std::vector<Point> places;
  Rows nearest;
};

/// Years; postcodes, which all have five or six digits and use most of that span; and numbers in the
/// millions.
bool has_digits_of_code(const NumberProfile& profile) {
  const auto [least, most] = std::ranges::minmax(profile.values);
  if (profile.has_leading_zero || (least >= 1800 && most <= 2100)) return true;
  const bool have_one_length =
      least >= 10'000 && std::floor(std::log10(least)) == std::floor(std::log10(most));
  return profile.values.size() >= 3 && (least >= 1e6 || (have_one_length && most > 5 * least));
}

/// They count the rows; or none repeats, though so many counts in that span surely would.
bool are_serial(const NumberProfile& profile) {
  const auto [least, most] = std::ranges::minmax(profile.values);
  const auto size = static_cast<double>(profile.values.size());
  if (profile.rises_evenly() && (least <= 1 || size >= 5)) return true;
  return size >= 10 && size * size > 10 * (most - least) && profile.distinct_count() == profile.values.size();
}

/// A few values, as kinds have; or the same value as the nearest neighbour, as districts have.
bool are_classes(const NumberProfile& profile, const Neighbourhood& around) {
  constexpr std::size_t kMostKinds = 12;
  const std::size_t distinct = profile.distinct_count();
  if (distinct <= kMostKinds && 2 * distinct <= profile.values.size()) return true;
  std::vector<double> value_at(around.nearest.size());
  if (value_at.empty()) return false;
  for (std::size_t i = 0; i < profile.values.size(); ++i) value_at[profile.places[i]] = profile.values[i];
  // Counts of nobody and of a few also come in patches, so those say nothing.
  std::size_t tried = 0;
  std::size_t alike = 0;
  for (std::size_t place = 0; place < value_at.size(); ++place) {
    if (value_at[place] <= 1) continue;
    ++tried;
    alike += value_at[place] == value_at[around.nearest[place]] ? 1 : 0;
  }
  return alike >= 3 && 5 * alike >= 2 * tried;
}

/// As the same places in another system do.
bool follows_an_axis(const NumberProfile& profile, const Neighbourhood& around) {
  if (around.places.empty() || profile.values.size() < 10) return false;
  const auto follows = [&](double Point::* axis) {
    std::size_t steps_alike = 0;
    for (std::size_t i = 1; i < profile.values.size(); ++i) {
      const double step = around.places[profile.places[i]].*axis - around.places[profile.places[i - 1]].*axis;
      steps_alike += step * (profile.values[i] - profile.values[i - 1]) > 0 ? 1 : 0;
    }
    return 10 * steps_alike >= 9 * (profile.values.size() - 1);
  };
  return follows(&Point::x) || follows(&Point::y);
}

bool looks_like_count(const NumberProfile& profile, const Neighbourhood& around) {
  const auto [least, most] = std::ranges::minmax(profile.values);
  // One value under 0 is a mark for no data.
  const bool has_negatives = std::ranges::any_of(
      profile.values, [least = least](double value) { return value < 0 && value != least; });
  const bool is_narrow = profile.values.size() > 1 && most < 1.2 * least;
  if (profile.has_words() || has_negatives || most <= 1 || is_narrow || follows_an_axis(profile, around))
    return false;
  return !profile.is_whole() ||
         !(has_digits_of_code(profile) || are_serial(profile) || are_classes(profile, around));
}

/// Lower for a column that is more surely a count, and none for one that is no count. A name that we know
/// overrules the numbers: a height is never offered as the weight.
std::optional<int> rank_as_count(const Table& table, const NumberProfile& profile,
                                 const Neighbourhood& around) {
  const Field& field = table.fields[profile.column];
  if (profile.is_flag() || profile.has_leading_zero) return std::nullopt;
  if (field.is_prose && fits(key_of(field.name), ColumnRole::weight)) return std::nullopt;  // It has a note.
  const bool is_named = suggests_count(field.name) || suggests_count(field.label);
  if (is_named && !suggests_identity(field.name)) return 0;
  if (!looks_like_count(profile, around)) return std::nullopt;
  if (is_named) return 1;
  if (suggests_identity(field.name) || suggests_other_measure(field.name) || fits_any(key_of(field.name)) ||
      field.name.empty())
    return std::nullopt;
  return profile.is_whole() ? 2 : 3;
}

}  // namespace

void doubt_counts(const RowsOfPoints& rows, const std::vector<Column>& columns, Doubts& doubts) {
  const auto is_flag = [](double weight) { return weight == 0 || weight == 1; };
  if (columns.empty() || !std::ranges::all_of(rows.weights, is_flag)) return;
  const Table& table = rows.table;
  const Rows sample = sample_of(table.row_count(), kCountSampleSize);
  const std::vector<NumberProfile> profiles = number_profiles(table, columns, sample);
  Neighbourhood around;
  if (!rows.places.empty() && sample.size() > 1 && !profiles.empty()) {
    for (const std::size_t row : sample) around.places.push_back(rows.places[row]);
    around.nearest = nearest_neighbours(around.places);
  }
  std::vector<std::pair<int, Column>> ranked;
  for (const NumberProfile& profile : profiles) {
    if (const std::optional<int> rank = rank_as_count(table, profile, around))
      ranked.emplace_back(*rank, profile.column);
  }
  if (ranked.empty()) return;
  std::ranges::sort(ranked);
  std::vector<std::string> others;
  for (const auto& [rank, column] : std::span(ranked).subspan(1)) {
    if (rank == ranked[0].first || ranked[0].first > 1) others.push_back(name_of(table, column));
  }
  const std::string cause = rows.weight ? fmt::format("the weights in {} are only 0 and 1",
                                                      in_quotes(table.fields[*rows.weight].name))
                                        : "each point weighs 1";
  doubts.raised.push_back(
      {.finding = fmt::format("{}: {}", table.name(), cause),
       .advice = fmt::format("did you mean --weight {}?{}{}", as_argument(name_of(table, ranked[0].second)),
                             others.empty() ? "" : fmt::format(" There is also {}.", quoted_list(others, 5)),
                             rows.weight ? "" : " If not, --unweighted says so")});
}

// As after a GIS has split each tract into its islands.
void doubt_shared_weights(const Table& table, Column weight, Doubts& doubts) {
  if (table.fields[weight].part == 0) return;
  const Table::Part& part = table.parts()[table.fields[weight].part];
  std::vector<std::size_t> takers(part.store->row_count(), kNoRow);
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::size_t partner = part.row_of(row);
    if (partner == kNoRow) continue;
    if (const std::size_t earlier = std::exchange(takers[partner], row); earlier != kNoRow) {
      doubts.raised.push_back(
          {.finding = fmt::format(
               "{}: {} and {} have the same key, so each counts the whole weight in {} of {}", table.name(),
               table.where(earlier), table.where(row), part.store->where(partner), part.name),
           .advice = "if they are parts of one area, dissolve them first"});
      return;
    }
  }
}

}  // namespace maxexposure
