"""Workbooks are read as their cells show."""

import datetime
import shutil

import openpyxl
import pytest
import xlsxwriter
import xlwt

import town
from town import PEOPLE, WORST, answer


def test_a_workbook_as_people_keep_it(program):
    book = openpyxl.Workbook()
    rows = [["Residents by district"], [], [None, "ID", "Lon", " Lat", "Pop"]]
    rows += [[None, each["id"], *shape["coordinates"], each["pop"]] for each, shape in PEOPLE]
    rows[3][2:4] = ["13°18'36\"E", "52,51"]
    for row in [*rows, [], [None, "Total", None, None, 31]]:
        book.active.append(row)
    book.create_sheet("empty")
    book.save(program.folder / "p.xlsx")
    words = ["solve", "p.xlsx", town.write(program)[1], "-k", 1]
    assert answer(program.result(*words)) == WORST
    book.active["E5"] = "many"
    book.save(program.folder / "p.xlsx")
    assert 'row 5, column "Pop": "many" is not a number' in program.error(3, *words)


def workbook(program, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(program.folder / "p.xlsx")
    return ["solve", "p.xlsx", program.write("r.csv", "x,y,radius\n0,0,9\n"), "-k", 1]


def test_a_sheet_of_remarks_needs_no_choice(program):
    table = [["x", "y", "pop"], [1, 1, 5]]
    result = program.result(*workbook(program, about=[["Source", "the census"]], towns=table))
    assert result["exposed_weight"] == 5
    assert 'only "towns" is a table' in result["notes"][0]
    assert "--point-layer" in program.error(3, *workbook(program, old=table, new=table))


def test_thousands_typed_into_a_workbook(program):
    def sheet(weight):
        return workbook(program, towns=[["x", "y", "pop"], ["1,5", 1, weight]])

    assert program.result(*sheet("1.200"))["total_weight"] == 1200
    assert program.result(*sheet(1.25))["total_weight"] == 1.25
    assert program.result(*sheet("1.234"))["total_weight"] == 1234
    assert program.result(*sheet(1.234))["total_weight"] == 1.234


def trips(program, *times):
    rows = [["point", "range", "weight", "time"]]
    workbook(program, trips=rows + [[f"p{i}", "a", 2**i, time] for i, time in enumerate(times)])
    return ["solve", "--pairs", "p.xlsx", "-k", 1]


def test_durations_are_no_fractions_of_a_day(program):
    words = trips(program, datetime.timedelta(minutes=8), datetime.time(0, 9), datetime.timedelta(hours=25))
    assert answer(program.quiet_result(*words, "--within", "8.5min")) == (["a"], 1, 6)
    assert answer(program.quiet_result(*words, "--within", "9min")) == (["a"], 3, 4)
    assert "duration" in program.error(3, *words, "--within", 9)


def test_a_formula_needs_its_value(program):
    assert "formula" in program.error(3, *trips(program, 5, "=2*10"), "--within", 9)
    with xlsxwriter.Workbook(program.folder / "p.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([["point", "range", "time"], ["p", "a", 5], ["q", "a"]]):
            sheet.write_row(number, 0, row)
        sheet.write_formula("C3", "=2*10", None, 20)
    assert answer(program.quiet_result("solve", "--pairs", "p.xlsx", "--within", 9, "-k", 1)) == (["a"], 1, 1)


@pytest.mark.parametrize("is_inline", [False, True])
def test_text_in_runs_and_a_formatted_last_row(program, is_inline):
    with xlsxwriter.Workbook(program.folder / "r.xlsx", {"constant_memory": is_inline}) as book:
        sheet, bold = book.add_worksheet(), book.add_format({"bold": True})
        sheet.write_row(0, 0, ["name", "x", "y", "radius"])
        sheet.write_rich_string(1, 0, "Old ", bold, "Town")
        sheet.write_row(1, 1, [0, 0, 9])
        sheet.write_blank(1_048_575, 3, None, bold)
    result = program.quiet_result("solve", program.write("p.csv", "x,y\n1,1\n"), "r.xlsx", "-k", 1)
    assert result["removed"] == ["Old Town"]


def test_a_late_remark(program):
    rows = [["x", "y", "pop"], *([1, 1, 2] for _ in range(3000))]
    rows[2900] += [None, "checked in May"]
    assert program.quiet_result(*workbook(program, towns=rows))["total_weight"] == 6000
    words = workbook(program, towns=[*rows, [], ["Source: the census"]])
    assert "row 3003" in program.error(3, *words)
    assert program.result(*words, "--skip-invalid")["total_weight"] == 6000


def test_a_wide_matrix(program):
    rows = [["id", *(f"s{i}" for i in range(2500))], ["p", *[20] * 2499, 5]]
    workbook(program, times=rows)
    assert program.quiet_result("solve", "--matrix", "p.xlsx", "--within", 9, "-k", 1)["removed"] == ["s2499"]


def test_xls(program):
    book = xlwt.Workbook()
    sheet = book.add_sheet("people")
    rows = [
        [each["id"], *shape["coordinates"], each["pop"], "ř" * 3000 + each["id"]] for each, shape in PEOPLE
    ]
    for row, cells in enumerate([["id", "lon", "lat", "pop", "remark"], *rows]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(program.folder / "p.xls")
    words = ["solve", "p.xls", town.write(program)[1], "-k", 1]
    assert answer(program.quiet_result(*words, "--output-points", "o.csv")) == WORST
    assert all(row[-1] in program.read("o.csv") for row in rows)
    shutil.copy(program.folder / "p.xls", program.folder / "whole.xls")
    program.write("p.xls", (program.folder / "whole.xls").read_bytes()[:-2000])
    assert "p.xls" in program.error(3, *words)
