import itertools
import random

import pytest

from program import ROOT

CITY = ROOT / "examples/city"
LAYERS = {"POINTS": CITY / "blocks.csv", "RANGES": CITY / "stations.geojson", "RANGE_WHERE": "minutes=6"}
WORDS = [LAYERS["POINTS"], LAYERS["RANGES"], "--range-where", "minutes=6"]
FLOODS = CITY / "floods.geojson"


@pytest.mark.parametrize(
    ("command", "values", "words"),
    [
        ("solve", {"K": 2}, ["-k", 2]),
        ("solve", {"TARGET": "20%", "PROTECTED": "Market"}, ["--target", "20%", "--protected", "Market"]),
        (
            "rank",
            {"POINT_WHERE": "lat>41.8\nlon<-99.9"},
            ["--point-where", "lat>41.8", "--point-where", "lon<-99.9"],
        ),
        ("rank", {"UNWEIGHTED": "true"}, ["--unweighted"]),
        ("hazard", {"AREAS": FLOODS, "SITE_XY": "lon,lat"}, ["--areas", FLOODS, "--site-xy", "lon,lat"]),
        ("fortify", {"K": 2, "Q": 3}, ["-k", 2, "-q", 3]),
        ("fortify", {"K": 0, "Q": 1, "BUILD": "lat>41.8"}, ["-k", 0, "-q", 1, "--build", "lat>41.8"]),
    ],
)
def test_the_city_has_the_command_lines_result(qgis, program, command, values, words):
    expected = program.quiet_result(command, *WORDS, *words)
    done = qgis.run(program.folder, command, **LAYERS, **values, REPORT=program.folder / "r.html")
    found = done["results"]
    assert not done["log"].get("warning")
    assert (found["STATUS"], found["EXPOSED_WEIGHT"]) == (expected["status"], expected["exposed_weight"])
    assert found["REMOVED"] == ",".join(expected["removed"])
    assert found["PROTECTED"] == ",".join(expected.get("protected", []))
    assert (
        found["SUMMARY"].split("\nPoints")[0]
        == program.run(command, *WORDS, *words).stdout.split("\nPoints")[0]
    )
    assert " from stations; only where minutes=6" in found["SUMMARY"]
    assert "Leaflet" in program.read("r.html")


@pytest.mark.parametrize(
    ("command", "values", "words"),
    [
        ("solve", {"K": 2}, ["-k", 2]),
        ("coverage", {"BY": "district"}, ["--by", "district"]),
        (
            "coverage",
            {"DISTRICTS": FLOODS, "DISTRICT_FIELD": "name", "DISTRICT_WHERE": "name=10-year"},
            ["--by-areas", FLOODS, "--by", "name", "--district-where", "name=10-year"],
        ),
        (
            "hazard",
            {"AREAS": FLOODS, "ROADS_SPARED": "bridge=yes"},
            ["--areas", FLOODS, "--roads-spared", "bridge=yes"],
        ),
    ],
)
def test_a_layer_of_roads(qgis, program, command, values, words):
    layers = {
        "POINTS": CITY / "blocks.csv",
        "RANGES": CITY / "stations.csv",
        "ROADS": CITY / "streets.geojson",
    }
    found = qgis.run(program.folder, command, **layers, ROAD_SPEED="kmh", WITHIN="6min", **values)["results"]
    roads = ["--roads", layers["ROADS"], "--road-speed", "kmh", "--within", "6min"]
    expected = program.run(command, layers["POINTS"], layers["RANGES"], *roads, *words).stdout
    expected = expected.replace(str(FLOODS), "floods")  # A doubt names the layer, and not its file.
    assert found["SUMMARY"].split("\nPoints")[0] == expected.split("\nPoints")[0]


