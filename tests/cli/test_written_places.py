"""Other ways in which files say where things are."""

import csv
import io
import json

import pytest

from streets import box, by_road, line, table, trips

HOMES = "id,lon,lat,pop\na,10,50,100\nb,10.1,50,40\n"
POSTS = "id,lon,lat\nash,10,50\nbay,10.1,50\n"
SOLVE = ["--radius", "2km", "-k", 1]


def csv_text(*rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def placed(program, ranges, *words):
    """The places of the ranges as they were read, and the notes on reading them."""
    files = program.tables(HOMES, ranges)
    result = program.result("rank", *files, "--radius", "20000km", *words, "--output-ranges", "o.csv")
    rows = csv.DictReader(program.read("o.csv").lstrip("\ufeff").splitlines())
    places = [(round(float(row["mx_lon"]), 6), round(float(row["mx_lat"]), 6)) for row in rows]
    return places, " ".join(result["notes"])


def refusal(program, ranges, *words, code=3):
    return program.error(code, "solve", *program.tables(HOMES, ranges), *SOLVE, *words)


@pytest.mark.parametrize(
    ("columns", "row", "place"),
    [
        ("a+b+c+d,e+f+g+h", "122,19,48,W,47,36,36,N", (-122.33, 47.61)),
        ("a+b+c+d,e+f+g+h", "151°,12',36,east,33°,51',36,South", (151.21, -33.86)),
        ("a+b+c+d,e+f+g+h", "-122,19,48,W,47,35,60,n", (-122.33, 47.6)),
        ("a+b+c,e+f+g", "-0,7,30,,51,30,0,", (-0.125, 51.5)),
        ("a+b+c,e+f+g", "0,-7,-30,,51,30,0,", (-0.125, 51.5)),
        ("a+b,e+f", '-3,"42,6",,,40,24.6,,', (-3.71, 40.41)),
        ("a+b+d,e+f+h", "3,42.6,,W,40,24.6,,N", (-3.71, 40.41)),
        ("a+d,e+h", "3.71,,,W,40.41,,,S", (-3.71, -40.41)),
    ],
)
def test_degrees_in_several_columns(program, columns, row, place):
    assert placed(program, f"a,b,c,d,e,f,g,h\n{row}\n", "--range-xy", columns) == ([place], "")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("10,61,0,E,50,0,0,N", 'column "b": "61" is more than 60 minutes'),
        ("10,,0,E,50,0,0,N", 'column "b": "" is not a number of minutes'),
        ("10.5,30,0,E,50,0,0,N", "has a fraction already"),
        ("10,-5,0,E,50,0,0,N", "is negative, and its degrees are not"),
        ("10,0,0,O,50,0,0,N", '"O" is not E or W'),
        ("-10,0,0,E,50,0,0,N", "does not go with negative degrees"),
        ("50,0,0,N,10,0,0,E", "the longitude's columns come first"),
        ("10,0,0,E,90,0,1,N", "beyond 90"),
    ],
)
def test_bad_parts_of_degrees(program, row, cause):
    ranges, words = f"a,b,c,d,e,f,g,h\n10,6,0,E,50,0,0,N\n{row}\n", ["--range-xy", "a+b+c+d,e+f+g+h"]
    assert cause in refusal(program, ranges, *words)
    assert placed(program, ranges, *words, "--skip-invalid")[0] == [(10.1, 50)]


def test_a_plus_in_a_name_and_wrong_lists_of_parts(program):
    ranges = "e+,n+,m\n10,50,0\n"
    assert placed(program, ranges, "--range-xy", "e+,n+") == ([(10, 50)], "")
    assert "A+B+C+D" in refusal(program, ranges, "--range-xy", "m+,n+", code=2)
    assert "one column twice" in refusal(program, "a,b,m\n10,50,0\n", "--range-xy", "a+m,b+m", code=2)


