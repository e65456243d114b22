#include "dataset/stored/stored_trips.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "dataset/records.hpp"
#include "model/coverage_builder.hpp"
#include "table/row.hpp"
#include "table/typed_store.hpp"

namespace maxexposure::stored {
namespace {

static_assert(sizeof(ListedTrip) == 16 && sizeof(Spot) == 16);

constexpr std::uint8_t kOneWayBit = 1;
constexpr std::uint8_t kJoinableBit = 2;

bool is_cost(double cost) { return cost >= 0; }

/// Only the cells that have a value, as an extract has a thousand columns and a few tags in each row.
Json pack_road_rows(const Table& table) {
  struct Cells {
    std::vector<Index> rows;
    std::vector<std::string> texts;
    std::vector<Index> integer_rows;
    std::vector<std::int64_t> integers;
  };
  std::vector<Cells> columns(table.width());
  Row cells(table);
  for (Index row = 0; row < table.row_count(); ++row) {
    cells.seek(row);
    for (Column column = 0; column < table.width(); ++column) {
      const Cell cell = cells[column];
      if (cell.is_missing()) continue;
      Cells& own = columns[column];
      const bool is_integer = cell.kind == Cell::Kind::integer;
      (is_integer ? own.integer_rows : own.rows).push_back(row);
      is_integer ? own.integers.push_back(cell.whole) : own.texts.push_back(cell.text());
    }
  }
  Json json = {{"name", table.name()},
               {"row_count", table.row_count()},
               {"delimiter", std::string(1, table.parts()[0].store->dialect.delimiter)},
               {"columns", Json::array()}};
  for (Column column = 0; column < table.width(); ++column) {
    json["columns"].push_back({{"name", table.fields[column].name},
                               {"rows", pack(columns[column].rows)},
                               {"texts", pack_lists(columns[column].texts)},
                               {"integer_rows", pack(columns[column].integer_rows)},
                               {"integers", pack(columns[column].integers)}});
  }
  return json;
}

Table unpack_road_rows(const Json& json) {
  auto store = std::make_shared<TypedStore>(TypedStore::numbered("road"));
  const std::size_t row_count = json.at("row_count");
  const std::string delimiter = json.at("delimiter");
  require(row_count <= kMostItems && delimiter.size() == 1);
  store->dialect.delimiter = delimiter[0];
  store->add_rows(row_count);
  std::vector<Field> fields;
  const auto fill = [&](const Json& rows, const auto& values, const auto& cell_of) {
    const std::vector<Index> numbers = unpack<Index>(rows);
    require(numbers.size() == values.size());
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      require(numbers[i] < row_count);
      store->set(numbers[i], fields.size(), cell_of(values[i]));
    }
  };
  for (const Json& column : json.at("columns")) {
    fill(column.at("rows"), unpack_lists<std::string>(column.at("texts")), Cell::of_text);
    fill(column.at("integer_rows"), unpack<std::int64_t>(column.at("integers")), Cell::of_integer);
    fields.push_back({.name = column.at("name"), .type = FieldType::text});
  }
  return {Origin{.name = json.at("name"), .row_noun = "road"}, std::move(store), std::move(fields)};
}

Json pack_network(const RoadNetwork& network) {
  std::vector<Index> sizes;
  std::vector<Index> rows;
  std::vector<double> paces;
  std::vector<std::uint8_t> bits;
  for (const Road& road : network.roads) {
    sizes.push_back(network.last_corner(sizes.size()) + 1 - road.first);
    rows.push_back(road.row);
    paces.push_back(road.pace);
    bits.push_back(static_cast<std::uint8_t>((road.is_one_way ? kOneWayBit : 0) |
                                             (road.is_joinable ? kJoinableBit : 0)));
  }
  return {{"is_on_earth", network.is_on_earth},
          {"places", pack(network.places)},
          {"corners", pack(network.corners)},
          {"sizes", pack(sizes)},
          {"rows", pack(rows)},
          {"paces", pack(paces)},
          {"bits", pack(bits)}};
}

RoadNetwork unpack_network(const Json& json, std::size_t row_count) {
  RoadNetwork network{.is_on_earth = json.at("is_on_earth"),
                      .places = unpack<Point>(json.at("places")),
                      .corners = unpack<Index>(json.at("corners")),
                      .roads = {}};
  require(std::ranges::all_of(network.corners, [&](Index vertex) {
    if (vertex >= network.places.size()) return false;
    const auto [x, y] = network.places[vertex];
    return network.is_on_earth ? std::abs(x) <= 180 && std::abs(y) <= 90 : is_in_plane({x, y});
  }));
  const auto sizes = unpack<Index>(json.at("sizes"));
  const auto rows = unpack<Index>(json.at("rows"));
  const auto paces = unpack<double>(json.at("paces"));
  const auto bits = unpack<std::uint8_t>(json.at("bits"));
  require(!sizes.empty() && rows.size() == sizes.size() && paces.size() == sizes.size() &&
          bits.size() == sizes.size());
  std::size_t first = 0;
  for (std::size_t road = 0; road < sizes.size(); first += sizes[road++]) {
    require(sizes[road] >= 2 && rows[road] < row_count && paces[road] > 0 && std::isfinite(paces[road]));
    network.roads.push_back({.first = static_cast<Index>(first),
                             .row = rows[road],
                             .pace = paces[road],
                             .is_one_way = (bits[road] & kOneWayBit) != 0,
                             .is_joinable = (bits[road] & kJoinableBit) != 0});
  }
  require(first == network.corners.size());
  return network;
}

Json pack_ends(const TripEnds& ends) {
  return {{"points", pack(ends.points)},
          {"facilities", pack(ends.facilities)},
          {"ranges", pack(ends.ranges)},
          {"delays", pack(ends.delays)},
          {"off_road_pace", ends.off_road_pace}};
}

TripEnds unpack_ends(const Json& json, const RoadNetwork& network, const Dataset& dataset) {
  TripEnds ends{.points = unpack<Spot>(json.at("points")),
                .facilities = unpack<Spot>(json.at("facilities")),
                .ranges = unpack<Index>(json.at("ranges")),
                .delays = unpack<double>(json.at("delays")),
                .range_count = dataset.coverage.first_asset(),
                .off_road_pace = json.at("off_road_pace")};
  const auto is_spot = [&](Spot spot) { return network.has_position(spot.position) && is_cost(spot.leg); };
  const std::vector<Index>& grouped = dataset.sources->range_of_record;
  require(ends.points.size() == dataset.coverage.point_count() &&
          ends.facilities.size() == (grouped.empty() ? ends.range_count : grouped.size()) &&
          ends.ranges.size() == ends.facilities.size() && ends.delays.size() == ends.facilities.size() &&
          std::ranges::all_of(ends.points, is_spot) && std::ranges::all_of(ends.facilities, is_spot) &&
          std::ranges::all_of(ends.ranges, [&](Index range) { return range < ends.range_count; }) &&
          std::ranges::all_of(ends.delays, is_cost) && ends.off_road_pace > 0 &&
          std::isfinite(ends.off_road_pace));
  return ends;
}

}  // namespace

