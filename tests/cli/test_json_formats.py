"""The JSON of ArcGIS, TopoJSON and Overpass, and GeoJSON that is damaged."""

import json

import pyproj
import pytest

import posts
import town
from town import AREAS, WORST, answer, ring

WEST = [ring(13.3, 52.5, 13.4, 52.6), ring(13.34, 52.54, 13.36, 52.56)]
EAST = [ring(13.38, 52.5, 13.5, 52.6), ring(13.6, 52.5, 13.7, 52.6)]


def solve(program, content, *words):
    return ["solve", town.write(program)[0], program.write("r.json", json.dumps(content)), "-k", 1, *words]


@pytest.mark.parametrize(("wkid", "code"), [(4326, 4326), (102100, 3857), (25833, 25833)])
def test_esri(program, wkid, code):
    move = pyproj.Transformer.from_crs(4326, code, always_xy=True).transform
    features = [
        {"attributes": {"NAME": name}, "geometry": {"rings": [[move(*at) for at in each] for each in rings]}}
        for name, rings in (("West", WEST), ("Köpenick", EAST))
    ]
    layer = {"geometryType": "esriGeometryPolygon", "spatialReference": {"wkid": wkid}, "features": features}
    assert answer(program.quiet_result(*solve(program, layer))) == WORST
    assert answer(program.quiet_result(*solve(program, {"saPolygons": layer}))) == WORST
    assert "only the first page" in program.error(3, *solve(program, layer | {"exceededTransferLimit": True}))


def test_a_services_error(program):
    assert '"Token Required"' in program.error(
        3, *solve(program, {"error": {"code": 499, "message": "Token Required"}})
    )


NEXT = [{"rel": "self", "href": "items"}, {"rel": "next", "href": "items?offset=2"}]


@pytest.mark.parametrize(
    ("page", "whole"),
    [
        ({"numberMatched": 40, "numberReturned": 2}, {"numberMatched": 2, "numberReturned": 1}),
        ({"numberMatched": "3"}, {"numberMatched": "unknown"}),
        ({"totalFeatures": 3}, {"totalFeatures": 2, "links": NEXT}),
        ({"links": NEXT}, {"links": NEXT[:1]}),
        ({"links": [{"rel": "prev", "href": "items"}]}, {"next": None}),
    ],
)
def test_one_page_of_a_layer(program, page, whole):
    def words(members):
        return ["solve", town.write(program)[0], program.layer("r.json", AREAS, **members), "-k", 1]

    assert "only one page" in program.error(3, *words(page))
    assert answer(program.quiet_result(*words(whole))) == WORST


@pytest.mark.parametrize(
    "name",
    [
        "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::7837",
        "EPSG:25832+7837",
        "http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/25832"
        "&2=http://www.opengis.net/def/crs/EPSG/0/7837",
        "urn:ogc:def:crs:EPSG::5555",
        pytest.param(pyproj.CRS("EPSG:25832+7837").to_wkt("WKT1_ESRI"), id="esri"),
    ],
)
def test_a_system_with_heights(program, name):
    move = pyproj.Transformer.from_crs(4326, 25832, always_xy=True).transform
    moved = [(each, town.point(*move(*shape["coordinates"]))) for each, shape in posts.features()]
    ranges = program.layer("r.json", moved, crs={"type": "name", "properties": {"name": name}})
    assert posts.exposed(program, ranges) == posts.BOTH


@pytest.mark.parametrize("form", ["// exported\n/* in May */ @", "```json\n@\n```\n"])
def test_json_as_people_paste_it(program, form):
    typed = [(each, town.point(*map(str, shape["coordinates"]))) for each, shape in posts.features()]
    text = program.read(program.layer("r.json", typed))
    assert posts.exposed(program, program.write("r.json", form.replace("@", text))) == posts.BOTH


def test_topojson(program):
    def steps(line):
        whole = [(0, 0)] + [(round((x - 13) * 100), round((y - 52) * 100)) for x, y in line]
        return [[x - whole[i][0], y - whole[i][1]] for i, (x, y) in enumerate(whole[1:])]

    arcs = [steps(each) for each in (WEST[0][:3], WEST[0][2:][::-1], WEST[1], *EAST)]
    shapes = [
        {"type": "Polygon", "arcs": [[0, -2], [2]], "properties": {"name": "West"}},
        {"type": "MultiPolygon", "arcs": [[[3]], [[4]]], "properties": {"name": "Köpenick"}},
    ]
    topology = {
        "type": "Topology",
        "transform": {"scale": [0.01, 0.01], "translate": [13, 52]},
        "arcs": arcs,
        "objects": {"areas": {"type": "GeometryCollection", "geometries": shapes}, "land": shapes[0]},
    }
    assert "--range-layer" in program.error(3, *solve(program, topology))
    assert answer(program.quiet_result(*solve(program, topology, "--range-layer", "areas"))) == WORST
    arcs.pop()
    assert 'feature 2: its geometry is malformed: there is no arc "4"' in program.error(
        3, *solve(program, topology, "--range-layer", "areas")
    )