def test_an_extract_with_its_speeds_and_a_raster_of_depths(qgis, program):
    nodes = '<node id="1" lon="0.001" lat="0.005"/><node id="2" lon="0.029" lat="0.005"/>'
    way = '<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way>'
    grid = "ncols 3\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 0.01\n0 2 0\n"
    program.tool("gdal_translate", "-a_srs", "EPSG:4326", program.write("d.asc", grid), "d.tif")
    files = {
        "POINTS": program.write(
            "p.csv", "lon,lat,pop\n0.005,0.005,1\n0.015,0.005,2\n0.021,0.005,4\n0.029,0.005,8\n"
        ),
        "RANGES": program.write("s.csv", "name,lon,lat\nHall,0.001,0.005\n"),
        "EXTRACT": program.write("map.osm", f'<osm version="0.6">{nodes}{way}</osm>'),
        "SPEEDS": program.write("speeds.csv", "class,car\nprimary,30\n"),
        "DEPTHS": "d.tif",
    }
    values = {name: program.folder / file for name, file in files.items()}
    found = qgis.run(program.folder, "hazard", **values, WITHIN="5min", AREA_WHERE="value>=1")["results"]
    assert "2 are in the area, and 4 are cut off" in found["SUMMARY"]


def test_the_layers_open_with_their_styles(qgis, program):
    for command, values in (("solve", {"K": 2}), ("rank", {})):
        outputs = {
            f"OUTPUT_{side}": program.folder / f"{command}-{side}.gpkg" for side in ("POINTS", "RANGES")
        }
        qgis.run(program.folder, command, **LAYERS, **values, **outputs)
    points, ranges, ranked = qgis.script(
        program.folder,
        """
import json
layers = [core.QgsVectorLayer(f"{name}.gpkg") for name in ("solve-POINTS", "solve-RANGES", "rank-RANGES")]
print(json.dumps([[item.label() for item in each.renderer().legendSymbolItems()] for each in layers]))
""",
    )
    assert (points, ranges) == (["Newly exposed", "Already exposed", "Covered"], ["Removed", "Remaining"])
    assert len(ranked) == 5


@pytest.mark.parametrize(
    "values",
    [
        {"MOVE": 1, "CANDIDATES": "status=planned", "COST": "millions", "BUDGET": 6},
        {"MOVE": 1, "RANGE_WHERE": "status=open", "CANDIDATES_AT": "junctions", "SPACING": "1km"},
    ],
)
def test_a_siting_shows_its_changes(qgis, program, values):
    values = values | {"ROADS": CITY / "streets.geojson", "ROAD_SPEED": "kmh", "WITHIN": "4min"}
    words = [f"--{name.lower().replace('_', '-')}={value}" for name, value in values.items()]
    layers = {"POINTS": CITY / "blocks.csv", "RANGES": CITY / "plans.csv"}
    expected = program.quiet_result("site", *layers.values(), *words)
    outputs = {f"OUTPUT_{side}": program.folder / f"{side}.gpkg" for side in layers}
    found = qgis.run(program.folder, "site", **layers, **values, **outputs)["results"]
    for key in ("status", "exposed_weight", "lower_bound", "gained_weight", "lost_weight"):
        assert found[key.upper()] == expected[key]
    assert [[found["OPENED"]], [found["CLOSED"]]] == [expected["opened"], expected["closed"]]
    points, ranges = qgis.script(
        program.folder,
        """
import json
def drawn(name, value_of):
    layer, context, sums = core.QgsVectorLayer(f"{name}.gpkg"), core.QgsRenderContext(), {}
    renderer = layer.renderer()
    labels = {item.ruleKey(): item.label() for item in renderer.legendSymbolItems()}
    renderer.startRender(context, layer.fields())
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        (key,) = renderer.legendKeysForFeature(feature, context)
        sums[labels[key]] = sums.get(labels[key], 0) + value_of(feature)
    renderer.stopRender(context)
    return sums
print(json.dumps([drawn("POINTS", lambda each: float(each["population"])), drawn("RANGES", lambda each: 1)]))
""",
    )
    assert (points["Gains cover"], points["Loses cover"]) == (
        expected["gained_weight"],
        expected["lost_weight"],
    )
    unbuilt = expected["asked"]["candidate_count"] - 1
    assert ranges == {"Opened": 1, "Closed": 1, "Standing": 10, "Unbuilt candidate": unbuilt}