Json pack_trips(const Trips& trips) {
  Json json = {{"limits", pack(trips.limits.costs)},
               {"unit", trips.limits.unit},
               {"unit_cost", trips.limits.unit_cost},
               {"listed", pack(trips.listed)}};
  if (!trips.travel) return json;
  json["network"] = pack_network(trips.travel->roads().network);
  json["ends"] = pack_ends(trips.travel->ends());
  json["road_rows"] = pack_road_rows(*trips.road_rows);
  json["is_from_osm"] = trips.is_from_osm;
  return json;
}

Trips unpack_trips(const Json& json, const Dataset& dataset) {
  const Coverage& coverage = dataset.coverage;
  Trips trips{.limits = {.costs = unpack<double>(json.at("limits")),
                         .unit = json.at("unit"),
                         .unit_cost = json.at("unit_cost")},
              .listed = unpack<ListedTrip>(json.at("listed"))};
  require(dataset.sources && coverage.has_points() && !trips.limits.costs.empty() &&
          std::ranges::all_of(trips.listed, [&](const ListedTrip& trip) {
            return trip.point < coverage.point_count() && trip.range < coverage.first_asset() &&
                   is_cost(trip.cost);
          }));
  if (!json.contains("network")) return trips;
  trips.road_rows = std::make_shared<const Table>(unpack_road_rows(json.at("road_rows")));
  trips.is_from_osm = json.at("is_from_osm");
  auto roads = std::make_shared<const Roads>(unpack_network(json.at("network"), trips.road_rows->row_count()),
                                             Effort());
  TripEnds ends = unpack_ends(json.at("ends"), roads->network, dataset);
  trips.travel = std::make_shared<const Travel>(std::move(roads), std::move(ends), Effort());
  return trips;
}

}  // namespace maxexposure::stored
