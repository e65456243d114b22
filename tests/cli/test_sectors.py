"""Sectors, from their columns to their outlines."""

import json
import math

import pytest
import shapely

# North, north-east, east, south and west of the mast, the mast itself, and beyond its reach.
PLACES = [(0, 3), (2, 2), (3, 0), (0, -3), (-3, 0), (0, 0), (0, 6)]
POINTS = "x,y,pop\n" + "".join(f"{x},{y},{2**i}\n" for i, (x, y) in enumerate(PLACES))


def solve(program, azimuth, width):
    files = program.tables(POINTS, f"x,y,radius,az,width\n0,0,5,{azimuth},{width}\n")
    return ["solve", *files, "-k", 1, "--azimuth", "az", "--beamwidth"]


@pytest.mark.parametrize(
    ("azimuth", "width", "weight"),
    [
        (0, 60, 33),
        (0, 90, 35),
        (45, 90, 39),
        (90, 89, 36),
        (-90, 10, 48),
        (180, 270, 62),
        (360, 1, 33),
        ("", 360, 63),
    ],
)
def test_edges_and_the_centre_are_inside(program, azimuth, width, weight):
    for beamwidth in ("width", width):
        assert (
            program.quiet_result(*solve(program, azimuth, width), beamwidth)["newly_exposed_weight"] == weight
        )


def test_bad_sectors(program):
    assert 'row 2, column "width"' in program.error(3, *solve(program, 0, 0), "width")
    assert 'row 2, column "az"' in program.error(3, *solve(program, "", 65), "width")
    assert "--beamwidth 400" in program.error(2, *solve(program, 0, 65), 400)
    assert "--beamwidth" in program.error(2, *solve(program, 0, 65)[:-1])


def test_a_sector_is_drawn_as_one(program):
    files = program.tables("lon,lat\n10.05,0\n", "lon,lat,radius,az\n10,0,11132,90\n")
    outputs = ["--output-ranges", "o.geojson", "--report", "o.html"]
    result = program.quiet_result("solve", *files, "-k", 1, "--azimuth", "az", "--beamwidth", 60, *outputs)
    assert result["newly_exposed_weight"] == 1
    outline = shapely.geometry.shape(json.loads(program.read("o.geojson"))["features"][0]["geometry"])
    assert outline.bounds == pytest.approx((10, -0.05, 10.1, 0.05), abs=1e-3)
    assert outline.area == pytest.approx(math.pi * 0.1**2 / 6, rel=0.02)