@pytest.mark.parametrize(
    ("ranges", "columns", "advice"),
    [
        ("p,q,r,s,t,u,v,w\n50,0,0,N,10,6,0,E\n", "t,p", "t+u+v+w,p+q+r+s"),
        ("p,q,r,s\n10,50,6,0\n", "p,q", "p+r,q+s"),
        ("p,q,r,s\n10.1,W,50,N\n", "p,r", "p+q,r+s"),
    ],
)
def test_degrees_without_their_other_parts_get_advice_that_works(program, ranges, columns, advice):
    assert placed(program, ranges, "--range-xy", columns)[1].endswith(f"--range-xy {advice}")
    [(x, y)], notes = placed(program, ranges, "--range-xy", advice)
    assert (abs(x), y, notes) == (10.1, 50, "")


@pytest.mark.parametrize("row", ["10.1,50,6,30", "10,50,6,300", "10,50,0,0", "10.1,50,E,N", "10.1,50,W,1"])
def test_other_columns_beside_degrees_are_no_parts_of_them(program, row):
    assert placed(program, f"lon,lat,p,q\n{row}\n")[1] == ""


@pytest.mark.parametrize(
    "cell",
    [
        "(47.6, -122.3)",
        "-122.3,47.6",
        "47.6 -122.3",
        "47,6; -122,3",
        "[47.6, \u2013122.3]",
        "47°36'N 122°18'W",
        "W 122 18 0, N 47 36 0",
        "600 4th Ave\nSeattle, WA\n(47.6, -122.3)",
        "{'lat': 47.6, 'lng': -122.3}",
        '{"latitude": "47.6", "longitude": "-122.3", "human_address": "{\\"city\\": \\"\\"}"}',
        '{"type": "Point", "coordinates": [-122.3, 47.6, 12]}',
        '{"x": -122.3, "y": 47.6}',
        "geo:47.6,-122.3;u=10",
    ],
)
def test_a_place_in_one_cell(program, cell):
    ranges = csv_text(["id", "spot"], ["ash", cell])
    assert placed(program, ranges, "--range-geometry", "spot") == ([(-122.3, 47.6)], "")
    assert '--range-geometry "spot"' in refusal(program, ranges)


@pytest.mark.parametrize(
    ("name", "cell", "words", "doubt"),
    [
        ("spot", "(50, 10.1)", [], "first in"),
        ("spot", "(10.1, 50)", ["--range-swap-xy"], "second in"),
        ("spot", "[10.1, 50]", [], "second in"),
        ("LatLng", "[50, 10.1]", [], None),
        ("lon_lat", "(10.1, 50)", [], None),
        ("spot", "lat=10.1 lon=50", ["--range-swap-xy"], None),
    ],
)
def test_the_order_in_a_cell_is_never_a_silent_guess(program, name, cell, words, doubt):
    places, notes = placed(program, csv_text([name], [cell]), "--range-geometry", name, *words)
    assert places == [(10.1, 50)]
    assert (doubt in notes and "--range-swap-xy" in notes) if doubt else notes == ""


def test_one_slip_does_not_turn_the_other_cells_round(program):
    ranges = csv_text(["spot"], *([f"50, 10.{i}"] for i in range(9)), ["150, 10"])
    assert 'row 11, column "spot": 150 is a latitude' in refusal(program, ranges, "--range-geometry", "spot")


def test_a_pair_in_the_plane_has_x_first(program):
    files = program.tables('at,pop\n"(3, 40)",5\n"(40, 3)",9\n', "x,y\n3,40\n")
    result = program.quiet_result("solve", *files, "--point-geometry", "at", "--radius", 1, "-k", 1)
    assert result["newly_exposed_weight"] == 5


@pytest.mark.parametrize(
    "cell", ["47,6", "Bays (1, 2)", "1, 2, 3", '{"type": "LineString", "coordinates": [[1, 2], [3, 4]]}']
)
def test_cells_that_are_no_places(program, cell):
    assert "holds no places" in refusal(program, csv_text(["spot"], [cell]), "--range-geometry", "spot")


