#include "formats/json_table.hpp"

#include <gtest/gtest.h>

#include "formats/shapes.hpp"
#include "maxexposure/errors.hpp"
#include "support/errors.hpp"

namespace maxexposure::test {
namespace {

Table json_table(const std::string& text, const std::string& layer = "") {
  Notes notes;
  FormatOptions options;
  options.layer.layer = {.name = layer, .option = "--layer"};
  return read_json(text, "a.json", options, notes);
}

TEST(GeoJson, GivesEachColumnItsWidestType) {
  const Table table = json_table(R"({"type": "FeatureCollection", "features": [
    {"type": "Feature", "properties": {"a": 1, "b": true, "c": 9007199254740993},
     "geometry": {"type": "Point", "coordinates": [1, 2, 30]}},
    {"type": "Feature", "properties": {"a": 2.5, "b": null, "d": [null, false]}, "geometry": null}]})");
  EXPECT_EQ(lines_of(table), (Lines{"a|b|c|d", "1|1|9007199254740993|", "2.5|||[ null, false ]"}));
  EXPECT_EQ(table.fields[0].type, FieldType::real);
  EXPECT_EQ(table.fields[1].type, FieldType::boolean);
  EXPECT_EQ(table.fields[2].type, FieldType::integer);
  EXPECT_EQ(table.fields[3].type, FieldType::text);
  EXPECT_EQ(shapes_of(table), (Lines{"1 2", "it has no geometry"}));
  EXPECT_EQ(table.origin.crs, wgs84());
}

TEST(EsriJson, FindsHolesByNesting) {
  const Table table = json_table(R"({"features": [{"attributes": {"id": "a"}, "geometry": {"rings": [
    [[1, 1], [2, 1], [1, 2], [1, 1]], [[0, 0], [9, 0], [0, 9], [0, 0]]]}}]})");
  EXPECT_EQ(shapes_of(table), Lines{"(0 0,9 0,0 9,0 0) hole (1 1,2 1,1 2,1 1)"});
  EXPECT_EQ(table.origin.crs, std::nullopt);
}

TEST(TopoJson, SumsScalesAndReversesArcs) {
  const Table table =
      json_table(R"({"type": "Topology", "transform": {"scale": [2, 1], "translate": [10, 20]},
    "arcs": [[[0, 0], [1, 0], [0, 1]], [[0, 0], [1, 1]]],
    "objects": {"areas": {"type": "GeometryCollection", "geometries": [
      {"type": "Polygon", "arcs": [[0, -2]]}, {"type": "Polygon", "arcs": [[2]]}]}}})");
  EXPECT_EQ(shapes_of(table),
            (Lines{"(10 20,12 20,12 21,10 20)", R"(its geometry is malformed: there is no arc "2")"}));
}

TEST(Overpass, BuildsAWayFromItsNodes) {
  const Table table = json_table(R"({"elements": [
    {"type": "way", "id": 9, "nodes": [1, 2, 3, 1], "tags": {"name": "Depot"}},
    {"type": "node", "id": 1, "lon": 0, "lat": 0}, {"type": "node", "id": 2, "lon": 4, "lat": 0},
    {"type": "node", "id": 3, "lon": 0, "lat": 4}, {"type": "node", "id": 4, "lon": 5, "lat": 6}]})");
  EXPECT_EQ(lines_of(table), (Lines{"@id|name", "way/9|Depot", "node/4|"}));
  EXPECT_EQ(shapes_of(table), (Lines{"(0 0,4 0,0 4,0 0)", "5 6"}));
}

TEST(Osrm, GivesTheChosenTable) {
  const std::string text = R"({"durations": [[60, null], ["inf", 0.5]], "distances": [[1, 2], [3]]})";
  const Table table = json_table(text, "durations");
  EXPECT_EQ(lines_of(table), (Lines{"1|2", "60|", "inf|0.5"}));
  EXPECT_EQ(table.origin.time_unit, 1);
  EXPECT_EQ(message_of<InputError>([&] { json_table(text, "distances"); }),
            "a.json: source 2 has 1 value, and the first has 2");
}

TEST(Json, PassesOnAServicesError) {
  EXPECT_EQ(message_of<InputError>([] { json_table(R"({"error": {"message": "Token required"}})"); }),
            R"(a.json: it holds no data, but a service's error: "Token required")");
}

}  // namespace
}  // namespace maxexposure::test
