"""Rasters as areas and as ranges, densities as weights, and polygons as districts."""

import random

import pyproj
import pytest
import shapely

import town
from road_scenes import marked_points
from streets import box, by_road, line, table

UTM = "EPSG:32633"


def grid(rows, left=0, bottom=0, size=100):
    head = f"ncols {len(rows[0])}\nnrows {len(rows)}\nxllcorner {left}\nyllcorner {bottom}\ncellsize {size}\n"
    return head + "NODATA_value 9999\n" + "".join(" ".join(map(str, row)) + "\n" for row in rows)


def raster(program, name, rows):
    """A GeoTIFF of float32, or an ASCII grid, in the plane."""
    if name.endswith(".asc"):
        return program.write(name, grid(rows))
    program.tool("gdal_translate", "-ot", "Float32", program.write("cells.asc", grid(rows)), name)
    return name


def row_of_homes(program):
    """A home in each of five cells, and a post in the second and the fifth."""
    homes = "".join(f"{2**i},{50 + 100 * i},50\n" for i in range(5))
    return program.tables("pop,x,y\n" + homes, "id,x,y\nWest,150,50\nEast,450,50\n")


@pytest.fixture(params=["asc", "tif"])
def ending(request):
    return request.param


@pytest.mark.parametrize(
    ("test", "inside", "removed"),
    [
        ("value>=0.7", 6, ["West"]),
        ("value>0.7", 4, []),
        ("value=0.7", 2, ["West"]),
        ("value<=0.7", 19, ["West", "East"]),
        ("value!=0", 7, ["West"]),
    ],
)
def test_a_raster_as_an_area(program, ending, test, inside, removed):
    """As a float32, 0.7 is a little less than 0.7. The fourth cell has no data."""
    depths = raster(program, f"depth.{ending}", [[0.69, 0.7, 2, 9999, 0]])
    words = ["hazard", *row_of_homes(program), "--radius", 120, "--areas", depths]
    result = program.quiet_result(*words, "--area-where", test)
    assert (result["inside_weight"], result["removed"], len(result["cases"])) == (inside, removed, 1)


def test_a_raster_as_an_area_needs_a_test(program, ending):
    depths = raster(program, f"depth.{ending}", [[0, 1]])
    message = program.error(3, "hazard", *row_of_homes(program), "--radius", 120, "--areas", depths)
    assert f"{depths}: " in message
    assert "--area-where" in message


def test_a_folder_of_rasters_as_ranges(program, ending):
    (program.folder / "signal").mkdir()
    raster(program, f"signal/Mast.{ending}", [[-70, -95, -95.5, 9999, -120]])
    raster(program, f"signal/Roof.{ending}", [[-110, -80, 9999, 9999, -60]])
    words = ["coverage", row_of_homes(program)[0], "signal"]
    assert "--range-where" in program.error(3, *words)
    result = program.quiet_result(*words, "--range-where", "value>=-95")
    assert (result["exposed_weight"], result["covered_by"]["two"]) == (12, 2)
    assert [(each["id"], each["sole_weight"]) for each in result["ranges"]] == [("Mast", 1), ("Roof", 16)]


@pytest.mark.parametrize("seed", range(4))
def test_cells_that_touch_at_corners_and_enclose_holes(program, seed):
    """The points are the cells' centres, corners and the middles of their sides. A cell is closed."""
    rng, side = random.Random(seed), 14
    rows = [rng.choices([1, 0, 9999], [4 + seed, 4, 1], k=side) for _ in range(side)]
    wet = [(x, side - 1 - y) for y, row in enumerate(rows) for x, value in enumerate(row) if value == 1]
    inside = {(100 * x + i, 100 * y + j) for x, y in wet for i in (0, 50, 100) for j in (0, 50, 100)}
    homes = [(x, y) for x in range(-50, 100 * side + 51, 50) for y in range(-50, 100 * side + 51, 50)]
    points = program.write("p.csv", "x,y\n" + "".join(f"{x},{y}\n" for x, y in homes))
    (program.folder / "maps").mkdir()
    raster(program, "maps/one.asc", rows)
    _, marked = marked_points(program, "coverage", points, "maps", "--range-where", "value>0")
    assert {home for home, row in zip(homes, marked, strict=True) if row["mx_status"] == "covered"} == inside


def test_a_raster_closes_roads(program, ending):
    words = [
        "hazard",
        *by_road(program, [line("0 50,500 50")], [(50, 50), (250, 50), (450, 50)], "Hall,0,50"),
    ]
    depths = raster(program, f"depth.{ending}", [[0, 0.1, 0.6, 0.9, 9999]])
    result = program.quiet_result(*words, "--areas", depths, "--area-where", "value>=0.5")
    assert (result["inside_weight"], result["cut_off_weight"]) == (2, 4)
    assert result["closed_length"] == pytest.approx(200)


def test_a_projected_raster_over_places_in_degrees(program):
    program.write("cells.asc", grid([[1, 0], [0, 0]], 390_000, 5_820_000, 1000))
    program.tool("gdal_translate", "-a_srs", UTM, "cells.asc", "depth.tif")
    to_degrees = pyproj.Transformer.from_crs(UTM, "EPSG:4326", always_xy=True).transform
    homes = [to_degrees(390_000 + x, 5_820_000 + y) for x, y in [(995, 1005), (1005, 1500), (500, 995)]]
    points = "pop,lon,lat\n" + "".join(f"{2**i},{lon},{lat}\n" for i, (lon, lat) in enumerate(homes))
    words = ["hazard", *program.tables(points, "id,lon,lat\nHall,13.4,52.5\n"), "--radius", "9km"]
    assert (
        program.quiet_result(*words, "--areas", "depth.tif", "--area-where", "value>0")["inside_weight"] == 1
    )


