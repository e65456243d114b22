"""A layer counts as QGIS shows it, whatever its file says."""

import textwrap
from zipfile import ZipFile

import pytest

MASTS = "name,lon,lat\nA,0,0\nB,1,0\nC,2,0\n"
START = """
import json, processing
from pathlib import Path
from qgis.PyQt.QtCore import QVariant
project = core.QgsProject.instance()
def layer(source, name="the people", provider="ogr"):
    made = core.QgsVectorLayer(source, name, provider)
    assert made.isValid()
    return project.addMapLayer(made)
def text(file, settings, name="the people"):
    return layer(f"{Path(file).absolute().as_uri()}?type=csv&{settings}", name, "delimitedtext")
def selected(layer, ids):
    layer.selectByIds(ids)
    return core.QgsProcessingFeatureSourceDefinition(layer.id(), True)
class Feedback(core.QgsProcessingFeedback):
    warnings = []
    def pushWarning(self, text):
        self.warnings.append(text)
values, command = {"RANGES": "masts.csv", "K": 1, "RADIUS": "9km"}, "solve"
"""
END = """
try:
    found = processing.run(f"maxexposure:{command}", values, feedback=Feedback())
except core.QgsProcessingException as error:
    found = {"error": str(error)}
print(json.dumps(found | {"warnings": Feedback.warnings}))
"""


@pytest.fixture
def run(qgis, program):
    """Runs a tool on the `values` that a script has set."""
    program.write("masts.csv", MASTS)
    return lambda script: qgis.script(program.folder, START + textwrap.dedent(script) + END)


def worst(found):
    assert (found.get("error"), found["warnings"]) == (None, [])
    return found["REMOVED"], found["NEWLY_EXPOSED_WEIGHT"]


def test_the_member_of_a_zip(run, program):
    town = ({"pop": 99}, {"type": "Point", "coordinates": [0, 0]})
    program.tool("ogr2ogr", "old.shp", program.layer("old.geojson", [town]))
    with ZipFile(program.folder / "all.zip", "w") as archive:
        archive.writestr("people.csv", "lon,lat,pop\n0,0,1\n1,0,5\n")
        for file in program.folder.glob("old.[sdp]*"):
            archive.write(file, file.name)
    found = run('values["POINTS"] = layer(f"/vsizip/{Path.cwd()}/all.zip/people.csv")')
    assert worst(found) == ("B", 5)


def test_a_raster_in_a_zip(run, program):
    for name, cells in (("old", "9 1"), ("new", "3 8")):
        grid = f"ncols 2\nnrows 1\nxllcorner -0.5\nyllcorner -0.5\ncellsize 1\n{cells}\n"
        program.tool("gdal_translate", "-a_srs", "EPSG:4326", program.write("g.asc", grid), f"{name}.tif")
        with ZipFile(program.folder / "all.zip", "a") as archive:
            archive.write(program.folder / f"{name}.tif", f"{name}.tif")
    found = run('values["RASTER"] = core.QgsRasterLayer(f"/vsizip/{Path.cwd()}/all.zip/new.tif", "grid")')
    assert worst(found) == ("B", 8)


def test_the_encoding_and_the_separator(run, program):
    (program.folder / "m.csv").write_bytes("name,lon,lat\nСевер,0,0\nЮг,1,0\n".encode("cp1251"))  # noqa: RUF001
    program.write("p.txt", "a,b,c,d:lon:lat:pop\n1,0,0,9:0:0:1\n0,0,0,1:1:0:5\n")
    found = run("""
        values["POINTS"] = text("p.txt", "delimiter=:&xField=lon&yField=lat&crs=EPSG:4326")
        values["RANGES"] = layer("m.csv")
        values["RANGES"].setProviderEncoding("windows-1251")
    """)
    assert worst(found) == ("Юг", 5)


@pytest.mark.parametrize("people", ['layer("p.csv")', 'text("p.csv", "wktField=WKT")'])
def test_the_geometry_that_is_drawn_in_the_system_that_it_was_given(run, program, people):
    program.write("p.csv", "WKT,lon,lat,pop\nPOINT (111319 0),0,0,5\nPOINT (0 0),1,0,1\n")
    found = run(f"""
        values["POINTS"] = {people}
        values["POINTS"].setCrs(core.QgsCoordinateReferenceSystem("EPSG:3857"))
    """)
    assert worst(found) == ("B", 5)


def test_an_outline_is_the_place_by_road(run, program):
    square = [[0.999, 0], [1.001, 0], [1.001, 0.001], [0.999, 0.001], [0.999, 0]]
    hall = ({"name": "Hall", "lon": 0, "lat": 0}, {"type": "Polygon", "coordinates": [square]})
    program.layer("halls.geojson", [hall])
    program.write("p.csv", "lon,lat,pop\n0,0,1\n1,0,5\n")
    program.write("roads.csv", 'WKT,n\n"LINESTRING (0 0, 1.1 0)",a\n')
    script = """
        roads = text("roads.csv", "wktField=WKT&crs=EPSG:4326")
        values = {"POINTS": "p.csv", "RANGES": "halls.geojson", "ROADS": roads, "WITHIN": "2km", "K": 1}
    """
    assert worst(run(script)) == ("Hall", 5)
    assert worst(run(script + '    values["RANGE_XY"] = "lon,lat"')) == ("Hall", 1)


