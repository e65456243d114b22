"""Coordinate systems: brought together where they are known, and asked for where they are not."""

import math

import pyproj
import pytest

import town
from town import PEOPLE, WORST, answer, point

# At 60 degrees north, a metre on the ground is two in Web Mercator. These are 996 m and 1,004 m east of 0.
NEAR, FAR = 0.01785, 0.018
MERCATOR_Y = 6378137 * math.log(math.tan(math.radians(75)))


def test_metres_are_on_the_ground_in_web_mercator(program):
    rows = "".join(
        f"{6378137 * math.radians(lon)},{MERCATOR_Y},{pop}\n" for lon, pop in ((NEAR, 1), (FAR, 2))
    )
    files = program.tables("x,y,pop\n" + rows, f"x,y\n0,{MERCATOR_Y}\n")
    assert answer(program.result("solve", *files, "-k", 1, "--radius", "1km", "--crs", 3857)) == (["1"], 1, 2)
    assert "name it with --crs" in program.error(2, "solve", *files, "-k", 1, "--radius", "1km")
    assert "needs a unit" in program.error(2, "solve", *files, "-k", 1, "--radius", 1000, "--crs", 3857)


def test_a_system_that_counts_in_feet(program):
    files = program.tables(
        "x,y,pop\n1003270,200000,1\n1003290,200000,2\n", "x,y,radius\n1000000,200000,1000\n"
    )
    result = program.result("solve", *files, "-k", 1, "--crs", "EPSG:2263")
    assert answer(result) == (["1"], 1, 2)
    assert "radius is read in metres" in result["notes"][0]


def test_a_missing_system_is_asked_for(program):
    people, areas = town.write(program)
    program.tool("ogr2ogr", "-t_srs", "EPSG:25833", "r.shp", areas)
    (program.folder / "r.prj").unlink()
    words = ["solve", people, "r.shp", "-k", 1]
    assert "r.shp: its places (geometry) have no coordinate system" in program.error(3, *words)
    assert answer(program.result(*words, "--crs", "EPSG:25833")) == WORST
    assert "nothing is covered" in program.result(*words, "--crs", "EPSG:25832")["notes"][0]


def test_geojson_that_is_not_in_degrees(program):
    people = program.layer("p.json", [({"pop": 3}, point(6378137 * math.radians(NEAR), MERCATOR_Y))])
    words = ["solve", people, program.write("r.csv", "lon,lat,radius\n0,60,1000\n"), "-k", 1]
    assert "name it with --crs" in program.error(3, *words)
    assert program.result(*words, "--crs", "EPSG:3857")["newly_exposed_weight"] == 3


def test_a_stated_system_is_overruled_only_by_name(program):
    people, areas = town.write(program)
    program.tool("ogr2ogr", "-s_srs", "EPSG:4326", "-t_srs", "EPSG:25833", "r.gpkg", areas)
    program.tool("ogr2ogr", "-a_srs", "EPSG:25832", "wrong.gpkg", "r.gpkg")
    words = ["solve", people, "wrong.gpkg", "-k", 1]
    assert "use --point-crs or --range-crs" in program.error(2, *words, "--crs", "EPSG:25833")
    assert "--crs planar would compare" in program.error(2, *words, "--crs", "planar")
    assert answer(program.result(*words, "--range-crs", "EPSG:25833")) == WORST


@pytest.mark.parametrize("system", ["EPSG:4326", "EPSG:25833"])
def test_swapped_axes_are_noticed(program, system):
    program.tool("ogr2ogr", "-t_srs", system, "r.gpkg", town.write(program)[1])
    people = program.layer(
        "p.json", [(each, point(*reversed(shape["coordinates"]))) for each, shape in PEOPLE]
    )
    assert (
        "latitude and longitude may be swapped"
        in program.result("solve", people, "r.gpkg", "-k", 1)["notes"][0]
    )


def test_a_point_that_the_projection_cannot_map_is_just_far(program):
    program.tool("ogr2ogr", "-t_srs", "EPSG:25833", "r.gpkg", town.write(program)[1])
    people = program.layer("p.json", [*PEOPLE, ({"pop": 32}, point(105, 0))])
    assert answer(program.result("solve", people, "r.gpkg", "-k", 1)) == (["Köpenick"], 24, 34)


def test_the_srid_of_wkt(program):
    x, y = 6378137 * math.radians(NEAR), MERCATOR_Y
    files = program.tables(f"wkt\nSRID=3857;POINT ({x} {y})\n", "lon,lat,radius\n0,60,1000\n")
    assert program.result("solve", *files, "-k", 1)["newly_exposed_weight"] == 1


@pytest.mark.parametrize(
    ("crs", "is_guessed"),
    [
        ("+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel", True),
        ("+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +towgs84=598,74,418", False),
        (5683, True),
        (31467, False),
        (27572, False),
        (25832, False),
    ],
)
def test_a_guessed_datum(program, crs, is_guessed):
    x, y = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform(7.8, 48.6)
    files = program.tables(f"x,y\n{x},{y}\n", "lon,lat,radius\n7.8,48.6,1000\n")
    result = program.result("solve", *files, "--point-crs", crs, "-k", 1)
    assert result["newly_exposed_weight"] == 1
    assert ["datum" in note for note in result["notes"]] == [True] * is_guessed


@pytest.mark.parametrize(
    ("crs", "lon", "lat"), [(2056, 8, 47), (5514, 15, 50), (23700, 19, 47), (27200, 174, -41)]
)
def test_a_local_projection_folds_no_far_point_in(program, crs, lon, lat):
    move = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform
    x, y = move(lon, lat)
    grid = [(east / 2, north / 2) for east in range(-360, 360) for north in range(-178, 179)]
    images = zip(grid, *move(*zip(*grid, strict=True)), strict=True)
    within = [place for place, across, up in images if max(abs(across - x), abs(up - y)) < 4e5]
    far = [place for place in within if abs(place[0] - lon) + abs(place[1] - lat) > 15]
    assert far
    points = f"lon,lat,pop\n{lon},{lat},7\n" + "".join(f"{east},{north},1\n" for east, north in far)
    files = program.tables(points, f"xmin,ymin,xmax,ymax\n{x - 4e5},{y - 4e5},{x + 4e5},{y + 4e5}\n")
    assert answer(program.result("solve", *files, "--range-crs", crs, "-k", 1)) == (["1"], 7, len(far))


def test_a_web_mercator_polygon_past_180_degrees(program):
    corners = ", ".join(f"{6378137 * math.radians(x)} {y}" for x, y in town.ring(178, -1e5, 182, 1e5))
    files = program.tables(
        "lon,lat,pop\n179,0,1\n-179,0,2\n-177,0,4\n", f'wkt\n"SRID=3857;POLYGON (({corners}))"\n'
    )
    assert answer(program.quiet_result("solve", *files, "-k", 1)) == (["1"], 3, 4)


def test_advice_names_the_files_own_flag_once_crs_is_given(program):
    files = program.tables('latlon,pop\n"5540000, 570000",10\n', "x,y,radius\n570000,5540000,9\n")
    words = ["solve", *files, "-k", 1, "--point-geometry", "latlon", "--crs", "EPSG:32632"]
    assert "projection with --point-crs" in program.error(3, *words)
    assert program.result(*words, "--point-crs", "EPSG:32632")["exposed_weight"] == 10
