"""Rasters as points: which cells have data, and what they weigh."""

import gzip
import struct

import pytest

import town
from town import answer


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


def test_signed_bytes(program):
    # As a byte without a sign, -99 is 157.
    words = raster(
        program, "1 157 0 157\n2 8 157 16\n", "-ot", "Byte", "-co", "PIXELTYPE=SIGNEDBYTE", "-a_nodata", "-99"
    )
    assert answer(program.quiet_result(*words)) == (["Köpenick"], 24, 3)


def with_mask(program, *options):
    """Its second band is 0 for the cell of 16."""
    for name, cells in (("counts", "1 0 0 0\n2 8 0 16\n"), ("mask", "255 255 255 255\n255 255 255 0\n")):
        words = raster(program, cells, "-ot", "Float32", "-a_nodata", "none")
        (program.folder / "p.tif").rename(program.folder / f"{name}.tif")
    program.tool("gdalbuildvrt", "-separate", "both.vrt", "counts.tif", "mask.tif")
    program.tool("gdal_translate", *options, "both.vrt", "p.tif")
    return words


def test_an_alpha_band_of_floats(program):
    assert program.quiet_result(*with_mask(program, "-colorinterp", "gray,alpha"))["total_weight"] == 11


def test_a_mask_file(program):
    words = with_mask(program, "-b", "1", "-mask", "2", "--config", "GDAL_TIFF_INTERNAL_MASK", "NO")
    assert program.quiet_result(*words)["total_weight"] == 11
    (program.folder / "p.tif.msk").unlink()
    assert program.quiet_result(*words)["total_weight"] == 27


def test_an_ascii_grid(program):
    words = raster(program, "1 -99 0 -99\n2 8 -99 16\n")
    program.tool("gdal_translate", "-of", "AAIGrid", "p.tif", "grid.asc")
    whole = program.read("grid.asc")
    program.write("grid.asc.gz", gzip.compress(whole.encode()))
    for words[1] in ("grid.asc", "grid.asc.gz"):
        assert answer(program.quiet_result(*words)) == (["Köpenick"], 24, 3)
    words[1] = program.write("grid.asc", whole.rstrip()[:-3])
    assert "cut short" in program.error(3, *words)


def test_many_zeros_are_no_points(program):
    head = "ncols 1000\nnrows 101\nxllcenter 0\nyllcenter 0\ncellsize 1\n"
    words = ["solve", *program.tables(head + "0 " * 100_999 + "5", "x,y,radius\n999,0,50\n"), "-k", 1]
    result = program.quiet_result(*words)
    assert (result["newly_exposed_weight"], result["exposed_points"]) == (5, 1)
    assert "but for 100,999 cells of 0" in program.run(*words).stdout
    assert program.result(*words, "--unweighted")["total_weight"] == 101_000


def add_page(program, cells, *options):
    first = (program.folder / "p.tif").rename(program.folder / "first.tif")
    raster(program, cells)
    program.tool("gdal_translate", "-co", "APPEND_SUBDATASET=YES", *options, "p.tif", first)
    first.replace(program.folder / "p.tif")


def test_pages_need_a_choice_and_overviews_and_masks_do_not(program):
    words = with_mask(program, "-b", "1", "-mask", "2", "--config", "GDAL_TIFF_INTERNAL_MASK", "YES")
    program.tool("gdaladdo", "p.tif", "2")
    assert program.quiet_result(*words)["total_weight"] == 11
    add_page(program, "1 0 0 0\n2 80 0 160\n")
    assert '2 pages: "1", "2"; choose one with --point-layer' in program.error(3, *words)
    assert program.quiet_result(*words, "--point-layer", 1)["total_weight"] == 11
    assert program.quiet_result(*words, "--point-layer", 2)["total_weight"] == 243


def plain_tiff(*images):
    """Each image of 4 by 2 cells is its kind (4 for a mask), its bits for a cell, and its bytes."""
    content = b"II*\0"
    for kind, bits, cells in images:
        start = len(content) + 4
        tags = {254: kind, 256: 4, 257: 2, 258: bits, 262: kind or 1, 273: start, 278: 2, 279: len(cells)}
        content += struct.pack("<I", start + len(cells)) + cells + struct.pack("<H", len(tags))
        content += b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags.items())
    return content + bytes(4)


def test_a_mask_belongs_to_the_page_before_it(program):
    program.write("p.tif", plain_tiff((0, 8, bytes([1] * 8)), (0, 8, bytes([5] * 8)), (4, 1, b"\0\x30")))
    program.write("p.tfw", "1\n0\n0\n-1\n0\n0\n")
    words = ["solve", "p.tif", program.write("r.csv", "x,y,radius\n0,0,9\n"), "-k", 1]
    for page, weight in (1, 8), (2, 10):
        assert program.quiet_result(*words, "--point-layer", page)["total_weight"] == weight


def test_a_page_as_a_range(program):
    raster(program, "0 0 0 0\n9 0 0 0\n")
    add_page(program, "0 0 0 0\n0 9 0 0\n", "-b", "1", "-b", "1")
    words = ["solve", town.write(program)[0], "p.tif", "--range-where", "value>0", "-k", 1, "--range-layer"]
    assert program.result(*words, "1")["newly_exposed_weight"] == 7
    assert program.result(*words, "2/1")["newly_exposed_weight"] == 8


@pytest.mark.parametrize(
    ("image", "world"),
    [
        ("w.tiff", "w.tiffw"),
        ("w.tif", "w.tifw"),
        ("w.tiff", "w.tfw"),
        ("W.TIF", "W.TFW"),
        ("w.tif", "w.tif.wld"),
    ],
)
def test_world_files(program, image, world):
    words = raster(program, "1 0 0 0\n2 8 0 16\n")
    plain = ["-co", "PROFILE=BASELINE", "--config", "GDAL_PAM_ENABLED", "NO"]
    program.tool("gdal_translate", *plain, "p.tif", image)
    words[1] = image
    assert "does not say where" in program.error(3, *words)
    program.write(world, "0.1\n0\n0\n")
    assert "six numbers" in program.error(3, *words)
    program.write(world, "0.1\n0\n0\n-0.1\n13.35\n52.65\n")
    program.write(image[0] + ".prj", program.tool("gdalsrsinfo", "-o", "wkt_esri", "EPSG:4326"))
    assert answer(program.quiet_result(*words)) == (["Köpenick"], 24, 3)


@pytest.mark.parametrize(("delimiter", "mark"), [(",", "."), (";", ","), ("\t", ",")])
def test_an_ascii_grid_that_a_spreadsheet_saved(program, delimiter, mark):
    text = "ncols 3 \nnrows 1 \nxllcorner 0 \nyllcorner 0 \ncellsize 10 \n7 9.5 -9999\n"
    files = program.tables(text.replace(" ", delimiter).replace(".", mark), "x,y,radius\n15,5,1\n")
    result = program.result("solve", *files, "-k", 1)
    assert (result["newly_exposed_weight"], result["total_weight"]) == (9.5, 16.5)


def test_an_ascii_grid_that_was_typed(program):
    header = "cellsize = 10\nNCOLS: 3\nnrows 1\nxllcentre 5\nyllcentre 5\nnodata -1\n"
    files = program.tables(header + "1,250 NA -1\n", "x,y,radius\n5,5,1\n")
    assert program.result("solve", *files, "-k", 1)["newly_exposed_weight"] == 1.25
    program.write(files[0], header + "1,250 2.5 -1\n")
    assert 'column 1: "1,250" may have a thousands separator' in program.error(3, "solve", *files, "-k", 1)
