"""Each format that GDAL reads for us gives the same answer."""

import gzip
import json
import zipfile

import openpyxl
import pytest

import town
from town import AREAS, PEOPLE, WORST, answer, box, point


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


def test_the_id_member_of_geojson(program):
    features = [
        {"type": "Feature", "id": i, "properties": {}, "geometry": shape}
        for i, (_, shape) in enumerate(AREAS)
    ]
    areas = program.write("r.json", json.dumps({"type": "FeatureCollection", "features": features}))
    assert program.result("solve", town.write(program)[0], areas, "-k", 1)["removed"] == ["1"]


def test_a_workbook_as_people_keep_it(program):
    book = openpyxl.Workbook()
    rows = [["Residents by district"], [], [None, "ID", "Lon", " Lat", "Pop"]]
    rows += [[None, each["id"], *shape["coordinates"], each["pop"]] for each, shape in PEOPLE]
    rows[3][2:4] = ["13°18'36\"E", "52,51"]
    for row in [*rows, [], [None, "Total", None, None, 31]]:
        book.active.append(row)
    book.create_sheet("empty")
    book.save(program.folder / "p.xlsx")
    words = ["solve", "p.xlsx", town.write(program)[1], "-k", 1]
    assert answer(program.result(*words)) == WORST
    book.active["E5"] = "many"
    book.save(program.folder / "p.xlsx")
    assert 'row 5, column "Pop": "many" is not a number' in program.error(3, *words)


def test_stored_numbers_keep_their_point(program):
    people = program.layer("p.json", [({"pop": 1.234}, point(1, 2))])
    sites = program.write("r.csv", "lon;lat;radius\n1,0;2,0;1.000\n")
    assert program.result("solve", people, sites, "-k", 1, "--decimal", "comma")["total_weight"] == 1.234


def raster(program, cells, *options):
    grid = "ncols 4\nnrows 2\nxllcorner 13.3\nyllcorner 52.5\ncellsize 0.1\nNODATA_value -99\n" + cells
    program.tool("gdal_translate", "-a_srs", "EPSG:4326", *options, program.write("p.asc", grid), "p.tif")
    return ["solve", "p.tif", town.write(program)[1], "-k", 1]


@pytest.mark.parametrize(
    "options", ["", "-co TILED=YES -co COMPRESS=DEFLATE -ot Float32", "-co BIGTIFF=YES -co BLOCKYSIZE=1"]
)
def test_a_raster(program, options):
    result = program.result(*raster(program, "1 -99 0 -99\n2 8 -99 16\n", *options.split()))
    assert (*answer(result), result["exposed_points"]) == (["Köpenick"], 24, 3, 5)


def test_bands_and_bad_cells(program):
    words = raster(program, "1 -5 0 -99\n2 8 -99 16\n", "-b", "1", "-b", "1", "-a_scale", "2")
    assert "2 bands; choose one with --weight" in program.error(3, *words)
    assert "row 1, column 2: -10 is no weight" in program.error(3, *words, "--weight", 2)
    result = program.result(*words, "--weight", 2, "--skip-invalid")
    assert (result["total_weight"], result["skipped_rows"]) == (54, 1)


def test_polygons_as_demand_count_at_a_point_inside(program):
    horseshoe = {
        "type": "Polygon",
        "coordinates": [[[0, 0], [9, 0], [9, 1], [1, 1], [1, 8], [9, 8], [9, 9], [0, 9], [0, 0]]],
    }
    people = program.layer("p.json", [({"pop": 5}, horseshoe)])
    areas = program.layer("r.json", [({"id": "gap"}, box(1.5, 1.5, 9, 7.5)), ({"id": "all"}, horseshoe)])
    done = program.run("solve", people, areas, "-k", 1)
    assert "exposes 5 of 5 (100.0%):\n  all\n" in done.stdout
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


def test_csv_needs_no_gdal(program, monkeypatch):
    monkeypatch.setenv("MAXEXPOSURE_GDAL", "missing.so")
    assert program.result("solve", *program.examples, "--radius", "230km", "-k", 1, "--output", "o.geojson")[
        "removed"
    ]
    assert "apt-get install libgdal-dev" in program.error(1, "solve", *town.write(program), "-k", 1)


def workbook(program, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(program.folder / "p.xlsx")
    return ["solve", "p.xlsx", program.write("r.csv", "x,y,radius\n0,0,9\n"), "-k", 1]


def test_a_sheet_of_remarks_needs_no_choice(program):
    table = [["x", "y", "pop"], [1, 1, 5]]
    result = program.result(*workbook(program, about=[["Source", "the census"]], towns=table))
    assert result["exposed_weight"] == 5
    assert 'only "towns" is a table' in result["notes"][0]
    assert "--point-layer" in program.error(3, *workbook(program, old=table, new=table))


def test_thousands_typed_into_a_workbook(program):
    def sheet(weight):
        return workbook(program, towns=[["x", "y", "pop"], ["1,5", 1, weight]])

    assert program.result(*sheet("1.200"))["total_weight"] == 1200
    assert program.result(*sheet(1.25))["total_weight"] == 1.25
    assert "a number, or text with a thousands separator" in program.error(3, *sheet("1.234"))


@pytest.mark.parametrize(("start", "end"), [("", "\n"), ("", "\r"), ("", "\r\n  \n"), ("\x1e", "\n")])
def test_features_on_lines(program, start, end):
    features = [{"geometry": shape, "properties": each, "type": "Feature"} for each, shape in town.AREAS]
    features[1]["type"] = "Feature "
    areas = program.write("r.jsonl", "".join(start + json.dumps(each) + end for each in features))
    assert answer(program.result("solve", town.write(program)[0], areas, "-k", 1))[1:] == WORST[1:]