@pytest.mark.parametrize(
    ("square", "words"),
    [
        ("CRS3035RES1000mN3209500E4320500", []),
        ("DE_CRS3035RES200mN3209900E4320900", []),
        ("20kmN320E431", ["--range-crs", "EPSG:3035"]),
        ("2kmE4320N3209", ["--range-crs", "EPSG:3035"]),
    ],
)
def test_a_square_of_an_inspire_grid_counts_at_its_centre(program, square, words):
    """The origin of that system, at 10 E and 52 N, is (4321000, 3210000)."""
    centre = "4320000,3210000" if square.startswith("20km") else "4321000,3210000"
    expected = placed(program, f"x,y\n{centre}\n", "--range-crs", "EPSG:3035")
    assert placed(program, f"p,q\nCRS3035RES100000mN3200000E4300000,{square}\n", *words) == expected


def test_ids_of_cells_that_cannot_be_read(program):
    assert "INSPIRE" in refusal(program, "p\n1kmN3209E4320\n")
    for cell in ("8928308280fffff", 0x8928308280FFFFF):
        assert "H3" in refusal(program, f"p\n{cell}\n")
        assert "H3" in refusal(program, f"p\n{cell}\n", "--range-geometry", "p")
    assert "H3" not in refusal(program, "p\n8928308280abcde\n")


@pytest.mark.parametrize("dash", "\u2010\u2012\u2013\u2014\u2212")
def test_a_dash_for_a_minus(program, dash):
    assert placed(program, f"lon,lat\n{dash}10.5,{dash}3°30'\n") == ([(-10.5, -3.5)], "")
    assert "is not a number" in refusal(program, f"lon,lat\n10{dash}11,50\n")


@pytest.mark.parametrize(
    ("ranges", "words"),
    [
        ("id,lat,lon\nash,10,50\n", ["--radius", "2km"]),
        ("id,lat,lon\nash,10,50\n", ["--radius", "2km", "--range-xy", "lon,lat"]),
        ("id,wkt\nash,POINT (50 10)\n", ["--radius", "2km"]),
        (table("id,wkt", [("ash", box(49.9, 9.95, 50.1, 10.05))]), []),
        ("id,xmin,ymin,xmax,ymax\nash,49.9,9.95,50.1,10.05\n", []),
    ],
)
def test_swapped_ranges(program, ranges, words):
    words = ["solve", *program.tables(HOMES + "c,9,49,0\n", ranges), "-k", 1, *words]
    assert program.result(*words)["newly_exposed_weight"] == 0
    assert program.quiet_result(*words, "--range-swap-xy")["newly_exposed_weight"] == 100
    assert "with the axes swapped" in program.run(*words, "--range-swap-xy").stdout


def test_a_swapped_layer_of_points_is_told_how_to_be_read(program):
    homes = program.layer("p.geojson", [({"pop": 7}, {"type": "Point", "coordinates": [50, 10]})])
    words = ["solve", homes, program.write("r.csv", POSTS), *SOLVE]
    assert "--point-swap-xy" in program.warning(*words)
    assert program.quiet_result(*words, "--point-swap-xy")["newly_exposed_weight"] == 7
    assert "add --range-swap-xy" in refusal(program, "lon,lat\n47,-122\n")
    assert "leave out --range-swap-xy" in refusal(program, "lon,lat\n-122,47\n", "--range-swap-xy")


def test_swapped_areas_districts_and_roads(program):
    files = [*program.tables(HOMES, POSTS), "--radius", "2km"]
    area = program.write("a.csv", table("name,wkt", [("west", box(49.9, 9.95, 50.1, 10.05))]))
    assert "--area-swap-xy" in program.warning("hazard", *files, "--areas", area)
    assert program.quiet_result("hazard", *files, "--areas", area, "--area-swap-xy")["removed"] == ["ash"]
    split = program.result("solve", *files, "-k", 1, "--by-areas", area, "--by", "name", "--district-swap-xy")
    assert (split["by"][0]["value"], split["by"][0]["total_weight"]) == ("west", 100)
    assert trips(program, *by_road(program, [line("0 0,0 3000")], [(2000, 0)]), "--road-swap-xy") == [2]