def test_needs_causes_and_fragile_roads(qgis, program):
    """The marked facilities bring their assets into the project: three bridges, and four substations."""
    layers = {"POINTS": "blocks.csv", "RANGES": "stations.csv", "ROADS": "streets.geojson"}
    layers |= {"DEPENDS": "power.csv", "ASSETS": "substations.csv"}
    values = {name: str(CITY / file) for name, file in layers.items()}
    values |= {"ROAD_SPEED": "kmh", "WITHIN": "8min", "NEED": "2", "FRAGILE": "bridge=yes", "ROAD_ID": "name"}
    values |= {"DEPENDS_WHERE": "battery_hours<=4", "LOSABLE": "assets", "ASSET_ID": "id"}
    words = [f"--{name.lower().replace('_', '-')}={value}" for name, value in values.items()][2:]
    expected = program.quiet_result("solve", values["POINTS"], values["RANGES"], *words, "-k", 3)
    found = qgis.run(program.folder, "solve", **values, K=3)["results"]
    assert found["EXPOSED_WEIGHT"] == expected["exposed_weight"]
    assert found["FAILED_WITH"] == ",".join(expected["failed_with"]) != ""
    package, collection = qgis.script(
        program.folder,
        f"""
import json, processing
def loaded(path):
    context, project = core.QgsProcessingContext(), core.QgsProject.instance()
    context.setProject(project)
    output = core.QgsProcessingOutputLayerDefinition(os.path.abspath(path), project)
    tool = application.processingRegistry().createAlgorithmById("maxexposure:solve")
    feedback = core.QgsProcessingFeedback()
    assert tool.run({values} | {{"K": 3, "OUTPUT_RANGES": output}}, context, feedback)[1], feedback.textLog()
    legends = []
    for source, details in context.layersToLoadOnCompletion().items():
        layer = core.QgsProcessingUtils.mapLayerFromString(source, context)
        details.postProcessor().postProcessLayer(layer, context, feedback)
        labels = [item.label() for item in layer.renderer().legendSymbolItems()]
        legends.append([layer.featureCount(), labels])
    return sorted(legends)
print(json.dumps([loaded("out.gpkg"), loaded("out.geojson")]))
""",
    )
    assert [count for count, _ in package] == [3, 4, 11]
    assert [count for count, _ in collection] == [3, 18]  # The whole file, and its lines.
    assert package[-1][1] == ["Failed with a loss", "Remaining"]
    assert all("Removed" in legend for _, legend in package[:2])


def test_a_layer_counts_as_qgis_shows_it(qgis, program):
    """With its filter, its unsaved edits and the system that the user gave it."""
    found = qgis.script(
        program.folder,
        """
import json, processing
def layer(fields, rows):
    made = core.QgsVectorLayer(f"Point?crs=EPSG:4326&field=fid:string&field={fields}", "masts", "memory")
    for x, value in rows:
        feature = core.QgsFeature(made.fields())
        feature.setGeometry(core.QgsGeometry.fromWkt(f"POINT({x} 0)"))
        feature.setAttributes(["same", value])
        made.dataProvider().addFeature(feature)
    made.setCrs(core.QgsCoordinateReferenceSystem("EPSG:3857"))
    return made
people = layer("population:integer", [(0, 5), (50, 7), (50, 100), (90, 1)])
people.setSubsetString("population < 50")
people.startEditing()
people.changeAttributeValue(4, 1, 9)
values = {"POINTS": people, "RANGES": layer("name:string", [(0, "A"), (70, "B")]), "K": 1, "RADIUS": "30m"}
print(json.dumps(processing.run("maxexposure:solve", values)["SUMMARY"]))
""",
    )
    assert found.startswith("Losing 1 of 2 masts leaves 16 more people uncovered")


def test_fields_that_differ_only_in_case_are_named(qgis, program):
    town = ({"pop": 5, "POP": 7}, {"type": "Point", "coordinates": [0, 0]})
    towns = program.folder / program.layer("towns.geojson", [town])
    done = qgis.attempt(program.folder, "solve", {"POINTS": towns, "RANGES": towns, "K": 1, "RADIUS": "1km"})
    assert 'the fields "pop" and "POP" differ only in case' in done.stderr


