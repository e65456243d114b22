"""--encoding is for the files that are not UTF-8, and some short text is both."""

import pytest

from program import SYSTEM

SOLVE = ["--radius", "2km", "-k", 1]
HOMES = "id,lon,lat\na,10,50\n"


def posts(name):
    return f"name,lon,lat\n{name},10,50\n"


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("대숲", "cp949"),
        ("北京", "gbk"),
        ("Kraków", "gbk"),
        ("Kraków", "cp1250"),
        ("Å", "cp1252"),
        ("Омск", "cp1251"),
        ("Genève", "utf-16"),
        ("Mill", "utf-16le"),
    ],
)
def test_utf8_is_spared_beside_a_file_in_the_encoding(program, name, encoding):
    files = program.tables(HOMES.encode(encoding), posts(name))
    assert program.quiet_result("solve", *files, *SOLVE, "--encoding", encoding)["removed"] == [name]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("PÓŁNOC", "cp1250"),
        ("plášť", "cp1250"),
        ("PÄŤKA", "cp1250"),
        ("TĚŠANY", "cp1250"),
        ("茅山", "gbk"),
        ("호치", "euc-kr"),
    ],
)
def test_text_that_is_utf8_by_chance_is_read_as_told(program, name, encoding):
    text = posts(name).encode(encoding)
    assert text.decode() != posts(name)
    words = ["solve", *program.tables(HOMES, text), *SOLVE]
    result = program.result(*words, "--encoding", encoding)
    assert result["removed"] == [name]
    assert "--range-encoding" in result["notes"][0]
    assert program.quiet_result(*words, "--range-encoding", encoding)["removed"] == [name]


def test_text_too_short_to_tell_is_never_silent(program):
    words = ["solve", *program.tables(HOMES, posts("小校").encode("gbk")), *SOLVE]
    assert '"小校"; it is read as UTF-8; --range-encoding' in program.warning(*words, "--encoding", "gbk")


@pytest.mark.skipif(SYSTEM == "windows", reason="that build does not know this encoding, and says so")
def test_an_encoding_of_escapes_is_not_taken_for_ascii(program):
    files = program.tables(HOMES, posts("東京").encode("iso-2022-jp"))
    assert program.quiet_result("solve", *files, *SOLVE, "--encoding", "iso-2022-jp")["removed"] == ["東京"]


def test_an_unknown_encoding_is_refused_though_no_file_needs_it(program):
    files = program.tables(HOMES, posts("Mill"))
    assert "is not known" in program.error(2, "solve", *files, *SOLVE, "--encoding", "klingon")


def test_areas_that_are_utf8_by_chance(program):
    areas = program.write("a.csv", 'name,wkt\nPÓŁNOC,"POLYGON ((9 49,11 49,10 51,9 49))"\n'.encode("cp1250"))
    words = [*program.tables(HOMES, posts("Mill")), "--radius", "2km", "--areas", areas]
    result = program.result("hazard", *words, "--encoding", "cp1250")
    assert result["area"] == "PÓŁNOC"
    assert "--area-encoding" in result["notes"][0]


@pytest.mark.parametrize("own", ["UTF-8", "CP1250"])
def test_a_shapefile_is_judged_whole(program, own):
    program.write("s.csv", "name,wkt\nPÓŁNOC,POINT (10 50)\nKraków,POINT (11 50)\nŁódź,POINT (12 50)\n")
    program.tool(
        "ogr2ogr", "-a_srs", "EPSG:4326", "-select", "name", "-lco", f"ENCODING={own}", "s.shp", "s.csv"
    )
    (program.folder / "s.cpg").unlink()
    words = ["solve", program.write("p.csv", HOMES), "s.shp", *SOLVE, "--encoding", "cp1250"]
    assert program.quiet_result(*words)["removed"] == ["PÓŁNOC"]


def test_an_error_that_quotes_guessed_text_says_so(program):
    text = "초소,가로,세로\n하나,10,50\n"
    assert "--encoding" in program.error(3, "solve", *program.tables(HOMES, text.encode("cp949")), *SOLVE)
    assert "--encoding" not in program.error(3, "solve", *program.tables(HOMES, text), *SOLVE)
