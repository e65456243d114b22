"""A table as people save it gives the result of the clean one."""

import gzip

import pytest

CLEAN = "name,x,y,radius\nZürich,0.5,0,1250.5\nother,9000,0,1\n"
POINTS = "x,y,weight\n1251,0,5\n1251.01,0,3\n"
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")

FORMS = {
    "utf-8 mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "windows-1252": CLEAN.encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "decimal commas": EUROPEAN,
    "thousands points": EUROPEAN.replace("1250", "1.250").replace("9000", "9.000"),
    "thousands spaces": EUROPEAN.replace("1250", "1\u202f250"),
    "thousands commas": CLEAN.replace("1250.5", '"1,250.5"').replace("9000", '"9,000"'),
    "sep line": "sep=;\n" + EUROPEAN,
    "title": "Masts, north\nSource:,survey\n,,,\n" + CLEAN,
    "blank rows": CLEAN.replace("\n", "\n\n,,,\n  \n"),
    "spaces and case": CLEAN.replace(",", " , ").replace("radius", "RADIUS"),
    "all quoted": "".join('"' + line.replace(",", '", "') + '"\n' for line in CLEAN.splitlines()),
    "line break in a cell": CLEAN.replace("other", '"a\n""b"",c"'),
    "trailing delimiters": CLEAN.replace("\n", ",\n"),
    "repeated header": CLEAN.replace("other", "name,x,y,radius\nother"),
    "total with gaps": CLEAN + "Total,,,1251.5\n",
    "total with sums": CLEAN + "TOTAL,9000.5,0,1251.5\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_form(program, form):
    result = program.result("solve", *program.tables(POINTS, FORMS[form]), "-k", 1)
    assert (result["removed"], result["newly_exposed_weight"], result["already_exposed_weight"]) == (
        ["Zürich"],
        5,
        3,
    )


def test_a_place_may_be_named_total(program):
    files = program.tables(POINTS, CLEAN + "Total,1251.01,0,0\n")
    assert program.result("solve", *files, "-k", 2)["removed"] == ["Zürich", "Total"]


def test_a_doubtful_mark_is_asked_about(program):
    files = program.tables("x;y;weight\n0;0;1.234\n", CLEAN)
    assert 'row 2, column "weight": "1.234" has either' in program.error(3, "solve", *files, "-k", 1)
    assert program.result("solve", *files, "-k", 1, "--decimal", "point")["total_weight"] == 1.234
    files = program.tables("x;y;weight\n0;0;1.234\n", EUROPEAN)
    assert program.result("solve", *files, "-k", 1, "--decimal", "comma")["total_weight"] == 1234


def test_a_guessed_encoding_is_told_and_can_be_set(program):
    files = program.tables(POINTS, CLEAN.replace("Zürich", "Plzeň").encode("cp1250"))
    assert "--encoding" in program.run("solve", *files, "-k", 1).stderr
    assert program.result("solve", *files, "-k", 1, "--encoding", "windows-1250")["removed"] == ["Plzeň"]


def test_a_stray_byte_does_not_garble_utf8(program):
    files = program.tables(POINTS, CLEAN.encode().replace(b"other", b"oth\xe9r"))
    assert "r.csv: line 3: not UTF-8" in program.error(3, "solve", *files, "-k", 1)


def test_a_file_of_several_blocks_is_read_whole(program):
    count = 700_000
    points = "x,y,weight\n" + "".join(f"{i},0,{i}\n" for i in range(count))
    assert len(points) > 2 * 4 * 2**20
    (program.folder / "p.csv").write_text(points)
    (program.folder / "r.csv").write_text("x,y,radius\n0,0,9\n")
    result = program.result("solve", "p.csv", "r.csv", "-k", "1")
    assert (result["total_weight"], result["newly_exposed_weight"]) == (count * (count - 1) // 2, 45)


def test_gzip(program):
    def twice(text):
        return gzip.compress(text[:9].encode()) + gzip.compress(text[9:].encode())

    assert program.result("solve", *program.tables(twice(POINTS), twice(CLEAN)), "-k", 1)["removed"] == [
        "Zürich"
    ]
    dense = gzip.compress(b"x,y\n" + b"0,0\n" * 400_000)
    assert program.result("solve", *program.tables(dense, CLEAN), "-k", 1)["total_weight"] == 400_000
    assert "cut short" in program.error(3, "solve", *program.tables(dense[:-3], CLEAN), "-k", 1)


def test_degrees_with_letters_and_minutes(program):
    sites = 'lon,lat,radius\n"122°30\'00""W",N 37 15,0\n'
    assert program.result("solve", *program.tables("lon,lat\n-122.5,37.25\n", sites), "-k", 1)["removed"] == [
        "1"
    ]
    files = program.tables("lon,lat\n37.25N,12.5W\n", sites)
    assert '"37.25N" is a latitude; are latitude and longitude swapped?' in program.error(
        3, "solve", *files, "-k", 1
    )


@pytest.mark.parametrize("last", ["Total,,3", "TOTAL (all sites),,99", "Grand total,all,3"])
def test_a_total_under_pairs(program, last):
    pairs = program.write("t.csv", f"point,range,pop\na,A,1\nb,B,2\n{last}\n")
    assert program.result("solve", "--pairs", pairs, "-k", 1)["total_weight"] == 3


@pytest.mark.parametrize("last", ["plain", "Köln"])
def test_a_table_so_large_that_it_is_read_in_place(program, last):
    points = "x,y,pop,name\n" + f"0,0,1,{'a' * 4090}\n" * 4200 + f"0,0,0.5,{last}"
    result = program.quiet_result("solve", *program.tables(points, "x,y,radius\n0,0,1\n"), "-k", 1)
    assert result["newly_exposed_weight"] == 4200.5


def test_digits_of_full_width(program):
    wide = "-12.5".translate({code: code + 0xFEE0 for code in range(0x21, 0x7F)})
    files = program.tables(f"x,y,pop\n{wide},0,{wide[1:]}\n", "x,y,radius\n-12.5,0,0.1\n")
    assert program.quiet_result("solve", *files, "-k", 1)["newly_exposed_weight"] == 12.5


def test_marks_of_full_width_are_as_doubtful_as_others(program):
    def words(cell, separator):
        wide = cell.translate({code: code + 0xFEE0 for code in range(0x21, 0x7F)})
        points = f"x y pop\n0 0 {wide}\n0 0 850\n".replace(" ", separator)
        return ["solve", *program.tables(points, "x,y,radius\n0,0,1\n"), "-k", 1]

    assert "if it means 1200" in program.warning(*words("1.200", ","))
    assert "--decimal comma" in program.error(3, *words("1,200", ";"))


def test_a_grid_with_a_typeset_minus(program):
    grid = program.write("p.asc", "ncols 2\nnrows 1\nxllcorner \u221220\nyllcorner 0\ncellsize 10\n7 3\n")
    ranges = program.write("r.csv", "x,y,radius\n-15,5,1\n")
    assert program.quiet_result("solve", grid, ranges, "-k", 1)["newly_exposed_weight"] == 7
