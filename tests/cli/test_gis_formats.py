"""Each format of layers gives the same answer."""

import gzip
import json
import os
import shutil
import zipfile
from pathlib import Path

import geopandas as gpd
import pytest

import town
from town import AREAS, WORST, answer, box, point


@pytest.mark.parametrize(
    ("ending", "options"),
    [
        ("gpkg", ["-t_srs", "EPSG:25833"]),
        ("shp", []),
        ("shp.zip", ["-lco", "ENCODING=UTF-8", "-t_srs", "EPSG:3857"]),
        ("fgb", ["-dim", "XYZ"]),
        ("kml", ["-f", "LIBKML"]),
        ("kmz", []),
        ("geojsonl", []),
    ],
)
def test_vector_formats(program, ending, options):
    for source, name in zip(town.write(program), "pr", strict=True):
        program.tool("ogr2ogr", *options, f"{name}.{ending}", source)
    assert answer(program.result("solve", f"p.{ending}", f"r.{ending}", "-k", 1)) == WORST


def test_contents_tell_the_format(program):
    people, areas = town.write(program)
    text = (program.folder / areas).read_text()
    program.write("-odd name.txt", gzip.compress(text.encode("utf-16")))
    assert answer(program.result("solve", people, "./-odd name.txt", "-k", 1)) == WORST
    assert answer(program.result("solve", people, "-", "-k", 1, input=text)) == WORST


def test_a_zip_from_a_mac_and_a_missing_table(program):
    people, areas = town.write(program)
    program.tool("ogr2ogr", "r.shp", areas)
    with zipfile.ZipFile(program.folder / "r.zip", "w") as archive:
        for ending in ("shp", "shx", "dbf", "prj"):
            archive.write(program.folder / f"r.{ending}", f"my areas/r.{ending}")
            archive.writestr(f"__MACOSX/my areas/._r.{ending}", b"\0\5\x16\7")
    assert answer(program.result("solve", people, "r.zip", "-k", 1)) == WORST
    (program.folder / "r.dbf").unlink()
    assert "needs its .dbf file" in program.error(3, "solve", people, "r.shp", "-k", 1)


def test_layers_are_chosen_by_name(program):
    people, areas = town.write(program)
    program.tool("ogr2ogr", "all.gpkg", people)
    program.tool("ogr2ogr", "-update", "all.gpkg", areas)
    words = ["solve", "all.gpkg", "all.gpkg", "-k", 1, "--range-layer", "Areas"]
    assert '2 layers: "people", "areas"; choose one with --point-layer' in program.error(3, *words)
    assert answer(program.result(*words, "--point-layer", "people", "--range-id", "name")) == WORST
    table = program.write("p.csv", "lon,lat\n1,2\n")
    assert "has no layers" in program.error(2, "solve", table, areas, "-k", 1, "--point-layer", "a")


def test_kml_folders_are_read_together(program):
    def folder(name, left):
        corners = " ".join(f"{x},{y}" for x, y in town.ring(left, 52.5, left + 0.1, 52.6))
        area = (
            f"<Polygon><outerBoundaryIs><LinearRing><coordinates>{corners}</coordinates>"
            "</LinearRing></outerBoundaryIs></Polygon>"
        )
        pin = "<Point><coordinates>0,0</coordinates></Point>"
        return (
            f"<Folder><name>{name}</name><Placemark><name>{name}</name>"
            f"<MultiGeometry>{pin}{area}</MultiGeometry></Placemark></Folder>"
        )

    start = (
        '<?xml version="1.0" encoding="windows-1250"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>'
    )
    text = start + folder("a", 13.3) + folder("Plzeň", 13.6) + "</Document></kml>"
    files = town.write(program)[0], program.write("r.kml", text.encode("cp1250"))
    assert answer(program.result("solve", *files, "-k", 1)) == (["Plzeň"], 16, 8)
    assert answer(program.result("solve", *files, "-k", 1, "--range-layer", "a")) == (["a"], 7, 24)
    program.write("r.kml", text.replace("<Placemark><name>", "<Placemark><name>in ").encode("cp1250"))
    assert program.result("solve", *files, "-k", 1, "--group-by", "kml_folder")["removed"] == ["Plzeň"]


def test_the_id_member_of_geojson(program):
    features = [
        {"type": "Feature", "id": i, "properties": {}, "geometry": shape}
        for i, (_, shape) in enumerate(AREAS)
    ]
    areas = program.write("r.json", json.dumps({"type": "FeatureCollection", "features": features}))
    assert program.result("solve", town.write(program)[0], areas, "-k", 1)["removed"] == ["1"]


def test_stored_numbers_keep_their_point(program):
    people = program.layer("p.json", [({"pop": 1.234}, point(1, 2))])
    sites = program.write("r.csv", "lon;lat;radius\n1,0;2,0;1.000\n")
    assert program.result("solve", people, sites, "-k", 1, "--decimal", "comma")["total_weight"] == 1.234


