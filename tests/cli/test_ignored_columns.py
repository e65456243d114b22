"""A column that would change the answer is named, with its option. One that would not is left in peace."""

import pytest

from town import box, point

POINTS = "x,y,pop\n0,0,5\n9,0,7\n"
SITES = "id,x,y,radius\na,0,0,1\nb,9,0,1\n"


def widened(table, name, *cells):
    return "".join(f"{line},{cell}\n" for line, cell in zip(table.splitlines(), (name, *cells), strict=True))


def solve(program, points=POINTS, ranges=SITES):
    return ["solve", *program.tables(points, ranges), "-k", 1]


@pytest.mark.parametrize(
    ("column", "test"),
    [
        (("STATUS", "OPEN", "CLOSED"), "STATUS!=CLOSED"),
        (("phase", "existing", "proposed 2030"), "phase!=proposed 2030"),
        (("Zustand", "in Betrieb", "geplant"), "Zustand!=geplant"),
        (("active", "1", "0"), "active!=0"),
        (("closed", "", "2019-05-01"), "closed="),
    ],
)
def test_ranges_out_of_service(program, column, test):
    words = solve(program, ranges=widened(SITES, *column))
    assert f"--range-where '{test}'" in program.warning(*words)
    assert program.quiet_result(*words, "--range-where", test)["already_exposed_weight"] == 7


@pytest.mark.parametrize(
    "column",
    [
        ("status", "open", "operational"),
        ("state", "NY", "CA"),
        ("trade", "retail", "construction"),
        ("active", "yes", "yes"),
        ("height", "30", "120"),
        ("direction", "inbound", "outbound"),
    ],
)
def test_harmless_columns_of_ranges(program, column):
    program.quiet_result(*solve(program, ranges=widened(SITES, *column)))


def test_a_test_that_misses_a_status(program):
    words = solve(program, ranges=widened(SITES + "c,5,5,1\n", "status", "Open", "Closed - 2019", "Closed"))
    assert '"Closed - 2019"' in program.warning(*words, "--range-where", "status!=Closed")
    program.quiet_result(*words, "--range-where", "status=Open,Closed - 2019")


def test_an_azimuth(program):
    sectors = widened(SITES, "Azimuth", "0°", "120°")
    assert '--azimuth "Azimuth" --beamwidth DEGREES' in program.warning(*solve(program, ranges=sectors))
    assert '--beamwidth "hbw"' in program.warning(*solve(program, ranges=widened(sectors, "hbw", 65, 65)))
    program.quiet_result(*solve(program, ranges=widened(sectors, "beamwidth", 360, 360)))


@pytest.mark.parametrize("name", ["Einwohner", "che_general_2020", "B01003_001E", "TOT_P", "人口", "v17"])
def test_a_count_under_another_name(program, name):
    words = solve(program, f"x,y,POPULATED,{name}\n0,0,1,5\n9,0,1,70\n5,5,0,0\n")
    warning = program.warning(*words)
    assert f'--weight "{name}"' in warning
    assert "POPULATED" not in warning
    assert program.quiet_result(*words, "--weight", name)["total_weight"] == 75
    assert program.quiet_result(*words, "--unweighted")["total_weight"] == 3


@pytest.mark.parametrize(
    "column", [("elevation", 5, 70), ("school_id", 17, 4), ("is_urban", 0, 1), ("zip", 10115, 80331)]
)
def test_numbers_that_are_no_counts(program, column):
    program.quiet_result(*solve(program, widened("x,y\n0,0\n9,0\n", *column)))


def test_a_weight_that_is_a_flag(program):
    assert '--weight "TOT_P"' in program.warning(*solve(program, "x,y,POP,TOT_P\n0,0,1,5\n9,0,0,0\n"))


def test_numeric_ids_lose_to_the_row_but_are_named(program):
    words = solve(program, ranges="STATION,x,y,radius\n41,0,0,1\n17,9,0,1\n")
    assert '--range-id "STATION"' in program.warning(*words)
    assert program.result(*words)["removed"] == ["2"]
    assert program.quiet_result(*words, "--range-id", "STATION")["removed"] == ["17"]
    program.quiet_result(*solve(program, ranges="STATION,x,y,radius\n1,0,0,1\n2,9,0,1\n"))


def test_a_stray_population_tag(program):
    schools = [({"amenity": "school"}, point(x, 0)) for x in range(5)]
    schools[0][0]["population"] = "300"
    words = [
        "solve",
        program.layer("p.json", schools),
        program.layer("r.json", [({}, box(-1, -1, 1, 1))]),
        "-k",
        1,
    ]
    assert "--unweighted" in program.warning(*words)
    assert (
        program.quiet_result(*words, "--unweighted")["total_weight"]
        == program.result(*words)["total_weight"]
        == 5
    )


def test_a_long_list_of_columns_has_the_likely_ones(program):
    names = ",".join(f"c{i}" for i in range(300))
    row = ",".join("a" * 300)
    words = solve(program, f"{names},EASTING,NORTHING,Residents\n{row},0,0,5\n")
    assert '"EASTING", "NORTHING"' in program.error(3, *words)
    assert '"Residents"' in program.error(3, *words, "--point-xy", "EASTING,NORTHING", "--weight", "people")


def test_two_equal_pairs_of_places(program):
    def words(x):
        return solve(program, "lon,lat\n13.4,52.5\n", f"X,Y,LON,LAT,radius\n{x},52.5,13.4,52.5,10\n")

    assert program.quiet_result(*words(13.4))["newly_exposed_weight"] == 1
    assert "--range-xy" in program.error(3, *words(391000))


def test_remarks_under_a_headers_blank_cells(program):
    sites = "id,x,y,radius,,\na,0,0,1,,\nb,9,0,1,,moved in May\n,,,,ask the county,\n"
    assert program.quiet_result(*solve(program, ranges=sites))["removed"] == ["b"]


@pytest.mark.parametrize("labels", ["East,North,Estimate!!Total", "m,m,persons"])
def test_a_header_of_two_rows(program, labels):
    assert (
        program.quiet_result(*solve(program, POINTS.replace("\n", f"\n{labels}\n", 1)))["total_weight"] == 12
    )
    assert "row 2" in program.error(3, *solve(program, POINTS.replace("\n", "\n1,1,many\n", 1)))
