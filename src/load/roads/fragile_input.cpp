#include "load/roads/fragile_input.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "dataset/assets.hpp"
#include "dataset/records.hpp"
#include "dataset/road_assets.hpp"
#include "dataset/trips.hpp"
#include "model/coverage_builder.hpp"
#include "support/disjoint_sets.hpp"
#include "support/text.hpp"
#include "table/columns.hpp"
#include "table/row.hpp"

namespace maxexposure {
namespace {

/// A road of the network that passes.
struct FragileLine {
  std::size_t road;
  std::size_t row;
  std::string value;      // Of --road-id, or empty.
  std::string reference;  // As "way/901" or "road 17".
};

/// The lines of one asset.
using FragileLines = std::vector<FragileLine>;

/// In the order of the file, or of the ways' ids, so that no option changes which comes first.
FragileLines lines_that_pass(const Trips& trips, const std::vector<char>& passes,
                             const std::string& id_column) {
  const Table& table = *trips.road_rows;
  const RoadNetwork& network = trips.travel->roads().network;
  const Column values = id_column.empty() ? 0 : chosen_column(table, id_column, "--road-id");
  const Column ways = trips.is_from_osm ? chosen_column(table, "@id", "--roads") : 0;
  FragileLines lines;
  for (std::size_t road = 0; road < network.roads.size(); ++road) {
    const std::size_t row = network.roads[road].row;
    if (passes[row] == 0) continue;
    lines.push_back({.road = road,
                     .row = row,
                     .value = id_column.empty() ? "" : std::string(trimmed(text_at(table, row, values))),
                     .reference = trips.is_from_osm ? text_at(table, row, ways)
                                                    : fmt::format("road {}", table.ordinal(row) + 1)});
  }
  std::ranges::stable_sort(lines, {}, [](const FragileLine& line) {
    return std::pair(line.reference.size(), std::string_view(line.reference));
  });
  return lines;
}

/// Lines with one value are one asset. So are those without any that share a vertex, or are parts of one way.
std::vector<FragileLines> assets_among(FragileLines lines, const Trips& trips) {
  const RoadNetwork& network = trips.travel->roads().network;
  DisjointSets sets(lines.size());
  std::unordered_map<std::string_view, std::size_t> first_with_value;
  std::unordered_map<Index, std::size_t> first_at_vertex;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const FragileLine& line = lines[i];
    if (!line.value.empty()) {
      sets.unite(first_with_value.try_emplace(line.value, i).first->second, i);
      continue;
    }
    if (trips.is_from_osm && i > 0 && lines[i - 1].row == line.row) sets.unite(i - 1, i);
    for (Index corner = network.roads[line.road].first; corner <= network.last_corner(line.road); ++corner)
      sets.unite(first_at_vertex.try_emplace(network.corners[corner], i).first->second, i);
  }
  std::vector<FragileLines> assets;
  std::unordered_map<std::size_t, std::size_t> numbers;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const auto [entry, is_new] = numbers.try_emplace(sets.root_of(i), assets.size());
    if (is_new) assets.emplace_back();
    assets[entry->second].push_back(std::move(lines[i]));
  }
  return assets;
}

/// Those that may name a road, with the best first.
std::vector<Column> naming_columns(const Table& table) {
  std::vector<Column> columns;
  for (const char* const name : {"bridge:name", "tunnel:name", "name", "ref"}) {
    const auto field =
        std::ranges::find(table.fields, key_of(name), [](const Field& each) { return key_of(each.name); });
    if (field != table.fields.end()) columns.push_back(field - table.fields.begin());
  }
  return columns;
}

/// Without commas, as those part the ids in a list.
std::string name_of_run(const FragileLines& lines, const Table& table, std::span<const Column> columns) {
  for (const Column column : columns) {
    for (const FragileLine& line : lines) {
      const std::string text = text_at(table, line.row, column);
      if (!trimmed(text).empty())
        return std::string(trimmed(fmt::format("{}", fmt::join(split_list(text), " "))));
    }
  }
  return "";
}