def test_polygons_as_demand_count_at_a_point_inside(program):
    horseshoe = {
        "type": "Polygon",
        "coordinates": [[[0, 0], [9, 0], [9, 1], [1, 1], [1, 8], [9, 8], [9, 9], [0, 9], [0, 0]]],
    }
    people = program.layer("p.json", [({"pop": 5}, horseshoe)])
    areas = program.layer("r.json", [({"id": "gap"}, box(1.5, 1.5, 9, 7.5)), ({"id": "all"}, horseshoe)])
    done = program.run("solve", people, areas, "-k", 1)
    assert "5 more people uncovered, 100.0% of 5:\n  all\n" in done.stdout
    assert "1 polygon each counted at one point inside it" in done.stdout


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        (None, "feature 3: it has no geometry"),
        ({"type": "LineString", "coordinates": [[0, 0], [1, 1]]}, "feature 3: it is a line"),
        (point(0, 0), "feature 3: it is a point among polygons"),
        (box(0, 0, 1, 95), "latitude beyond 90"),
    ],
)
def test_bad_features(program, shape, message):
    words = [
        "solve",
        town.write(program)[0],
        program.layer("r.json", [*AREAS, ({"name": "bad"}, shape)]),
        "-k",
        1,
    ]
    assert message in program.error(3, *words)
    assert answer(program.result(*words, "--skip-invalid")) == WORST


@pytest.mark.parametrize("name", ["p.geojson", "p.shp", "p.fgb", "p.gpkg", "p.kml", "p.shp.zip"])
def test_a_file_that_is_cut_short(program, name):
    people, areas = town.write(program)
    program.tool("ogr2ogr", name, people)
    whole = (program.folder / name).read_bytes()
    program.write(name, whole[: len(whole) * 3 // 4 if name == "p.gpkg" else -40])
    assert name in program.error(3, "solve", name, areas, "-k", 1)


def test_csv_and_json_need_no_gdal(program, monkeypatch):
    monkeypatch.setenv("MAXEXPOSURE_GDAL", "missing.so")
    assert program.result("solve", *program.examples, "--radius", "230km", "-k", 1, "--output", "o.geojson")[
        "removed"
    ]
    people, areas = town.write(program)
    assert answer(program.result("solve", people, areas, "-k", 1)) == WORST
    program.tool("ogr2ogr", "r.gpkg", areas)
    assert "apt-get install libgdal-dev" in program.error(1, "solve", people, "r.gpkg", "-k", 1)


@pytest.mark.parametrize(("start", "end"), [("", "\n"), ("", "\r"), ("", "\r\n  \n"), ("\x1e", "\n")])
def test_features_on_lines(program, start, end):
    features = [{"geometry": shape, "properties": each, "type": "Feature"} for each, shape in town.AREAS]
    features[1]["type"] = "Feature "
    areas = program.write("r.jsonl", "".join(start + json.dumps(each) + end for each in features))
    assert answer(program.result("solve", town.write(program)[0], areas, "-k", 1))[1:] == WORST[1:]


@pytest.mark.parametrize(
    ("name", "driver"), [("r.gpkg", "GPKG"), ("r.gdb", "OpenFileGDB"), ("r.geojson", "GeoJSON")]
)
def test_zipped_layers(program, name, driver):
    people, areas = town.write(program)
    program.tool("ogr2ogr", "-f", driver, "-nlt", "MULTIPOLYGON", name, areas)
    shutil.make_archive(program.folder / "download", "zip", program.folder, name)
    for path in (name, "download.zip"):
        assert answer(program.quiet_result("solve", people, path, "-k", 1)) == WORST


def test_parquet_is_read_or_its_driver_named(program):
    people, areas = town.write(program)
    gpd.read_file(program.folder / people).to_crs(25833).to_parquet(program.folder / "p.parquet")
    words = ["solve", "p.parquet", areas, "-k", 1]
    library = os.environ.get("MAXEXPOSURE_GDAL")
    if "Parquet" in program.tool(
        Path(library).parents[1] / "bin/ogrinfo" if library else "ogrinfo", "--formats"
    ):
        assert answer(program.quiet_result(*words)) == WORST
    else:
        assert "Parquet file, and this GDAL lacks the driver" in program.error(3, *words)


def kml(*placemarks):
    listed = "".join(f"<Placemark>{each}</Placemark>" for each in placemarks)
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{listed}</Document></kml>'


def test_several_holes_in_one_kml_boundary(program):
    def ring(*bounds):
        corners = " ".join(f"{x},{y}" for x, y in town.ring(*bounds))
        return f"<LinearRing><coordinates>{corners}</coordinates></LinearRing>"

    holes = ring(13.34, 52.54, 13.36, 52.56) + ring(13.44, 52.505, 13.46, 52.52)
    area = (
        f"<outerBoundaryIs>{ring(13, 52, 14, 53)}</outerBoundaryIs><innerBoundaryIs>{holes}</innerBoundaryIs>"
    )
    areas = program.write("r.kml", kml(f"<name>all</name><Polygon>{area}</Polygon>"))
    assert answer(program.quiet_result("solve", town.write(program)[0], areas, "-k", 1)) == (["all"], 21, 10)


@pytest.mark.parametrize(
    "field",
    [
        '<Data name="portée"><value>500</value></Data>',
        '<SchemaData><SimpleData name="portée">500</SimpleData></SchemaData>',
    ],
)
def test_kml_fields_with_accents(program, field):
    place = "<Point><coordinates>13.45,52.51</coordinates></Point>"
    sites = program.write("r.kml", kml(f"<name>a</name><ExtendedData>{field}</ExtendedData>{place}"))
    result = program.quiet_result(
        "solve", town.write(program)[0], sites, "--radius-column", "portée", "-k", 1
    )
    assert answer(result) == (["a"], 8, 23)
