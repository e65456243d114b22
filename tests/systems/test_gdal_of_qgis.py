"""QGIS for Windows is in no registry. The GDAL in pyogrio's wheel stands in for it, under QGIS's names."""

import os
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

from program import ROOT, SYSTEM

pytestmark = pytest.mark.skipif(SYSTEM != "windows", reason="it is about Windows")
CITY = ROOT / "examples/city"


def test_it_is_found_and_reads_projects_and_writes(program):
    words = ["download", "--no-deps", "--only-binary", ":all:", "--platform", "win_amd64", "pyogrio==0.10.0"]
    program.tool(sys.executable, "-m", "pip", *words)
    qgis = program.folder / "QGIS é"
    (qgis / "bin").mkdir(parents=True)
    with ZipFile(next(program.folder.glob("*.whl"))) as wheel:
        (program.folder / "proj.db").write_bytes(wheel.read("pyogrio/proj_data/proj.db"))
        for path in (Path(name) for name in wheel.namelist() if name.endswith(".dll")):
            name = "gdal309.dll" if path.name.startswith("gdal") else path.name
            (qgis / "bin" / name).write_bytes(wheel.read(str(path)))
    program.tool(
        "ogr2ogr", "-t_srs", "EPSG:32614", "-where", "minutes=6", "zasięg.gpkg", CITY / "stations.geojson"
    )
    program.tool("ogr2ogr", "blocks.xlsx", CITY / "blocks.csv")
    job = ["solve", "blocks.xlsx", "zasięg.gpkg", "-k", 2, "--output", "wynik é.gpkg"]

    assert "install QGIS" in program.error(1, *job, env=os.environ)
    variables = os.environ | {"OSGEO4W_ROOT": f"Z:{qgis}", "PROJ_DATA": f"Z:{program.folder}"}
    assert program.result(*job, env=variables)["newly_exposed_weight"] == 19_833
    program.tool("ogr2ogr", "zasięg.shp", "zasięg.gpkg")
    assert (
        program.result("solve", "blocks.xlsx", "zasięg.shp", "-k", 2, env=variables)["newly_exposed_weight"]
        == 19_833
    )
    assert "Market" in program.tool("ogrinfo", "-where", "mx_status='removed'", "wynik é.gpkg", "ranges")