def true_area(shape, crs="EPSG:4326"):
    """In square metres. Its sides are straight in its own system."""
    to_degrees = pyproj.Transformer.from_crs(crs, "EPSG:4326", always_xy=True).transform
    dense = shapely.orient_polygons(shapely.segmentize(shape, shape.length / 2000))
    outline = shapely.transform(dense, to_degrees, interleaved=False)
    return pyproj.Geod(ellps="WGS84").geometry_area_perimeter(outline)[0]


def total(program, points, *words):
    posts = program.write("r.csv", "id,lon,lat\nHall,13.4,52.5\n")
    return program.result("coverage", points, posts, "--radius", "5000km", *words)["total_weight"]


@pytest.mark.parametrize(
    ("crs", "left", "bottom", "size"), [("EPSG:4326", 13, 50, 2), ("EPSG:3857", 1_400_000, 6_800_000, 50_000)]
)
def test_a_density_for_each_cell(program, crs, left, bottom, size):
    program.write("cells.asc", grid([[3, 9999], [0, 5]], left, bottom, size))
    program.tool("gdal_translate", "-a_srs", crs, "cells.asc", "density.tif")
    cells = [(3, left, bottom + size), (5, left + size, bottom)]
    expected = sum(value * true_area(shapely.box(x, y, x + size, y + size), crs) for value, x, y in cells)
    assert total(program, "density.tif", "--weight-per", "km2") == pytest.approx(expected / 1e6, rel=1e-4)


@pytest.mark.parametrize(
    ("unit", "square_metres"),
    [("km2", 1e6), ("ha", 1e4), ("m2", 1), ("mi2", 1609.344**2), ("acre", 4046.8564224)],
)
def test_a_density_for_each_polygon(program, unit, square_metres):
    """One has a hole, one has two parts, and one has a slanting side."""
    slanting = {"type": "Polygon", "coordinates": [[[13, 52], [14, 52], [13, 53], [13, 52]]]}
    shapes = list(enumerate([*(shape for _, shape in town.AREAS), slanting], 2))
    blocks = program.layer("blocks.geojson", [({"pop": density}, shape) for density, shape in shapes])
    expected = sum(density * true_area(shapely.geometry.shape(shape)) for density, shape in shapes)
    assert total(program, blocks, "--weight-per", unit) == pytest.approx(expected / square_metres, rel=1e-5)


def test_a_density_needs_areas_and_a_known_unit(program):
    people, areas = town.write(program)
    assert "--weight-per" in program.error(3, "coverage", people, areas, "--weight-per", "km2")
    assert "km2, ha, m2, mi2 or acre" in program.error(2, "coverage", people, areas, "--weight-per", "km")
    cells = raster(program, "p.asc", [[1, 2]])
    words = ["coverage", cells, row_of_homes(program)[1], "--radius", 90, "--weight-per", "ha"]
    assert "--crs" in program.error(2, *words)


def by_ward(program, wards):
    words = ["evaluate", *row_of_homes(program), "--radius", 120, "--remove", "West"]
    return [*words, "--by-areas", program.write("wards.csv", table("ward,wkt", wards)), "--by", "ward"]


def shares(result):
    return [(each["value"], each["total_weight"], each["newly_exposed_weight"]) for each in result["by"]]


def test_districts_as_polygons(program):
    wards = [("Old", box(0, 0, 100, 99)), ("New", box(100, 0, 400, 99)), ("Old", box(400, 0, 500, 99))]
    assert shares(program.quiet_result(*by_ward(program, wards))) == [("New", 14, 6), ("Old", 17, 1)]


def test_a_point_on_a_border_or_in_no_district_counts_once(program):
    result = program.result(*by_ward(program, [("Old", box(0, 0, 150, 99)), ("New", box(150, 0, 400, 99))]))
    assert sorted(shares(result)) == [("", 16, 0), ("New", 12, 4), ("Old", 3, 3)]
    assert any("wards.csv: a weight of 2 lies in several" in note for note in result["notes"])


def test_districts_in_another_system(program):
    people, areas = town.write(program)
    wards = [
        ({"ward": "West"}, town.box(13.2, 52.4, 13.42, 52.7)),
        ({"ward": "Ost"}, town.box(13.42, 52.4, 13.8, 52.7)),
    ]
    program.tool("ogr2ogr", "-t_srs", UTM, "wards.gpkg", program.layer("wards.geojson", wards))
    result = program.quiet_result("solve", people, areas, "-k", 1, "--by-areas", "wards.gpkg", "--by", "ward")
    assert shares(result) == [("Ost", 24, 24), ("West", 7, 0)]


def test_districts_need_a_column_of_their_own(program):
    words = by_ward(program, [("Old", box(0, 0, 500, 99))])
    assert "--by" in program.error(2, *words[:-2])
    assert 'wards.csv: no column "pop" for --by' in program.error(3, *words[:-1], "pop")
