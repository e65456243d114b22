"""A file of areas is a source like the others: it takes their options, and its messages name its own."""

import pytest

import town

PEOPLE = "lon,lat,pop\n13.31,52.51,1\n13.45,52.51,8\n"
STATIONS = "id,lon,lat\nWest,13.31,52.51\nOst,13.45,52.51\n"
WEST = '"POLYGON((13.3 52.5,13.4 52.5,13.4 52.6,13.3 52.6,13.3 52.5))"'
EAST = '"POLYGON((13.41 52.5,13.5 52.5,13.5 52.6,13.41 52.6,13.41 52.5))"'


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


def test_the_encoding_reaches_a_shapefile_that_states_none(program, hazard):
    program.write("a.csv", f"name,wkt\nPlzeň,{WEST}\n")
    program.tool(
        "ogr2ogr", "-a_srs", "EPSG:4326", "-select", "name", "-lco", "ENCODING=CP1250", "a.shp", "a.csv"
    )
    (program.folder / "a.cpg").unlink()
    assert program.quiet_result(*hazard, "a.shp", "--encoding", "windows-1250")["area"] == "Plzeň"


@pytest.mark.parametrize("encoding", ["cp1250", "utf-16"])
@pytest.mark.parametrize("words", ["a.geojson", "-lco ENCODING=UTF-8 a.shp", "-lco ENCODING=CP1252 a.shp"])
def test_areas_that_show_their_encoding_keep_it(program, hazard, words, encoding):
    program.tables(PEOPLE.encode(encoding), STATIONS.replace("West", "Łódź").encode(encoding))
    program.write("a.csv", f"name,wkt\nGenève,{WEST}\n")
    program.tool("ogr2ogr", "-a_srs", "EPSG:4326", "-select", "name", *words.split(), "a.csv")
    result = program.quiet_result(*hazard, words.split()[-1], "--encoding", encoding)
    assert cases(result) == [("Genève", ["Łódź"])]


@pytest.mark.parametrize("flag", ["--encoding", "--range-encoding"])
def test_the_ranges_encoding_holds_even_for_what_is_utf8_by_chance(program, flag):
    files = program.tables(PEOPLE, STATIONS.replace("Ost", "小学").encode("gbk"))
    assert program.result("solve", *files, "--radius", "1km", "-k", 1, flag, "gbk")["removed"] == ["小学"]


def test_the_decimal_mark_settles_only_what_the_areas_leave_open(program, hazard):
    """Ost is 680 m from the centre, and West 8.8 km."""
    clear = program.write("a.csv", "name,lon,lat,radius_km\nblast,13.44,52.51,2.125\n")
    assert program.quiet_result(*hazard, clear, "--decimal", "comma")["removed"] == ["Ost"]
    open_ = program.write("b.csv", f'name,depth,wkt\nwest,"1,234",{WEST}\neast,5,{EAST}\n')
    words = [*hazard, open_, "--area-where", "depth<9"]
    assert "--decimal" in program.error(3, *words)
    assert cases(program.quiet_result(*words, "--decimal", "comma")) == [
        ("east", ["Ost"]),
        ("west", ["West"]),
    ]
    assert cases(program.quiet_result(*words, "--decimal", "point")) == [("east", ["Ost"])]


def test_areas_take_a_second_table(program, hazard):
    areas = program.write("a.csv", f"zone,wkt\nw,{WEST}\ne,{EAST}\n")
    depths = program.write("d.csv", "code,depth\nw,2\ne,0.1\n")
    words = [*hazard, areas, "--area-table", depths, "--area-join", "zone=code", "--area-where", "depth>1"]
    assert cases(program.quiet_result(*words)) == [("w", ["West"])]
    assert "input" in program.error(2, *words, "--table", depths)


def test_the_decimal_mark_reaches_the_areas_second_table(program, hazard):
    areas = program.write("a.csv", f"zone,wkt\nw,{WEST}\ne,{EAST}\n")
    depths = program.write("d.csv", "code;depth\nw;1,234\ne;5\n")
    words = [*hazard, areas, "--area-table", depths, "--area-join", "zone=code", "--area-where", "depth<9"]
    assert "--decimal" in program.error(3, *words)
    assert cases(program.quiet_result(*words, "--decimal", "comma")) == [("e", ["Ost"]), ("w", ["West"])]
    assert cases(program.quiet_result(*words, "--decimal", "point")) == [("e", ["Ost"])]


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


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('name,wkt\nwet,"POLYGON((-1 -1,16 -1,16 37,-1 37,-1 -1))"\n', []),
        ("name,xmin,ymin,xmax,ymax\nwet,-1,-1,16,37\n", []),
        ("name,lon,lat\nwet,15,36\n", ["--area-radius", "5000km"]),
    ],
)
def test_a_point_that_is_nowhere_on_earth_is_in_no_area(program, text, words):
    near = "".join(f"{500_000 + i},{4_000_000 + i * 7 % 300},1\n" for i in range(300))
    files = program.tables(
        f"x,y,pop\n{near}5e9,5e9,1000\n",
        "id,xmin,ymin,xmax,ymax,sx,sy\na,499e3,3999e3,501e3,4001e3,5e5,4e6\n",
    )
    areas = ["--areas", program.write("a.csv", text), "--area-crs", "EPSG:4326", *words]
    result = program.result("hazard", *files, "--crs", "EPSG:32633", "--site-xy", "sx,sy", *areas)
    assert result["inside_weight"] == 300


def test_a_folder_has_an_area_for_each_file(program, hazard):
    (program.folder / "floods").mkdir()
    program.layer("floods/spring.geojson", [({}, town.box(13.3, 52.5, 13.4, 52.6))])
    assert cases(program.quiet_result(*hazard, "floods")) == [("spring", ["West"])]