def test_what_cannot_be_swapped(program):
    files = program.tables("x\n1\n", "x\n1\n")
    assert "needs two axes" in program.error(2, "rank", *files, "--radius", 1, "--point-swap-xy")
    grid = program.write("g.asc", "ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n5\n")
    assert "a raster" in program.error(2, "rank", grid, files[1], "--radius", 1, "--point-swap-xy")


@pytest.mark.parametrize(
    ("columns", "cells", "words"),
    [
        ("lat_lon", '"50, 10.1"', ["--site-geometry", "lat_lon"]),
        ("at", "POINT (50 10.1)", ["--site-geometry", "at", "--site-swap-xy"]),
        ("lat,lon", "10.1,50", ["--site-xy", "lon,lat", "--site-swap-xy"]),
        ("a,b,c,d", "10,6,50,0", ["--site-xy", "a+b,c+d"]),
    ],
)
def test_sites_are_said_in_the_same_ways(program, columns, cells, words):
    files = program.tables(HOMES, f'id,{columns},wkt\nash,{cells},"{box(9, 49, 11, 51)}"\n')
    program.quiet_result("rank", *files, *words, "--output-ranges", "o.csv")
    assert program.read("o.csv").endswith(",10.1,50\n")


@pytest.mark.parametrize("others", [[], ["POINT (11 50)"], [box(11, 50, 11.001, 50.001)]])
def test_a_facility_drawn_as_an_open_line_stands_at_its_middle(program, others):
    places, notes = placed(program, table("wkt", [*others, line("10 50,10.001 50,10.004 50")]))
    assert (places[-1], notes) == ((10.002, 50), "")


def test_lines_in_a_layer_by_road_and_across_the_antimeridian(program):
    pier = {"type": "MultiLineString", "coordinates": [[[3, 3], [3, 3.001]], [[179.999, 0], [-179.997, 0]]]}
    layer = json.dumps({"type": "Feature", "properties": {}, "geometry": pier})
    assert placed(program, layer) == ([(-179.999, 0)], "")
    words = by_road(program, [line("0 0,3000 0")], [(2000, 0)])
    program.write(words[1], table("wkt", [line("400 0,600 0")]))
    assert trips(program, *words) == [1.5]


def test_long_lines_are_doubted_and_lines_are_no_areas(program):
    lines = table("wkt", [line("10 50,10.1 50")])
    assert "only at its middle" in placed(program, lines)[1]
    words = [*program.tables(HOMES, POSTS), "--radius", "1km", "--areas", program.write("a.csv", lines)]
    assert "it has lines" in program.error(3, "hazard", *words, "--area-radius", "1km")


@pytest.mark.parametrize(
    "rows", ['1\tMill\t50.0\t10.0\n2\t"Top" Farm\t50.0\t10.1\n', "Mill,530000,180000\nFarm,531000,180000\n"]
)
def test_a_table_without_a_header(program, rows):
    assert "header" in refusal(program, rows)
    assert "header" not in refusal(program, "name,east,2020\nMill,1,2\n")


def test_quotation_marks_within_a_cell_between_tabs(program):
    files = program.tables(HOMES, 'id\tlon\tlat\n"Top" Farm\t10\t50\n"a\t""b"""\t10.1\t50\n')
    assert program.quiet_result("solve", *files, "--radius", "2km", "-k", 2)["removed"] == [
        '"Top" Farm',
        'a\t"b"',
    ]


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("population_lon_lat", "10.1, 50"),
        ("InstallationLngLat", "10.1, 50"),
        ("colony_lat_long", "50, 10.1"),
        ("GPSLONLAT", "10.1, 50"),
        ("Latitude/Longitude", "50, 10.1"),
    ],
)
def test_whole_words_name_the_order_of_a_pair(program, name, cell):
    assert placed(program, csv_text([name], [cell]), "--range-geometry", name) == ([(10.1, 50)], "")