/// The values of --road-id, and an empty id for each run. Bridges and stations are often both numbered from
/// 1, and then the column's name goes before each value.
std::vector<std::string> given_ids_of(std::span<const FragileLines> assets, const std::string& column,
                                      const Table& table, const std::set<std::string>& range_ids,
                                      Notes& notes) {
  std::vector<std::string> ids;
  for (const FragileLines& lines : assets) ids.push_back(lines[0].value);
  const auto is_taken = [&](const std::string& id) { return !id.empty() && range_ids.contains(id); };
  const auto clash = std::ranges::find_if(ids, is_taken);
  if (clash == ids.end()) return ids;
  const std::string& value = assets[clash - ids.begin()][0].value;
  for (std::string& id : ids) {
    if (!id.empty()) id = fmt::format("{} {}", column, id);
  }
  if (std::ranges::any_of(ids, is_taken))
    table.fail(fmt::format("--road-id gives a road the id {}, which a range has too; choose another column",
                           in_quotes(value)));
  notes.push_back(fmt::format("{}: {} is the id of a range too, so the fragile roads have ids such as {}",
                              table.name(), in_quotes(value), in_quotes(*clash)));
  return ids;
}

/// A run has its name for an id if nothing else has that, and else its first line's reference too.
void name_runs(std::span<const FragileLines> assets, const Table& table, std::set<std::string> taken,
               std::span<std::string> ids) {
  const std::vector<Column> columns = naming_columns(table);
  std::vector<std::string> names(assets.size());
  std::map<std::string, std::size_t> uses;
  for (std::size_t i = 0; i < assets.size(); ++i) {
    if (ids[i].empty()) {
      names[i] = name_of_run(assets[i], table, columns);
      ++uses[names[i]];
    } else {
      taken.insert(ids[i]);
    }
  }
  for (std::size_t i = 0; i < assets.size(); ++i) {
    if (!ids[i].empty()) continue;
    std::string id = names[i];
    if (id.empty()) {
      id = assets[i][0].reference;
    } else if (uses[id] > 1 || taken.contains(id)) {
      id += fmt::format(" ({})", assets[i][0].reference);
    }
    // The parts of a multi-line share their reference.
    std::size_t& parts = uses['\n' + id];
    do {
      ids[i] = ++parts == 1 ? id : fmt::format("{} part {}", id, parts);
    } while (!taken.insert(ids[i]).second);
  }
}

std::string description_of_fragile(std::span<const FragileLines> assets, const std::vector<char>& passes,
                                   const InputOptions& options) {
  std::set<std::size_t> open_rows;
  std::size_t runs = 0;
  for (const FragileLines& lines : assets) {
    runs += lines[0].value.empty() ? 1 : 0;
    for (const FragileLine& line : lines) open_rows.insert(line.row);
  }
  std::string text = fmt::format("{} where {}", counted(assets.size(), "fragile road"),
                                 printable(fmt::format("{}", fmt::join(options.fragile, " and "))));
  if (options.road_id.empty()) {
    text += ", one for each connected run";
  } else {
    text += ", one for each value of " + printable(options.road_id);
    if (runs > 0) text += fmt::format(", and {} without one", counted(runs, "connected run"));
  }
  if (const std::size_t unused = std::ranges::count(passes, 1) - open_rows.size(); unused > 0)
    text += fmt::format(", without {} that no trip may use", counted(unused, "line"));
  return text;
}

std::vector<RoadPart> parts_of_lines(const FragileLines& lines, const RoadNetwork& network) {
  std::vector<RoadPart> parts;
  for (const FragileLine& line : lines)
    parts.push_back(
        {.from = 1.0 * network.roads[line.road].first, .to = 1.0 * network.last_corner(line.road)});
  return ClosedRoads(std::move(parts)).parts();
}

}  // namespace

void add_fragile_roads(const InputOptions& options, Dataset& dataset, Notes& notes) {
  const Trips& trips = *dataset.trips;
  const Table& table = *trips.road_rows;
  const std::vector<char> passes = roads_where(dataset, options.fragile, "--fragile", false, notes);
  const std::vector<FragileLines> roads =
      assets_among(lines_that_pass(trips, passes, options.road_id), trips);
  if (roads.empty()) table.fail("the roads that pass --fragile are not open to this --travel anyway");

  std::set<std::string> range_ids(dataset.range_ids.begin(), dataset.range_ids.end());
  std::vector<std::string> ids = given_ids_of(roads, options.road_id, table, range_ids, notes);
  name_runs(roads, table, std::move(range_ids), ids);
  dataset.range_ids.insert(dataset.range_ids.end(), ids.begin(), ids.end());
  dataset.causes_source = description_of_fragile(roads, passes, options);

  Assets assets;
  for (const FragileLines& lines : roads)
    assets.roads.push_back(parts_of_lines(lines, trips.travel->roads().network));
  dataset.assets = std::make_shared<const Assets>(std::move(assets));
  dataset.coverage = CoverageBuilder::with_roads(dataset.coverage.with_causes(roads.size(), {}),
                                                 fragile_roads_of(dataset), dataset.sources->weights);
}

}  // namespace maxexposure
