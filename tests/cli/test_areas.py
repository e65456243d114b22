"""A file of areas is a source like the others: it takes their options, and its messages name its own."""

import pytest

import town

PEOPLE = "lon,lat,pop\n13.31,52.51,1\n13.45,52.51,8\n"
STATIONS = "id,lon,lat\nWest,13.31,52.51\nOst,13.45,52.51\n"
WEST = '"POLYGON((13.3 52.5,13.4 52.5,13.4 52.6,13.3 52.6,13.3 52.5))"'
EAST = '"POLYGON((13.4 52.5,13.5 52.5,13.5 52.6,13.4 52.6,13.4 52.5))"'


@pytest.fixture
def hazard(program):
    return ["hazard", *program.tables(PEOPLE, STATIONS), "--radius", "1km", "--areas"]


def cases(result):
    return [(case["area"], case["removed"]) for case in result["cases"]]


def test_a_name_or_a_value_that_looks_like_a_flag_stays(program, hazard):
    areas = program.write(
        "fire--range-2020.csv", f"name,wkt\n--range-a --crs,{WEST}\n--range-a --crs,{EAST}\n"
    )
    message = program.error(3, *hazard, areas, "--area-id", "name")
    assert 'fire--range-2020.csv: row 3, column "name": the id "--range-a --crs" repeats' in message


def test_skip_invalid_reaches_the_areas(program, hazard):
    areas = program.write("a.csv", f"name,wkt\nwest,{WEST}\nbroken,POLYGON((\neast,{EAST}\n")
    assert "row 3" in (message := program.error(3, *hazard, areas))
    assert "--skip-invalid" in message
    result = program.result(*hazard, areas, "--skip-invalid")
    assert (cases(result), result["skipped_rows"]) == ([("east", ["Ost"]), ("west", ["West"])], 1)
    assert "a.csv: left out 1 bad row" in result["notes"][0]
    assert "This leaves out 1 bad row" in program.run(*hazard, areas, "--skip-invalid").stdout


@pytest.mark.parametrize("flag", ["--encoding", "--area-encoding"])
def test_the_encoding_reaches_the_areas(program, hazard, flag):
    areas = program.write("a.csv", f"name,wkt\nPlzeň,{WEST}\n".encode("cp1250"))
    assert program.quiet_result(*hazard, areas, flag, "windows-1250")["area"] == "Plzeň"


@pytest.mark.parametrize("name", ["a.geojson", "a.shp"])
def test_the_encoding_spares_a_file_in_utf8(program, hazard, name):
    program.write("r.csv", STATIONS.replace("West", "Łódź").encode("cp1250"))
    program.write("a.csv", f"name,wkt\nPlzeň,{WEST}\n")
    options = ["-lco", "ENCODING=UTF-8"] if name == "a.shp" else []
    program.tool("ogr2ogr", "-a_srs", "EPSG:4326", "-select", "name", *options, name, "a.csv")
    result = program.quiet_result(*hazard, name, "--encoding", "windows-1250")
    assert cases(result) == [("Plzeň", ["Łódź"])]


def test_one_files_encoding_holds_even_for_valid_utf8(program):
    files = program.tables(PEOPLE, STATIONS.replace("Ost", "PÓŁNOC").encode("cp1250"))
    result = program.result("solve", *files, "--radius", "1km", "-k", 1, "--range-encoding", "windows-1250")
    assert result["removed"] == ["PÓŁNOC"]


def test_areas_take_a_second_table(program, hazard):
    areas = program.write("a.csv", f"zone,wkt\nw,{WEST}\ne,{EAST}\n")
    depths = program.write("d.csv", "code,depth\nw,2\ne,0.1\n")
    words = [*hazard, areas, "--area-table", depths, "--area-join", "zone=code", "--area-where", "depth>1"]
    assert cases(program.quiet_result(*words)) == [("w", ["West"])]
    assert "input" in program.error(2, *words, "--table", depths)


def test_areas_may_be_disks(program, hazard):
    areas = program.write("a.csv", "name,lon,lat\nblast,13.44,52.51\n")
    assert "give --area-radius or --area-radius-column" in program.error(3, *hazard, areas)
    assert cases(program.quiet_result(*hazard, areas, "--area-radius", "700m")) == [("blast", ["Ost"])]


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ('wkt\n"POLYGON((4e5 5e6,5e5 5e6,5e5 6e6,4e5 5e6))"\n', "name the map projection with --area-crs"),
        ("lon,lat,radius\n400000,52,5\n", "name the map projection with --area-crs"),
        ("x,y,radius\n4,5,5\n", "name it with --area-crs"),
        (f"id,status,wkt\na,open,{WEST}\nb,closed,{EAST}\n", "every area counts"),
        (f"wkt\n{WEST}\nPOINT(13 52)\n", "leave such rows out with --area-where"),
    ],
)
def test_advice_names_the_options_of_the_areas(program, hazard, text, advice):
    said = program.run(*hazard, program.write("a.csv", text)).stderr
    assert advice in said
    assert "--range-" not in said


def test_a_raster_is_no_areas(program, hazard):
    grid = program.write("g.asc", "ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n7\n")
    assert "g.asc: a raster has no areas" in program.error(3, *hazard, grid)


def test_a_folder_has_an_area_for_each_file(program, hazard):
    (program.folder / "floods").mkdir()
    program.layer("floods/spring.geojson", [({}, town.box(13.3, 52.5, 13.4, 52.6))])
    assert cases(program.quiet_result(*hazard, "floods")) == [("spring", ["West"])]
