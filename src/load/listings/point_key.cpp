#include "load/listings/point_key.hpp"

#include <algorithm>
#include <string>
#include <unordered_set>
#include <vector>

#include <fmt/core.h>

#include "load/source/ids.hpp"
#include "table/columns.hpp"
#include "table/vocabulary.hpp"

namespace maxexposure {
namespace {

using IdSet = std::unordered_set<std::string>;

IdSet sample_of_ids(const Table& listing, Column column) {
  constexpr std::size_t kSampleSize = 2000;
  IdSet ids;
  Row cells(listing);
  for (std::size_t row = 0; row < listing.row_count(); row += 1 + listing.row_count() / kSampleSize)
    ids.insert(cells.seek(row)[column].text());
  ids.erase("");
  return ids;
}

std::size_t count_found(const std::vector<std::string>& values, IdSet ids) {
  std::size_t count = 0;
  for (const std::string& value : values) count += ids.erase(value);
  return count;
}

/// An index that just counts the rows has many of the numbers that a column of ids has, in other rows.
void refuse_rival(const Table& table, const Ids& index, const std::string& first,
                  const std::string& listed_as) {
  for (Column column = 0; column < table.width(); ++column) {
    const std::string key = key_of(table.fields[column].name);
    if (!key.ends_with("id") && !fits(key, ColumnRole::pair_point)) continue;
    const std::vector<std::string> values = texts_of(table, column);
    if (values == index.values || std::ranges::count(values, first) != 1) continue;
    table.fail(fmt::format("its index and column {} both have the point {}; name the one that is meant {}",
                           in_quotes(table.fields[column].name), in_quotes(first), in_quotes(listed_as)));
  }
}

struct Candidate {
  std::optional<Column> column;
  std::size_t found = 0;
};

/// The other column that has most of the ids. One with repeats counts only where the usual one has none.
Candidate best_rival(const Table& points, const Ids& usual, const IdSet& ids, bool may_repeat) {
  constexpr std::size_t kMostTried = 100;
  std::vector<Column> columns;
  for (Column column = 0; column < points.width(); ++column) {
    const std::string key = key_of(points.fields[column].name);
    if (column != usual.column && (!fits_any(key) || fits(key, ColumnRole::pair_point)))
      columns.push_back(column);
  }
  std::ranges::stable_partition(columns,
                                [&](Column column) { return suggests_identity(points.fields[column].name); });
  columns.resize(std::min(columns.size(), kMostTried));
  Candidate best;
  for (const Column column : columns) {
    const std::vector<std::string> values = texts_of(points, column);
    const std::size_t found = count_found(values, ids);
    if (found > best.found && values != usual.values && (may_repeat || are_ids(values)))
      best = {.column = column, .found = found};
  }
  return best;
}

}  // namespace

std::optional<Column> point_key(Table& points, const Table& listing, Column listed,
                                const InputReader& reader) {
  const InputOptions& options = reader.options();
  if (!options.point_join.empty() && options.point_table.empty())
    return chosen_column(points, split_pair(options.point_join).second, "--point-join");
  const std::string& name =
      options.matrix.empty() || options.point_id.empty() ? listing.fields[listed].name : options.point_id;
  if (const std::optional<Column> namesake = name.empty() ? std::nullopt : find_column(points, name))
    return namesake;

  Notes unheeded;  // Of a column that may not be the key at all.
  const Ids usual = usual_ids(points, unheeded);
  const IdSet ids = sample_of_ids(listing, listed);
  const std::size_t found = count_found(usual.values, ids);
  if (const std::string first = text_at(listing, 0, listed);
      points.origin.index && std::ranges::count(usual.values, first) > 0) {
    refuse_rival(points, usual, first, name);
    return usual.column;
  }
  // Only numbers are in two columns by chance.
  if (found == ids.size() && !std::ranges::all_of(ids, is_number)) return usual.column;
  const Candidate rival = best_rival(points, usual, ids, found == 0);
  if (!rival.column || rival.found < found) return usual.column;
  if (rival.found > found) return rival.column;

  // A count that the format made up says nothing of the points.
  const std::string& rival_name = points.fields[*rival.column].name;
  const bool is_made_up = !usual.column || points.fields[*usual.column].is_feature_id ||
                          is_listed(key_of(points.fields[*usual.column].name), "fid objectid ogc_fid");
  const bool takes_rival = is_made_up && !suggests_other_measure(rival_name) && !suggests_count(rival_name);
  reader.notes().push_back(
      fmt::format("{}: the points of {} are matched by {}, though {} has their ids too, in other rows; {}",
                  points.name(), listing.name(), takes_rival ? printable(rival_name) : usual.description,
                  takes_rival ? usual.description : printable(rival_name),
                  options.point_table.empty() ? "name the right column with --point-join"
                                              : fmt::format("name the right column {}", in_quotes(name))));
  return takes_rival ? rival.column : usual.column;
}

}  // namespace maxexposure
