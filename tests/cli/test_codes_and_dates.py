"""Tests of rows on coded columns, on dates, and on a spreadsheet's errors."""

import json
import sqlite3
from contextlib import closing

import pytest

import posts
from posts import BOTH, ONE, POSTS, exposed, solve


def esri(program, field, values):
    listed = [
        {"attributes": {"name": name, field["name"]: value}, "geometry": {"x": x, "y": 50}}
        for (name, x), value in zip(POSTS.items(), values, strict=True)
    ]
    layer = {"spatialReference": {"wkid": 4326}, "features": listed, "fields": [field]}
    return program.write("r.json", json.dumps(layer))


def coded_json(program, names):
    coded = [{"code": code, "name": name} for code, name in names.items()]
    return esri(program, {"name": "use", "domain": {"type": "codedValue", "codedValues": coded}}, [1, 2, 1])


def coded_geopackage(program, names):
    program.tool("ogr2ogr", "r.gpkg", program.layer("r.geojson", posts.features(use=[1, 2, 1])))
    with closing(sqlite3.connect(program.folder / "r.gpkg")) as base, base:
        base.executescript("""
            CREATE TABLE gpkg_data_columns (
                table_name, column_name, name, title, description, mime_type, constraint_name);
            CREATE TABLE gpkg_data_column_constraints (constraint_name TEXT, constraint_type TEXT, value TEXT,
                min NUMERIC, min_is_inclusive BOOLEAN, max NUMERIC, max_is_inclusive BOOLEAN,
                description TEXT);
            INSERT INTO gpkg_data_columns (table_name, column_name, constraint_name)
                VALUES ('r', 'use', 'uses');
        """)
        base.executemany(
            "INSERT INTO gpkg_data_column_constraints (constraint_name, constraint_type, value, description) "
            "VALUES ('uses', 'enum', ?, ?)",
            names.items(),
        )
    return "r.gpkg"


def coded_geodatabase(program, names):
    program.tool("ogr2ogr", "-f", "OpenFileGDB", "r.gdb", coded_geopackage(program, names))
    return "r.gdb"


@pytest.mark.parametrize("make", [coded_json, coded_geopackage, coded_geodatabase])
def test_a_code_is_tested_by_itself_or_by_its_name(program, make):
    ranges = make(program, {1: "Fire", 2: "Store, unstaffed", 3: "Museum"})
    for test in "use!=Store, unstaffed", "use=Fire", "use=Fire,Museum", "use!=2", "use<2":
        assert exposed(program, ranges, "--range-where", test) == ONE
    assert exposed(program, ranges, "--range-where", "use!=Museum") == BOTH
    assert '"Fire"' in program.warning(*solve(program, ranges, "--range-where", "use!=fire"))


def test_a_name_that_is_another_code(program):
    result = program.result(*solve(program, coded_json(program, {1: "2", 2: "1"}), "--range-where", "use=1"))
    assert result["removed"] == ["A"]


def test_codes_that_have_lost_their_names(program):
    words = solve(program, program.write("r.csv", posts.table(use=[1, 2, 1])), "--range-where", "use!=Store")
    assert 'leaves nothing out, as column "use" has "1", "2"' in program.warning(*words)
    program.write("r.csv", posts.table(use=["Fire"] * 3))
    assert program.quiet_result(*words)["exposed_weight"] == BOTH


@pytest.mark.parametrize(
    "opened",
    [
        "2005-06-01",
        "2005-06-01T00:00:00Z",
        "2005/06/01 00:00:00+00",
        "2005-06-01 14:30",
        "2005-06-01T23:59:59.999999-07:00",
    ],
)
def test_a_day_holds_all_its_times(program, opened):
    ranges = program.write("r.csv", posts.table(opened=["2000-01-01", opened, "2000-01-01"]))
    for period in "2005-06-01", "2005-06", "2005":
        for sign, weight in ("<=", BOTH), ("<", ONE), ("!=", ONE), ("=2000,", BOTH):
            assert exposed(program, ranges, "--range-where", f"opened{sign}{period}") == weight
    assert exposed(program, ranges, "--range-where", "opened<=2005-05-31") == ONE
    assert exposed(program, ranges, "--range-where", "opened!=2005-06-02") == BOTH
    assert "no row passes" in program.error(3, *solve(program, ranges, "--range-where", "opened>2005-06-01"))


def test_zones_count_where_both_sides_have_one(program):
    ranges = program.write("r.csv", posts.table(at=["2000-01-01", "2005-06-01T12:00+02:00", "2000-01-01"]))
    assert exposed(program, ranges, "--range-where", "at<2005-06-01T11:00Z") == BOTH
    assert exposed(program, ranges, "--range-where", "at<2005-06-01T11:00") == ONE


@pytest.mark.parametrize(
    ("cell", "sign"), [("6/1/2005", "!="), (38504, "!="), ("June 2005", "<"), ("#N/A", "<")]
)
def test_a_date_in_another_form(program, cell, sign):
    ranges = program.write("r.csv", posts.table(opened=["2000-01-01", cell, ""]))
    assert "row 3" in program.error(3, *solve(program, ranges, "--range-where", f"opened{sign}2005-06-01"))


def test_esris_milliseconds(program):
    times = [-86_400_001, 1_117_584_000_000, 0]
    ranges = esri(program, {"name": "opened", "type": "esriFieldTypeDate"}, times)
    assert exposed(program, ranges, "--range-where", "opened<2005-06-01") == ONE
    assert exposed(program, ranges, "--range-where", "opened=1969-12-30,2005-06-01,1970") == BOTH
    ranges = esri(program, {"name": "opened", "type": "esriFieldTypeDouble"}, times[1:2] * 3)
    message = program.error(3, *solve(program, ranges, "--range-where", "opened<2005-06-01"))
    assert "that date starts at 1117584000000" in message


def test_an_error_in_a_tested_column(program):
    ranges = program.write("r.csv", posts.table(use=["fire", "#REF!", "fire"]))
    assert '"#REF!"' in program.warning(*solve(program, ranges, "--range-where", "use!=store"))
    assert exposed(program, ranges, "--range-where", "use!=store,#REF!") == ONE
