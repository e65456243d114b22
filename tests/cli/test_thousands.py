"""1.200 where nothing in the file says whether its point parts thousands."""

import pytest

DISK = "x,y,radius\n0,0,9\n"


def weighing(program, weights):
    points = "x,y,pop\n" + "".join(f"0.5,0,{weight}\n" for weight in weights)
    return ["solve", *program.tables(points, DISK), "-k", 1]


@pytest.mark.parametrize(
    ("weights", "row", "meant"),
    [
        (["8", "3.451", "1.200"], 4, 1200),
        (["850", "245.678"], 3, 245678),
        (["8", "1.234", "12.345", "245.678"], 3, 1234),
        (["850", "2.000"], 3, 2000),
        (["850"] * 20_000 + ["1.234"], 20_002, 1234),
        (["1.234"] * 20_000 + ["850"], 2, 1234),
    ],
)
def test_thousands_among_whole_weights(program, weights, row, meant):
    words = weighing(program, weights)
    read = meant / 1000
    told = f'p.csv: row {row}, column "pop": "{read:.3f}" reads as {read:g}; if it means {meant},'
    assert program.warning(*words).startswith(told)
    result = program.quiet_result(*words, "--decimal", "point")
    assert result["total_weight"] == pytest.approx(sum(map(float, weights)))
    result = program.quiet_result(*words, "--decimal", "comma")
    assert result["total_weight"] == sum(int(weight.replace(".", "")) for weight in weights)


@pytest.mark.parametrize(
    "weights",
    [
        ["850.000", "1.200", "0"],
        ["850", "1.200", "1.5"],
        ["850", "1.200", "0.125"],
        ["8500", "1.200"],
        ["5", "1.609", "20"],
    ],
)
def test_decimals_are_not_doubted(program, weights):
    assert program.quiet_result(*weighing(program, weights))["total_weight"] == sum(map(float, weights))


def test_thousands_in_radii_and_costs(program):
    files = program.tables("x,y\n0,0\n", "x,y,radius\n0,0,800\n1,0,1.500\n")
    assert '"1.500" reads as 1.5' in program.warning("solve", *files, "-k", 1)
    files = program.tables("x,y\n0,0\n", "x,y,radius,cost\n0,0,1,800\n1,0,2,1.500\n")
    assert '"1.500" reads as 1.5' in program.warning("solve", *files, "--cost", "cost", "--budget", 900)
    plan = ["fortify", *files, "-k", 2, "--protect-cost", "cost", "--protect-budget", 900]
    assert '"1.500" reads as 1.5' in program.warning(*plan)
    assert program.quiet_result(*plan, "--decimal", "comma")["protected"] == ["1"]


def test_thousands_in_distances(program):
    trips = program.write("t.csv", "point,range,distance\na,A,850\nb,A,12.300\n")
    words = ["solve", "--pairs", trips, "--within", 1000, "-k", 1]
    assert '"12.300" reads as 12.3' in program.warning(*words)
    assert program.quiet_result(*words, "--decimal", "comma")["already_exposed_weight"] == 1


def test_a_joined_table_is_named(program):
    files = program.tables("id,x,y\na,0,0\nb,0,0\n", DISK)
    counts = program.write("c.csv", "id,pop\nb,1.200\na,850\n")
    words = ["solve", *files, "--point-table", counts, "--point-join", "id", "-k", 1]
    assert "(from c.csv, row 2)" in program.warning(*words)


def test_thousands_in_the_text_field_of_a_layer(program):
    def words(*weights):
        place = {"type": "Point", "coordinates": [13.4, 52.5]}
        towns = program.layer("towns.geojson", [({"pop": weight}, place) for weight in weights])
        return ["solve", towns, program.write("r.csv", "lon,lat\n13.4,52.5\n"), "--radius", "1km", "-k", 1]

    assert '"1.200" reads as 1.2' in program.warning(*words("850", "1.200"))
    assert '"1.200" reads as 1.2' in program.warning(*words(850, "1.200"))
    assert program.quiet_result(*words("850", "1.200"), "--decimal", "comma")["total_weight"] == 2050
    assert program.quiet_result(*words(850, 1.2))["total_weight"] == 851.2


def test_a_given_mark_is_not_overruled_by_a_stray_value(program):
    words = weighing(program, ["1.5", "1.200"])
    assert '"1.5" is not a number with a decimal comma' in program.error(3, *words, "--decimal", "comma")
