"""1.200 where nothing in the file says whether its point parts thousands."""

import pytest

DISK = "x,y,radius\n0,0,9\n"


def weighing(program, weights):
    points = "x,y,pop\n" + "".join(f"0.5,0,{weight}\n" for weight in weights)
    return ["solve", *program.tables(points, DISK), "-k", 1]


@pytest.mark.parametrize(
    ("weights", "example"),
    [(["8", "1.200", "3.451"], "1.200"), (["850", "12.345"], "12.345"), (["850", "1.200"] * 3000, "1.200")],
)
def test_thousands_among_whole_weights(program, weights, example):
    words = weighing(program, [*weights, "7", *weights])
    assert f'p.csv: "{example}" in column "pop" is read with a decimal point' in program.warning(*words)
    result = program.quiet_result(*words, "--decimal", "point")
    assert result["total_weight"] == pytest.approx(7 + 2 * sum(map(float, weights)))


@pytest.mark.parametrize(
    "weights",
    [
        ["850.000", "1.200", "0"],
        ["850", "1.200", "1.5"],
        ["850", "1.200", "0.125"],
        ["8500", "1.200"],
        ["1", "2.125", "3"],
    ],
)
def test_decimals_are_not_doubted(program, weights):
    assert program.quiet_result(*weighing(program, weights))["total_weight"] == sum(map(float, weights))


def test_thousands_in_radii_and_costs(program):
    files = program.tables("x,y\n0,0\n", "x,y,radius\n0,0,800\n0,0,1.500\n")
    assert '"1.500" in column "radius"' in program.warning("solve", *files, "-k", 1)
    files = program.tables("x,y\n0,0\n", "x,y,radius,cost\n0,0,1,800\n0,0,2,1.500\n")
    assert '"1.500" in column "cost"' in program.warning("solve", *files, "--cost", "cost", "--budget", 900)


def test_thousands_in_the_text_field_of_a_layer(program):
    def words(*weights):
        place = {"type": "Point", "coordinates": [13.4, 52.5]}
        towns = program.layer("towns.geojson", [({"pop": weight}, place) for weight in weights])
        return ["solve", towns, program.write("r.csv", "lon,lat\n13.4,52.5\n"), "--radius", "1km", "-k", 1]

    assert '"1.200" in column "pop"' in program.warning(*words("850", "1.200"))
    assert program.quiet_result(*words(850, 1.2))["total_weight"] == 851.2
