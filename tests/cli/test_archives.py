"""Zip files. What they hold decides whether GDAL is needed."""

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
