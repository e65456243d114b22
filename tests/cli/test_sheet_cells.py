"""Merged cells and errors in both kinds of workbook, and the corners of their containers."""

import io
import struct
import zipfile

import openpyxl
import pytest
import xlwt

from posts import BOTH, ONE, exposed, solve

PLACES = [["name", "lon", "lat"], ["A", 10, 50], ["C", 11, 50]]


def xlsx(rows, merged=()):
    """A merged block is its first and last row, and then column, from 0."""
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for top, bottom, left, right in merged:
        book.active.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(buffer)
    return buffer.getvalue()


def xls(rows, merged=()):
    book, buffer = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("one")
    for number, row in enumerate(rows):
        for column, value in enumerate(row):
            if value in ("#N/A", "#REF!"):
                sheet.row(number).set_cell_error(column, {"#N/A": 0x2A, "#REF!": 0x17}[value])
            elif value is not None:
                sheet.write(number, column, value)
    sheet.merged_ranges.extend(merged)
    book.save(buffer)
    return buffer.getvalue()


def csv(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


both_kinds = pytest.mark.parametrize("save", [xlsx, xls])


@both_kinds
def test_a_merged_number_is_an_id_of_each_row(program, save):
    rows = [["station", None, "point", "weight"], [1, None, "a", 1], [None, None, "b", 2], [2, None, "c", 2]]
    result = program.quiet_result("solve", "--pairs", program.write("t", save(rows, [(1, 2, 0, 1)])), "-k", 1)
    assert (result["removed"], result["exposed_weight"], result["already_exposed_weight"]) == (["1"], 3, 0)


@both_kinds
def test_merged_places_and_years(program, save):
    rows = [["name", "lon", "lat", "year"], ["A", 10, 50, 2020], ["B"], ["C", 11, None, 2021]]
    places = [(1, 2, 1, 1), (1, 3, 2, 2)]
    for merged, weight in ([*places, (1, 2, 3, 3)], BOTH), (places, ONE):
        words = solve(program, program.write("r", save(rows, merged)), "--range-where", "year<=2021")
        assert program.result(*words)["exposed_weight"] == weight


@both_kinds
def test_a_time_that_is_merged_across_a_matrix(program, save):
    rows = [["id", "north", "south"], ["a", 5], ["b", 20, 30]]
    for merged, weight in ([(1, 1, 1, 2)], 0), ([], 1):
        words = ["solve", "--matrix", program.write("m", save(rows, merged)), "--within", 9, "-k", 1]
        assert program.result(*words)["newly_exposed_weight"] == weight


@both_kinds
def test_a_merged_weight_is_never_counted_twice(program, save):
    points = program.write("p", save([["x", "y", "pop"], [0, 0, 70], [1, 1]], [(1, 2, 2, 2)]))
    message = program.error(3, "solve", points, program.write("r.csv", "x,y,radius\n0,0,5\n"), "-k", 1)
    assert 'row 2, column "pop": 70 is in merged cells' in message
    words = ["solve", "--pairs", "t", "-k", 2]
    program.write(
        "t", save([["point", "range", "pop"], ["a", "N", 70], [None, "S"]], [(1, 2, 0, 0), (1, 2, 2, 2)])
    )
    assert program.quiet_result(*words)["total_weight"] == 70
    program.write("t", save([["point", "range", "pop"], ["a", "N", 70], ["b"]], [(1, 2, 1, 1), (1, 2, 2, 2)]))
    assert "merged" in program.error(3, *words)


@both_kinds
def test_a_merged_header_under_a_title(program, save):
    rows = [["Posts"], ["name", "place"], [None, "lon", "lat"], *PLACES[1:]]
    result = program.result(
        *solve(program, program.write("r", save(rows, [(0, 0, 0, 2), (1, 2, 0, 0), (1, 1, 1, 2)])))
    )
    assert (result["removed"], result["exposed_weight"]) == (["A"], ONE)


@pytest.mark.parametrize("save", [xlsx, xls, csv])
def test_an_error_is_no_facility(program, save):
    def words(station, remark):
        rows = [["point", "station", "remark"], ["a", "North", remark], ["a", station, remark]]
        return ["solve", "--pairs", program.write("t", save(rows)), "-k", 1]

    for error in "#N/A", "#REF!":
        assert f'row 3, column "station": "{error}" is a spreadsheet' in program.error(3, *words(error, "-"))
        assert program.result(*words(error, "-"), "--skip-invalid")["removed"] == ["North"]
    assert program.quiet_result(*words("#12", "#N/A"))["exposed_weight"] == 0


def test_an_xls_with_the_old_name_of_its_stream(program):
    whole = xls(PLACES)
    renamed = whole.replace("Workbook".encode("utf-16-le"), "Book\0\0\0\0".encode("utf-16-le"))
    assert renamed != whole
    assert exposed(program, program.write("r.xls", renamed)) == ONE


def test_an_xls_that_counts_too_many_texts(program):
    whole = xls(PLACES)
    assert whole.count(struct.pack("<II", 5, 5)) == 1
    assert (
        exposed(
            program, program.write("r.xls", whole.replace(struct.pack("<II", 5, 5), struct.pack("<II", 9, 9)))
        )
        == ONE
    )


@pytest.mark.parametrize(
    ("in_names", "in_links"),
    [
        (("xl/", ""), ("xl/", "")),
        (("workbook", "book1"), ("workbook.xml", "book1.xml")),
        (("sheet1", "Sheet1"), ("", "")),
        (("sheet1", "sheet 1"), ("sheet1", "sheet%201")),
        (("/", "\\"), ("worksheets/", "worksheets\\")),
    ],
)
def test_the_parts_of_an_xlsx_may_be_anywhere(program, in_names, in_links):
    with (
        zipfile.ZipFile(io.BytesIO(xlsx(PLACES))) as old,
        zipfile.ZipFile(program.folder / "r.xlsx", "w") as new,
    ):
        for name in old.namelist():
            text = old.read(name).decode()
            new.writestr(name.replace(*in_names), text.replace(*in_links) if name.endswith(".rels") else text)
    assert exposed(program, "r.xlsx") == ONE


def test_an_opendocument_sheet_is_refused_as_such(program):
    program.tool("ogr2ogr", "r.ods", program.write("r.csv", csv(PLACES)))
    assert "save its table as xlsx or CSV" in program.error(3, *solve(program, "r.ods"))


@both_kinds
@pytest.mark.parametrize("heading", [1, "North"])
def test_a_heading_across_a_row_is_no_facility_and_no_point(program, save, heading):
    sheet = program.write("r", save([*PLACES[:2], [heading], PLACES[2]], [(2, 2, 0, 2)]))
    result = program.result("coverage", *solve(program, sheet)[1:-2])
    assert result["range_count"] == 2
    assert f'a heading in merged cells, such as "{heading}" in row 3' in result["notes"][0]
    rows = [["tract", "A", "B"], ["a", 3, 20], [heading], ["b", 20, 3]]
    matrix = program.write("m", save(rows, [(2, 2, 0, 2)]))
    result = program.result("solve", "--matrix", matrix, "--within", 8, "-k", 2)
    assert (result["total_weight"], result["newly_exposed_weight"]) == (2, 2)


@both_kinds
def test_a_number_across_columns_is_no_place_and_an_id_is_no_trip(program, save):
    words = solve(program, program.write("r", save([*PLACES, ["Section", 1]], [(3, 3, 1, 2)])))
    assert 'row 4, column "lat": the cell is merged' in program.error(3, *words)
    assert program.result(*words, "--skip-invalid")["exposed_weight"] == ONE
    rows = [["tract", "A", "B"], ["a", 3, 20], [1, None, 30]]
    words = ["solve", "--matrix", program.write("m", save(rows, [(2, 2, 0, 1)])), "--within", 8, "-k", 1]
    assert "the cell is merged" in program.error(3, *words)


@both_kinds
def test_a_merged_weight_stops_the_run_where_only_its_first_row_is_used(program, save):
    rows = [["name", "x", "y", "pop"], ["a", 0, 0, 70], ["b", 1, 1], ["c", 2, 2, 5]]
    sheet = program.write("p", save(rows, [(1, 2, 3, 3)]))
    words = [program.write("r.csv", "x,y,radius\n0,0,5\n"), "-k", 1]
    assert "70 is in merged cells" in program.error(3, "solve", sheet, *words, "--point-where", "name!=b")
    assert program.result("solve", sheet, *words, "--point-where", "name=c")["total_weight"] == 5
    counts = program.write("c", save([["name", "pop"], ["a", 70], ["b"]], [(1, 2, 1, 1)]))
    joined = ["solve", program.write("a.csv", "name,x,y\na,0,0\n"), *words, "--point-table", counts]
    assert "70 is in merged cells" in program.error(3, *joined)
    # Cells that are merged only to make a row taller.
    program.write("c", save([["name", "pop"], ["a", 70]], [(1, 2, 1, 1)]))
    assert program.quiet_result(*joined)["total_weight"] == 70


@pytest.mark.parametrize("save", [xlsx, xls, csv])
def test_an_error_is_a_district_like_any_other(program, save):
    points = program.write("p", save([["x", "y", "pop", "ward"], [0, 0, 70, "#N/A"], [1, 1, 5, "east"]]))
    words = ["solve", points, program.write("r.csv", "x,y,radius\n0,0,5\n"), "-k", 1, "--by", "ward"]
    split = {each["value"]: each["newly_exposed_weight"] for each in program.quiet_result(*words)["by"]}
    assert split == {"#N/A": 70, "east": 5}
