"""Rasters as points: which cells have data, and what they weigh."""

import gzip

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
