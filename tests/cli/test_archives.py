"""Zip files. What they hold decides whether GDAL is needed."""

import gzip
import io
import struct
import zipfile
from pathlib import Path

import openpyxl
import pyogrio
import pytest
import xlwt

import town
from town import PEOPLE, WORST, answer

ROWS = [["lon", "lat", "pop"], *([*shape["coordinates"], each["pop"]] for each, shape in PEOPLE)]
CSV = "".join(",".join(map(str, row)) + "\n" for row in ROWS)
# The place of a field in a member's own header. In the list at the end, it is two bytes later.
FLAGS, METHOD, CRC = 6, 8, 14


@pytest.fixture
def no_gdal(monkeypatch):
    monkeypatch.setenv("MAXEXPOSURE_GDAL", "none")


def zipped(members, **options):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, **options) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def with_field(archive, place, value):
    """Sets two bytes of both headers of the first member."""
    changed = bytearray(archive)
    for at in place, changed.index(b"PK\1\2") + place + 2:
        struct.pack_into("<H", changed, at, value)
    return bytes(changed)


def saved(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def xlsx():
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    return saved(book)


def xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("people")
    for number, row in enumerate(ROWS):
        for column, value in enumerate(row):
            sheet.write(number, column, value)
    return saved(book)


def kml():
    marks = "".join(
        f'<Placemark><ExtendedData><Data name="pop"><value>{pop}</value></Data></ExtendedData>'
        f"<Point><coordinates>{lon},{lat}</coordinates></Point></Placemark>"
        for lon, lat, pop in ROWS[1:]
    )
    return f"<kml><Document>{marks}</Document></kml>"


def job(program, content):
    return "solve", program.write("p.zip", content), town.write(program)[1], "-k", 1


@pytest.mark.usefixtures("no_gdal")
@pytest.mark.parametrize(
    "make",
    [
        pytest.param(xlsx, id="xlsx"),
        pytest.param(kml, id="kml"),
        pytest.param(lambda: zipped({"doc.kml": kml(), "files/pin.png": "PNG"}), id="kmz"),
        pytest.param(lambda: zipped({"a/": "", "a/p.csv": CSV, "__MACOSX/a/._p.csv": "\0\5"}), id="csv"),
        pytest.param(lambda: zipped({"p.xls": xls()}), id="xls"),
        pytest.param(lambda: zipped({"p.xlsx": xlsx(), "licence.pdf": "%PDF"}), id="xlsx in a zip"),
        pytest.param(lambda: zipped({"p.kmz": zipped({"doc.kml": kml()})}), id="kmz in a zip"),
        pytest.param(lambda: zipped({"DE.txt": CSV, "readme.txt": "Towns", ".DS_Store": "\0"}), id="txt"),
        pytest.param(lambda: zipped({"p.dat": CSV, "p_metadata.csv": "a,b"}), id="dat"),
        pytest.param(lambda: zipped({"people": CSV}), id="no ending"),
        pytest.param(
            lambda: zipped({"p.csv.gz": gzip.compress(CSV.encode()), "notes.txt": "Towns"}), id="gz"
        ),
    ],
)
def test_read_without_gdal(program, make):
    assert answer(program.result(*job(program, make()))) == WORST


@pytest.mark.usefixtures("no_gdal")
def test_zipped_json_and_grids_without_gdal(program):
    assert (
        answer(program.result(*job(program, zipped({"p.json": program.read(town.write(program)[0])}))))
        == WORST
    )
    grid = zipped({"p.asc": "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 10\n7 9\n"})
    files = program.tables(grid, "x,y,radius\n5,5,1\n")
    assert program.result("solve", *files, "-k", 1)["newly_exposed_weight"] == 7


@pytest.mark.usefixtures("no_gdal")
@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped({}), "the zip file is empty"),
        (zipped({"p.csv": CSV})[:-30], "the zip file is damaged or cut short"),
        (with_field(zipped({"p.csv": CSV}), CRC, 0), 'its part "p.csv" is damaged'),
        (with_field(zipped({"p.csv": CSV}), FLAGS, 1), 'its part "p.csv" needs a password'),
        (with_field(zipped({"p.shp": "shapes"}), FLAGS, 1), 'its part "p.shp" needs a password'),
        (with_field(zipped({"p.csv": CSV}), METHOD, 98), "is packed by a method that is not read"),
        (zipped({"p.csv": CSV, "q.csv": CSV}), 'holds 2 files: "p.csv", "q.csv"'),
        (zipped({"p.doc": "words"}), "holds no table, layer or raster"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_what_is_wrong_with_a_zip(program, content, message):
    assert message in program.error(3, *job(program, content))


@pytest.mark.parametrize("written", ["Köln".encode(), "Köln_".encode("cp437"), "Плзнь".encode("cp866")])
def test_a_shapefile_whose_name_is_in_an_unmarked_encoding(program, written):
    program.tool("ogr2ogr", "p.shp", town.write(program)[0])
    members = {f"#####{path.suffix}": path.read_bytes() for path in program.folder.glob("p.*")}
    assert answer(program.result(*job(program, zipped(members).replace(b"#####", written)))) == WORST


def test_a_zipped_geotiff_with_its_world_file(program):
    grid = program.write("g.asc", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 10\n7 9\n")
    program.tool("gdal_translate", "-co", "PROFILE=BASELINE", "-co", "TFW=YES", grid, "g.tif")
    members = {name: (program.folder / name).read_bytes() for name in ("g.tif", "g.tfw")}
    files = program.tables(zipped(members), "x,y,radius\n15,5,1\n")
    assert program.result("solve", *files, "-k", 1)["newly_exposed_weight"] == 9


def test_deflate64_goes_to_gdal(program, monkeypatch):
    # Debian 12's GDAL lacks the method, and the one in pyogrio's wheel has it.
    (library,) = Path(pyogrio.__file__).parents[1].glob("pyogrio.libs/libgdal*")
    monkeypatch.setenv("MAXEXPOSURE_GDAL", str(library))
    # Blocks that are not compressed are the same in both methods.
    content = with_field(zipped({"p.csv": CSV}, compresslevel=0), METHOD, 9)
    assert answer(program.result(*job(program, content))) == WORST


def files_of(program, pattern):
    return {path.name: path.read_bytes() for path in program.folder.glob(pattern)}


def test_a_raster_beside_an_outline_needs_a_choice(program):
    program.tool("ogr2ogr", "outline.shp", town.write(program)[1])
    grid = program.write("g.asc", "ncols 1\nnrows 1\nxllcorner 13.4\nyllcorner 52.5\ncellsize 0.1\n70\n")
    program.tool("gdal_translate", "-a_srs", "EPSG:4326", grid, "outline.tif")
    words = job(program, zipped(files_of(program, "outline.*")))
    assert '"outline.shp", "outline.tif"; choose one with --point-layer' in program.error(3, *words)
    assert program.quiet_result(*words, "--point-layer", "outline.tif")["total_weight"] == 70


def test_members_and_their_layers_are_chosen_by_name(program):
    people, areas = town.write(program)
    program.tool("ogr2ogr", "x_homes.shp", people)
    program.tool("ogr2ogr", "-lco", "ENCODING=UTF-8", "x_areas.shp", areas)
    program.tool("ogr2ogr", "x_all.gpkg", areas)
    program.tool("ogr2ogr", "-update", "x_all.gpkg", people)
    program.write(
        "all.zip", zipped({f"data/{name}": each for name, each in files_of(program, "x_*").items()})
    )
    for layer in "X_Homes", "data/x_homes.shp", "x_all.gpkg/people":
        words = ["all.zip", "all.zip", "--point-layer", layer, "--range-layer", "x_areas"]
        assert answer(program.quiet_result("solve", *words, "-k", 1)) == WORST


@pytest.mark.parametrize("other", ["counts.csv", "p.kml"])
def test_what_lies_beside_the_only_layer_is_named(program, other):
    members = {other: "lon,lat,pop\n13.45,52.51,5\n", "p.geojson": program.read(town.write(program)[0])}
    result = program.result(*job(program, zipped(members)))
    assert answer(result) == WORST
    assert f'"p.geojson" is read, and not "{other}"' in result["notes"][0]


def test_a_dbf_and_a_geodatabase_without_its_folder(program):
    program.tool("ogr2ogr", "-oo", "AUTODETECT_TYPE=YES", "t.dbf", program.write("rows.csv", CSV))
    program.tool("ogr2ogr", "-f", "OpenFileGDB", "t.gdb", town.write(program)[0])
    for pattern in "t.dbf", "t.gdb/*":
        assert answer(program.result(*job(program, zipped(files_of(program, pattern))))) == WORST


def test_zips_within_zips_end(program):
    content = zipped({"p.csv": CSV})
    for _ in range(3):
        content = zipped({"p.zip": content})
    assert "nested more than 3 deep" in program.error(4, *job(program, content))


OTHER = "lon,lat,pop\n13.45,52.51,5\n"
PROSE = "Towns, as counted\nFree to use, share and adapt\nAsk us, or the county\n"


@pytest.mark.parametrize("name", ["license_sites.csv", "LICENSE.csv", "readme.txt", "metadata"])
@pytest.mark.parametrize(
    "others", [{}, {"notes.txt": PROSE, "LICENSE": PROSE, "datapackage.json": '{"name": "towns"}'}]
)
def test_a_member_is_judged_by_its_contents(program, name, others):
    words = job(program, zipped({name: CSV} | others))
    assert answer(program.quiet_result(*words)) == WORST
    assert f"p.zip; file: {name};" in program.run(*words).stdout


def test_a_year_does_not_make_prose_a_table(program):
    readme = "Source: the county, 2021\nLicence: free to use, see our site\n"
    assert answer(program.quiet_result(*job(program, zipped({"p.txt": CSV, "README.txt": readme})))) == WORST


def test_an_error_names_the_member_that_was_preferred(program):
    content = zipped({"towns.txt": CSV, "dictionary.csv": "variable,meaning\npop,people\n"})
    assert "p.zip (dictionary.csv)" in program.error(3, *job(program, content))


def test_no_name_hides_a_second_table(program):
    words = job(program, zipped({"license_sites.csv": CSV, "closed.csv": OTHER}))
    assert 'holds 2 files: "license_sites.csv", "closed.csv"' in program.error(3, *words)
    assert answer(program.quiet_result(*words, "--point-layer", "license_sites")) == WORST


@pytest.mark.parametrize("content", [CSV, CSV.replace(",", ", "), CSV.replace(",", "\t").encode("utf-16")])
def test_a_table_in_a_text_file_is_not_passed_over_in_silence(program, content):
    words = job(program, zipped({"towns.txt": content, "closed.csv": OTHER}))
    assert '"closed.csv" is read, and not "towns.txt"' in program.result(*words)["notes"][0]
    assert answer(program.quiet_result(*words, "--point-layer", "towns.txt")) == WORST