OUTLINE = [{"lon": x, "lat": y} for x, y in ring(13.649, 52.549, 13.651, 52.551)]


@pytest.mark.parametrize(
    ("way", "more"),
    [
        ({"center": {"lon": 13.65, "lat": 52.55}}, []),
        ({"geometry": OUTLINE}, []),
        (
            {"nodes": [10, 11, 12, 13, 10]},
            [{"type": "node", "id": 10 + i, **at} for i, at in enumerate(OUTLINE[:4])],
        ),
    ],
)
def test_overpass(program, way, more):
    node = {"type": "node", "id": 7, "lon": 13.45, "lat": 52.51, "tags": {"amenity": "fire_station"}}
    elements = [node, {"type": "way", "id": 7, "tags": {"amenity": "fire_station"}, **way}, *more]
    words = solve(program, {"version": 0.6, "elements": elements}, "--radius", "500m")
    assert answer(program.quiet_result(*words)) == (["way/7"], 16, 7)
    assert "Losing 1 of 2 facilities" in program.run(*words).stdout


def station_with(program, tags, **way):
    """A station's outline by the first home, with these tags on a corner, and another by the second."""
    corners = [
        {"type": "node", "id": i, "lon": x, "lat": y}
        for i, (x, y) in enumerate(ring(10, 50, 10.001, 50.001)[:4])
    ]
    corners[1]["tags"] = tags
    station = {"tags": {"amenity": "fire_station", "wheelchair": "yes"}}
    whole = [
        {"type": "way", "id": 7, "nodes": [0, 1, 2, 3, 0], **station, **way},
        {"type": "node", "id": 9, "lon": 11, "lat": 50, **station},
    ]
    return program.write("r.json", json.dumps({"elements": corners + whole}))


def test_overpass_members_are_features_only_if_they_were_asked_for(program):
    assert (
        posts.exposed(program, station_with(program, {"entrance": "main", "wheelchair": "yes"})) == posts.ONE
    )
    for ranges in (
        lambda: station_with(program, {"amenity": "fire_station"}),
        lambda: station_with(program, {"amenity": "clinic"}, center={"lon": 10, "lat": 50}),
    ):
        assert program.result(*posts.solve(program, ranges()))["exposed_weight"] == posts.BOTH
    ranges = station_with(program, {"amenity": "clinic"})
    assert "node/1 (amenity=clinic)" in program.warning(*posts.solve(program, ranges))
    assert posts.exposed(program, ranges, "--range-where", "amenity=fire_station") == posts.ONE
    words = posts.solve(program, ranges, "--range-where", "amenity=fire_station,clinic")
    assert program.result(*words)["exposed_weight"] == posts.BOTH


def test_overpass_answers_that_lack_something(program):
    way = {"type": "way", "id": 7, "nodes": [1, 2], "tags": {"amenity": "fire_station"}}
    assert "out center" in program.error(3, *solve(program, {"elements": [way]}, "--radius", "1km"))
    late = {"elements": [], "remark": "runtime error: Query timed out"}
    assert "not complete" in program.error(3, *solve(program, late, "--radius", "1km"))


@pytest.mark.parametrize("part", [EAST[1], [[[13.6, 52.5], [13.7], [13.7, 52.6]]], [[["a", "b"]] * 4], None])
def test_a_malformed_part_is_not_dropped(program, part):
    areas = [AREAS[0], ({"name": "East"}, {"type": "MultiPolygon", "coordinates": [[EAST[0]], part]})]
    assert "feature 2" in program.error(
        3, "solve", town.write(program)[0], program.layer("r.json", areas), "-k", 1
    )


def test_text_among_numbers(program):
    people = [*town.PEOPLE, ({"id": "012", "pop": "12 or so"}, town.point(13, 52))]
    message = program.error(3, "solve", program.layer("p.json", people), town.write(program)[1], "-k", 1)
    assert 'feature 6, column "pop": "12 or so"' in message