@pytest.mark.parametrize("kind", ["Polygon", "LineString"])
def test_what_is_drawn_is_the_centre_of_a_radius(run, program, kind):
    corners = [[0.999, 0], [1.001, 0], [1.001, 0.001]]
    shape = {"type": kind, "coordinates": [[*corners, corners[0]]] if kind == "Polygon" else corners}
    program.layer("halls.geojson", [({"name": "Hall", "lon": 0, "lat": 0}, shape)])
    program.write("p.csv", "lon,lat,pop\n0,0,1\n1,0,5\n")
    script = 'values |= {"POINTS": "p.csv", "RANGES": "halls.geojson"}'
    assert worst(run(script)) == ("Hall", 5)
    assert worst(run(script + ' | {"RANGE_XY": "lon,lat"}')) == ("Hall", 1)


def test_an_edit_that_leaves_the_count_and_a_selection(run, program):
    program.write("p.csv", "lon,lat,pop\n0,0,1\n1,0,5\n2,0,70\n")
    found = run("""
        people = layer("p.csv")
        people.startEditing()
        people.changeAttributeValue(1, 2, "20")
        values["POINTS"] = selected(people, [2, 1])
    """)
    assert worst(found) == ("A", 20)


JOINED = """
    people, counts = layer("p.csv"), layer("counts.csv", "counts")
    join = core.QgsVectorLayerJoinInfo()
    join.setJoinLayer(counts), join.setJoinFieldName("key"), join.setTargetFieldName("tract")
    people.addJoin(join)
    people.addExpressionField("to_real(counts_n) / 8", core.QgsField("pop", QVariant.Double, "", 10, 1))
    people.addExpressionField("array(tract, 'x')", core.QgsField("tags", QVariant.StringList))
    values |= {"POINTS": people, "RANGES": "m.csv", "RANGE_ID": "code"}
"""


def test_joined_and_virtual_fields_and_leading_zeros(run, program):
    program.write("p.csv", "tract,lon,lat\n01,0,0\n1,1,0\n")
    program.write("counts.csv", counts := "key,n\n1,4\n01,20\n")
    program.write("m.csv", "code,lon,lat\n007,0,0\n7,1,0\n")
    assert worst(run(JOINED)) == ("007", 2.5)
    assert "is an input" in run(JOINED + '    values["TABLE"] = str(Path("counts.csv").absolute())')["error"]
    assert program.read("counts.csv") == counts


def test_a_query_without_geometry(run, program):
    program.write("p.csv", "lon,lat,pop\n0,0,1\n1,0,5\n")
    found = run("""
        layer("p.csv", "homes")
        values["POINTS"] = layer("?query=select lon, lat, pop * 2 as pop from homes", provider="virtual")
    """)
    assert worst(found) == ("B", 10)


def test_fields_of_every_type(run, program):
    cells = {"pop": 3, "built": "2020-01-31", "open": True, "tags": {"a": 1}, "beds": [1, 2]}
    homes = [
        (cells, {"type": "Point", "coordinates": [0, 0, 9]}),
        ({"pop": 4}, {"type": "Point", "coordinates": [1, 0]}),
    ]
    program.layer("p.geojson", homes)
    found = run("""
        people = layer("p.geojson")
        people.addExpressionField("from_base64('/wA=')", core.QgsField("bytes", QVariant.ByteArray))
        values |= {"POINTS": people, "POINT_WHERE": "built<2020-02-01"}
    """)
    assert worst(found) == ("A", 3)


def test_areas_and_districts(run, program):
    program.write("p.csv", "lon,lat,pop\n0,0,1\n1,0,5\n")
    shapes = "".join(
        f"{name}|POLYGON (({x - 0.5} -1, {x + 0.5} -1, {x} 1, {x - 0.5} -1))\n"
        for name, x in (("Süd", 0), ("Nord", 1))
    )
    (program.folder / "a.txt").write_bytes(f"name|shape\n{shapes}".encode("cp850"))
    found = run("""
        areas = text("a.txt", "delimiter=|&encoding=IBM850&wktField=shape&crs=EPSG:4326")
        command = "hazard"
        values |= {"POINTS": "p.csv", "AREAS": selected(areas, [2])}
        values |= {"DISTRICTS": areas, "DISTRICT_FIELD": "name"}
    """)
    assert worst(found) == ("A", 1)
    assert "Süd" in found["SUMMARY"]


def test_a_message_names_the_layer_and_its_feature(run, program):
    program.write("p.csv", "lon,lat,pop\n0,0,1\n1,0,5\n2,0,many\n")
    found = run('values["POINTS"] = selected(layer("p.csv", "Köln (2020)"), [1, 3])')
    assert 'Köln (2020): feature 2 ($id 3), column "pop"' in found["error"]


@pytest.mark.parametrize(
    ("people", "warning"),
    [
        ('layer("p.csv")', "the people: a cell of the feature with $id 1 seems to hold whole rows"),
        ('text("p.csv", "xField=lon&yField=lat&crs=EPSG:4326")', "Invalid record format at line 2"),
    ],
)
def test_rows_that_qgis_loses_draw_a_warning(run, program, people, warning):
    program.write("p.csv", 'name,lon,lat,pop\n5" pipe,0,0,7\nb,0,0,1\n6" pipe,1,0,4\n')
    assert warning in "".join(run(f'values["POINTS"] = {people}')["warnings"])
    program.write("p.csv", 'name,lon,lat,pop\n"5"" pipe,\nbent",0,0,7\nb,0,0,1\n"6"" pipe",1,0,4\n')
    assert worst(run(f'values["POINTS"] = {people}')) == ("A", 8)