def test_letters_within_other_words_name_no_axis(program):
    name = "colony_population"
    places, notes = placed(program, csv_text([name], ["50, 10.1"]), "--range-geometry", name)
    assert places == [(10.1, 50)]
    assert "does not say which number is the latitude" in notes
    ranges = "colony_plate_lat,colony_plate_lon\n50,10.1\n"
    words = ["--range-xy", "colony_plate_lat,colony_plate_lon"]
    assert "takes the longitude first" in refusal(program, ranges, *words, code=2)
    assert placed(program, ranges, "--range-xy", "colony_plate_lon,colony_plate_lat") == ([(10.1, 50)], "")


@pytest.mark.parametrize(("name", "cell"), [("lat_lon", "50.0, 10.5"), ("spot", "607498, 5539708")])
def test_a_pair_that_is_named_as_degrees_leaves_crs_to_the_other_file(program, name, cell):
    files = program.tables("x,y,pop\n571666,5539109,1\n607498,5539708,20\n", csv_text([name], [cell]))
    result = program.quiet_result("solve", *files, *SOLVE, "--range-geometry", name, "--crs", "EPSG:32632")
    assert result["newly_exposed_weight"] == 20


PIER = {"type": "LineString", "coordinates": [[10.1, 50], [10.101, 50]]}
HALL = {"type": "Polygon", "coordinates": [[[10.1, 50], [10.101, 50], [10.1, 50.001], [10.1, 50]]]}


def drawn(program, geometry, lon, system="EPSG:4326"):
    """The command for a layer whose columns say `lon`."""
    layer = program.layer("drawn.geojson", [({"name": "ash", "lon": lon, "lat": 50}, geometry)])
    program.tool("ogr2ogr", "-t_srs", system, "drawn.gpkg", layer)
    return ["solve", program.write("homes.csv", HOMES), "drawn.gpkg", *SOLVE]


def test_a_drawn_line_wins_over_stale_columns(program):
    words = drawn(program, PIER, 10)
    assert program.quiet_result(*words)["newly_exposed_weight"] == 40
    assert program.quiet_result(*words, "--range-xy", "lon,lat")["newly_exposed_weight"] == 100


@pytest.mark.parametrize("system", ["EPSG:4326", "EPSG:32632"])
def test_columns_outside_their_polygon_get_advice_that_works(program, system):
    words = drawn(program, HALL, 10, system)
    result = program.result(*words)
    assert result["newly_exposed_weight"] == 100
    assert '--range-geometry geometry, or confirm the columns with --range-xy "lon,lat"' in result["notes"][0]
    assert program.quiet_result(*words, "--range-geometry", "geometry")["newly_exposed_weight"] == 40
    assert program.quiet_result(*words, "--range-xy", "lon,lat")["newly_exposed_weight"] == 100


@pytest.mark.parametrize("system", ["EPSG:4326", "EPSG:32632"])
def test_a_site_within_its_ring_of_catchment_is_the_centre(program, system):
    rings = [[[10 - r, 50 - r], [10 + 9 * r, 50 - r], [10 - r, 50 + r], [10 - r, 50 - r]] for r in (0.2, 0.1)]
    words = drawn(program, {"type": "Polygon", "coordinates": rings}, 10, system)
    assert program.quiet_result(*words)["newly_exposed_weight"] == 100


def test_columns_away_from_their_wkt(program):
    for lon, is_stale in (10, True), (10.1, False):
        places, notes = placed(program, csv_text(["lon", "lat", "wkt"], [lon, 50, line("10.1 50,10.101 50")]))
        assert (places, "--range-geometry wkt" in notes) == ([(lon, 50)], is_stale)