def test_what_only_qgis_knows_is_not_passed_over(qgis, program):
    program.write("p.csv", "lon,lat,population\n0,0,7\n0,0,1\n")
    grid = program.write("p.asc", "ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n9999\n")
    program.tool("gdal_translate", "-a_srs", "EPSG:4326", grid, "p.tif")
    weight, log = qgis.script(
        program.folder,
        """
import json, processing
people, raster = core.QgsVectorLayer("p.csv", "p"), core.QgsRasterLayer("p.tif", "grid")
people.setSubsetString("population = '7'")
raster.dataProvider().setUserNoDataValue(1, [core.QgsRasterRange(9999, 9999)])
values, feedback = {"RANGES": "p.csv", "K": 2, "RADIUS": "1km"}, core.QgsProcessingFeedback()
weight = processing.run("maxexposure:solve", values | {"POINTS": people}, feedback=feedback)["EXPOSED_WEIGHT"]
try:
    processing.run("maxexposure:solve", values | {"RASTER": raster}, feedback=feedback)
except core.QgsProcessingException:
    print(json.dumps([weight, feedback.textLog()]))
""",
    )
    assert weight == 7
    assert "grid: its additional no-data value" in log


def test_no_input_and_no_other_layer_is_replaced(qgis, program):
    program.tool("ogr2ogr", "city.gpkg", LAYERS["RANGES"])
    program.tool("ogr2ogr", "floods.gpkg", FLOODS)
    values = LAYERS | {"RANGES": f"{program.folder}/city.gpkg|layername=stations", "K": 1}
    for name, message in (("city.gpkg", "is an input"), ("floods.gpkg", "has the layer floods")):
        path = program.folder / name
        before = path.read_bytes()
        assert message in qgis.attempt(program.folder, "solve", values | {"OUTPUT_RANGES": path}).stderr
        assert path.read_bytes() == before
    for _ in range(2):
        qgis.run(program.folder, "solve", **values, OUTPUT_RANGES=program.folder / "result.gpkg")


def test_a_raster_of_people(qgis, program):
    grid = program.write("p.asc", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n3 8\n")
    program.tool("gdal_translate", "-a_srs", "EPSG:4326", grid, "p.tif")
    masts = program.folder / program.write("m.csv", "name,lon,lat\nA,0.5,0.5\nB,1.5,0.5\n")
    found = qgis.run(
        program.folder, "solve", RASTER=program.folder / "p.tif", RANGES=masts, K=1, RADIUS="9km"
    )
    assert (found["results"]["REMOVED"], found["results"]["EXPOSED_WEIGHT"]) == ("B", 8)


def test_an_error_is_the_programs_own(qgis, program):
    done = qgis.attempt(program.folder, "solve", LAYERS | {"RANGE_WHERE": "", "K": 2})
    assert done.returncode != 0
    assert "several rows are contours of one facility" in done.stderr


def test_progress_is_shown_and_cancel_gives_the_best_so_far(qgis, program):
    # A dense graph, which no exact method finishes: each range is the points of its edges.
    rng = random.Random(1)
    edges = [pair for pair in itertools.combinations(range(300), 2) if rng.random() < 0.3]
    squares = [[] for _ in range(300)]
    for a, b in edges:
        for end in (a, b):
            squares[end].append(f"(({a} {b},{a}.5 {b},{a}.5 {b}.5,{a} {b}.5,{a} {b}))")
    program.write("p.csv", "x,y\n" + "".join(f"{a}.2,{b}.2\n" for a, b in edges))
    program.write(
        "r.csv", "id,wkt\n" + "".join(f'R{i},"MULTIPOLYGON({",".join(s)})"\n' for i, s in enumerate(squares))
    )
    status, share, weight, bound = qgis.script(
        program.folder,
        """
import json
feedback = core.QgsProcessingFeedback()
feedback.progressChanged.connect(lambda share: 0 < share < 100 and feedback.cancel())
values = {"POINTS": "p.csv", "RANGES": "r.csv", "K": 60, "TIME_LIMIT": 100, "CRS": "planar"}
question = application.processingRegistry().createAlgorithmById("maxexposure:solve")
context = core.QgsProcessingContext()
question.prepareAlgorithm(values, context, feedback)
found = question.processAlgorithm(values, context, feedback)
print(json.dumps([found["STATUS"], feedback.progress(), found["EXPOSED_WEIGHT"], found["UPPER_BOUND"]]))
""",
    )
    assert status == "interrupted"
    assert 0 < share < 100
    assert 0 < weight < bound
