"""The package beside others, and without them."""

import ast
import ctypes.util
import inspect
import runpy
import subprocess
from pathlib import Path

import pytest

import maxexposure as mx
from maxexposure import _core
from maxexposure._keywords import FileOptions
from program import ROOT, Program

USES = {
    "maxexposure": "a = maxexposure.Coverage.from_dataframe({'x': [1], 'y': [1]}, "
    "{'wkt': ['POLYGON ((0 0, 9 0, 0 9, 0 0))']}); maxexposure.solve(a, 1).to_file('a.gpkg')",
    "shapely": "assert shapely.Point(0, 0).buffer(1).is_valid",
    "pyogrio": "assert 'GPKG' in pyogrio.list_drivers()",
    "highspy": "h = highspy.Highs(); h.silent(); h.maximize(h.addBinary()); "
    "assert h.getObjectiveValue() == 1",
    "ortools.sat.python.cp_model": "m = ortools.sat.python.cp_model; "
    "assert m.CpSolver().solve(m.CpModel()) == m.OPTIMAL",
}


# highspy and ortools each bring a HiGHS, and may clash with each other, so each has its own runs.
@pytest.mark.parametrize("solver", list(USES)[3:])
@pytest.mark.parametrize("step", [1, -1])
def test_it_loads_beside_others(python, solver, step):
    names = [*list(USES)[:3], solver][::step]
    lines = [f"import {name}; {USES[name]}" for name in names] + [USES[name] for name in names]
    assert python("\n".join([*lines, "print(len(pyogrio.list_layers('a.gpkg')))"])) == "2\n"


def test_it_exports_one_symbol():
    listing = subprocess.run(
        ["nm", "-D", "--defined-only", _core.__file__], capture_output=True, text=True, check=True
    )
    assert [line.split()[-1] for line in listing.stdout.splitlines()] == ["PyInit__core"]


def test_numpy_is_enough(python):
    script = f"""
import sys
sys.modules.update(dict.fromkeys(["pandas", "geopandas", "shapely", "pyproj", "scipy", "matplotlib", "dask"]))
import maxexposure as mx
print(mx.solve(mx.Coverage.from_files(*{Program.examples}, radius="230km"), 1).removed)
result = mx.solve(mx.Coverage.from_arrays([[0, 0]], [[0, 1]], radius="1km", crs=3857), 1)
for method in result.to_frame, result.plot:
    try:
        method()
    except ImportError as error:
        print(str(error).split(": ")[1])
"""
    assert python(script).splitlines() == ["['KFWS']", "pip install pandas", "pip install matplotlib"]


def test_geopandas_users_need_no_gdal(python):
    script = """
import geopandas as gpd, maxexposure as mx
places = gpd.GeoSeries.from_xy([10, 10.1], [50, 50], crs=4326)
coverage = mx.Coverage.from_geodataframe(places.to_crs(3035), places[:1].to_crs(25832), radius="1km")
result = mx.solve(coverage, 1)
result.report("r.html"), result.to_file("r.geojson"), result.plot()
try:
    places.to_file("r.gpkg"), mx.Coverage.from_files("r.gpkg", "r.gpkg")
except mx.Error as error:
    print(result.newly_exposed_weight, error, *error.__notes__)
"""
    printed = python(script, MAXEXPOSURE_GDAL="/no/such/library", MPLBACKEND="agg")
    assert printed.startswith("1.0 ")
    assert "apt-get install" in printed
    assert "geopandas.read_file" in printed


def test_the_hosts_gdal_settings_stay(python):
    script = """
import ctypes, os, maxexposure as mx
gdal = ctypes.CDLL(os.environ["MAXEXPOSURE_GDAL"])
gdal.CPLGetConfigOption.restype = ctypes.c_char_p
gdal.CPLSetConfigOption(b"SHAPE_RESTORE_SHX", b"YES")
gdal.OSRSetPROJEnableNetwork(1)
result = mx.solve(mx.Coverage.from_arrays([[0, 0]], [[0, 1]], radius="1km", crs=4326), 1)
result.to_file("a.gpkg", "points"), mx.Coverage.from_files("a.gpkg", "a.gpkg", radius="1km")
names = b"SHAPE_RESTORE_SHX", b"CPL_VSIL_CURL_ALLOWED_FILENAME"
print(gdal.OSRGetPROJEnableNetwork(), *(gdal.CPLGetConfigOption(name, None) for name in names))
"""
    assert python(script, MAXEXPOSURE_GDAL=ctypes.util.find_library("gdal")) == "1 b'YES' None\n"


def test_the_typed_keywords_are_those_of_the_options():
    script = runpy.run_path(str(ROOT / "scripts/keywords.py"))
    assert script["KEYWORDS"].read_text() == script["module_text"](), "run make keywords"
    files = set(inspect.signature(mx.Coverage.from_files).parameters) - {"options", "keep_rows"}
    typed = FileOptions.__optional_keys__ - {"progress"}
    assert {keyword for keyword, *_ in _core.input_options} == files | typed


def test_the_stub_names_only_what_is_there():
    def check(nodes, owner):
        for node in nodes:
            name = node.target.id if isinstance(node, ast.AnnAssign) else getattr(node, "name", None)
            assert name is None or hasattr(owner, name), (owner, name)
            if isinstance(node, ast.ClassDef):
                check(node.body, getattr(owner, name))

    check(ast.parse(Path(mx.__file__).with_name("_core.pyi").read_text()).body, _core)


def test_all_that_is_public_has_a_docstring():
    things = [getattr(module, name) for module in (mx, mx.generate) for name in module.__all__]
    members = [
        member
        for thing in things
        if inspect.isclass(thing)
        for name, member in vars(thing).items()
        if name[0] != "_" and member is not None  # An attribute is in its class's docstring.
    ]
    assert [thing for thing in things + members if not thing.__doc__] == []
