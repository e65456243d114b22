"""--skip-invalid goes on without the bad rows, and accounts for them."""

from town import answer


def test_bad_rows_of_both_files(program):
    points = "lon,lat,pop\n1,1,1\nx,1,20\n1,99,300\n1,1\n1,1,-4\n2,2,2\n"
    files = program.tables(points, "lon,lat,radius\n1,1,-1\n1,1,5\n2,2,5\n")
    assert "--skip-invalid" in program.error(3, "solve", *files, "-k", 1)
    result = program.result("solve", *files, "-k", 1, "--skip-invalid")
    assert answer(result) == (["3"], 2, 0)  # A row keeps its number.
    assert (result["skipped_rows"], result["skipped_weight"]) == (5, 320)
    ranges_note, points_note = result["notes"]
    assert 'r.csv: left out 1 bad row: row 2, column "radius"' in ranges_note
    assert "4 bad rows, and so a weight of 320 and 2 weights that cannot be read" in points_note
    assert 'row 3, column "lon": "x" is not a number' in points_note
    summary = program.run("solve", *files, "-k", 1, "--skip-invalid", "--quiet").stdout
    assert "This leaves out 5 bad rows of the input, with a weight of 320." in summary


def test_many_bad_rows_on_any_threads(program):
    files = program.tables("x,y,pop\n" + "0,0,1\n0,?,2\n" * 6000, "x,y,radius\n0,0,1\n")
    for threads in (1, 4):
        result = program.result("solve", *files, "-k", 1, "--skip-invalid", "--threads", threads)
        assert (result["total_weight"], result["skipped_weight"]) == (6000, 12000)
        assert "row 3, " in result["notes"][0]


def test_a_point_is_lost_only_with_all_its_rows(program):
    trips = program.write("t.csv", "point,range,time,pop\na,A,1,1\na,B,NaN,1\nb,A,?,20\nb,B,?,20\n")
    result = program.result("solve", "--pairs", trips, "--within", 5, "-k", 1, "--skip-invalid")
    assert (result["total_weight"], result["skipped_rows"], result["skipped_weight"]) == (1, 3, 20)


def test_what_skipping_cannot_mend(program):
    words = ["-k", 1, "--skip-invalid", "--range-id", "id"]
    ranges = "id,x,y,radius\na,0,0,1\n"
    assert "no row is valid" in program.error(3, "solve", *program.tables("x,y\n?,0\n", ranges), *words)
    assert "never closes" in program.error(3, "solve", *program.tables('x,y\n0,0\n"1,0\n', ranges), *words)
    assert "repeats" in program.error(3, "solve", *program.tables("x,y\n0,0\n", ranges + "a,1,1,1\n"), *words)
