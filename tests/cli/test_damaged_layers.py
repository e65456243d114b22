"""Files in which GDAL would hand over something else than what they say."""

import contextlib
import sqlite3
import struct

import pytest

import town
from town import WORST, answer


def converted(program, name, side=0):
    files = list(town.write(program))
    program.tool("ogr2ogr", *(["-lco", "SPATIAL_INDEX=NO"] if "gpkg" in name else []), name, files[side])
    files[side] = name
    return ["solve", *files, "-k", 1]


def update(program, name, statement, *values):
    with contextlib.closing(sqlite3.connect(program.folder / name)) as base, base:
        base.execute(statement, values)


@pytest.mark.parametrize(
    "damage",
    [
        lambda table: table[:20],
        lambda table: table[:-30],
        lambda table: table[:4] + struct.pack("<I", 3) + table[8:],
    ],
)
def test_a_dbf_that_is_cut_short(program, damage):
    words = converted(program, "p.shp")
    program.write("p.dbf", damage((program.folder / "p.dbf").read_bytes()))
    assert "dbf" in program.error(3, *words)


def test_text_in_a_number_field_of_a_dbf(program):
    words = converted(program, "p.shp")
    program.write("p.dbf", (program.folder / "p.dbf").read_bytes().replace(b"     16", b"ca. 160"))
    assert 'feature 5, column "pop": "ca. 160"' in program.error(3, *words)


def test_what_a_geopackage_holds_in_a_field_of_whole_numbers(program):
    words = converted(program, "p.gpkg")
    update(program, "p.gpkg", "UPDATE people SET pop = 16.5 WHERE pop = 16")
    assert program.quiet_result(*words)["total_weight"] == 31.5
    update(program, "p.gpkg", "UPDATE people SET pop = '8 or so' WHERE pop = 8")
    assert 'feature 4, column "pop": "8 or so"' in program.error(3, *words)


def test_a_latin_byte_in_a_geopackage(program):
    words = converted(program, "r.gpkg", side=1)
    update(
        program,
        "r.gpkg",
        "UPDATE areas SET name = CAST(? AS TEXT) WHERE fid = 2",
        "Köpenick".encode("latin-1"),
    )
    update(program, "r.gpkg", "UPDATE areas SET name = 'Plzeň' WHERE fid = 1")
    assert answer(program.result(*words)) == WORST
    assert program.result(*words[:-1], 2)["removed"] == ["Plzeň", "Köpenick"]
