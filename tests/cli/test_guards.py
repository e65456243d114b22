"""A file cannot make the program reach for another, or use up the memory."""

import contextlib
import http.server
import json
import sqlite3
import struct
import threading
import zipfile
import zlib

import pytest

import town
from town import AREAS, WORST, answer


@pytest.fixture
def server(monkeypatch):
    """The address of a server of our own, which must get no request."""
    requests = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def parse_request(self):
            requests.append(self.raw_requestline)
            return super().parse_request()

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as listening:
        threading.Thread(target=listening.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{listening.server_port}"
        listening.shutdown()
    assert requests == []


def test_remote_and_virtual_paths(program, server):
    people, areas = town.write(program)
    for path in (f"{server}/r.geojson", f"/vsicurl/{server}/r.geojson", f"GeoJSON:{areas}", "/vsistdin/"):
        assert "cannot open it" in program.error(3, "solve", people, path, "-k", 1)
    layer = f"<OGRVRTLayer name='areas'><SrcDataSource>{areas}</SrcDataSource></OGRVRTLayer>"
    disguised = program.write("r.gpkg", f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>")
    assert "not KML" in program.error(3, "solve", people, disguised, "-k", 1)


def test_a_system_at_a_url(program, server):
    areas = program.layer("r.json", AREAS, crs={"type": "link", "properties": {"href": f"{server}/crs"}})
    assert "nothing is fetched" in program.error(3, "solve", town.write(program)[0], areas, "-k", 1)


def test_systems_that_name_a_file(program, server):
    people = town.write(program)[0]
    program.tool("ogr2ogr", "own.shp", people)
    for name in ("own.prj", f"{server}/crs"):
        rings = [{"attributes": {}, "geometry": {"rings": [town.ring(13, 52, 14, 53)]}}]
        esri = program.write("r.json", json.dumps({"spatialReference": {"wkt": name}, "features": rings}))
        assert "no coordinate system" in program.error(3, "solve", people, esri, "-k", 1)


def test_entities_in_xml(program, server):
    people, areas = town.write(program)
    program.tool("ogr2ogr", "-f", "LIBKML", "r.kml", areas)
    body = (program.folder / "r.kml").read_text().split("?>", 1)[1].replace("Köpenick", "&far;")
    for source in (program.write("other.txt", "another file"), f"{server}/name"):
        program.write("r.kml", f'<!DOCTYPE kml [<!ENTITY far SYSTEM "{source}">]>{body}')
        assert "r.kml" in program.error(3, "solve", people, "r.kml", "-k", 1)


def test_links_in_kml(program, server):
    people, areas = town.write(program)
    program.tool("ogr2ogr", "-f", "LIBKML", "r.kml", areas)
    text = (program.folder / "r.kml").read_text()
    link = f"<NetworkLink><Link><href>{server}/more.kml</href></Link></NetworkLink><Placemark"
    text = text.replace("<Placemark", link, 1).replace(
        "</Placemark>", f"<styleUrl>{server}/s.kml#a</styleUrl></Placemark>"
    )
    assert answer(program.result("solve", people, program.write("r.kml", text), "-k", 1)) == WORST


def test_a_mask_beside_a_raster(program, server, monkeypatch):
    monkeypatch.setenv("PROJ_NETWORK", "ON")
    monkeypatch.setenv("PROJ_NETWORK_ENDPOINT", server)
    grid = program.write("p.asc", "ncols 1\nnrows 1\nxllcorner 530000\nyllcorner 180000\ncellsize 1\n7\n")
    program.tool("gdal_translate", "-a_srs", "EPSG:27700", grid, "p.tif")
    source = f"<SimpleSource><SourceFilename>/vsicurl/{server}/m.tif</SourceFilename></SimpleSource>"
    flags = "<Metadata><MDI key='INTERNAL_MASK_FLAGS_1'>2</MDI></Metadata>"
    band = f"<VRTRasterBand dataType='Byte' band='1'>{source}</VRTRasterBand>"
    program.write("p.tif.msk", f"<VRTDataset rasterXSize='1' rasterYSize='1'>{flags}{band}</VRTDataset>")
    sites = program.write("r.csv", "lon,lat,radius\n-0.128,51.504,1000\n")
    result = program.result("solve", "p.tif", sites, "-k", 1)
    assert result["newly_exposed_weight"] == 7
    assert "p.tif.msk: this mask is no TIFF file" in result["notes"][0]


def test_a_virtual_table_in_a_geopackage(program):
    module = "VirtualText('other.csv', 'UTF-8', 1, POINT, NONE, ',')"
    people, areas = town.write(program)
    program.write("other.csv", "lon,lat,radius\n13,52,1\n")
    program.tool("ogr2ogr", "r.gpkg", areas)
    with contextlib.closing(sqlite3.connect(program.folder / "r.gpkg")) as base, base:
        base.execute("INSERT INTO gpkg_contents (table_name, data_type) VALUES ('v', 'attributes')")
        base.execute("PRAGMA writable_schema = ON")
        base.execute(
            "INSERT INTO sqlite_master VALUES ('table', 'v', 'v', 0, ?)",
            [f"CREATE VIRTUAL TABLE v USING {module}"],
        )
    assert "r.gpkg" in program.error(3, "solve", people, "r.gpkg", "--range-layer", "v", "-k", 1)


def gzip_of_zeros(mebibytes):
    packer = zlib.compressobj(9, wbits=31)
    return (packer.compress(b"0" * 2**20) + packer.flush()) * mebibytes


def nested(depth):
    shape = town.point(0, 0)
    for _ in range(depth):
        shape = {"type": "GeometryCollection", "geometries": [shape]}
    return json.dumps({"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": shape}]})


def tiff_header(side):
    tags = [(256, side), (257, side), (258, 8), (262, 1), (273, 8), (278, side), (279, 1)]
    entries = b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags)
    return b"II*\0" + struct.pack("<IH", 8, len(tags)) + entries + bytes(4)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: gzip_of_zeros(300), "it unpacks to more than 256 MiB"),
        (lambda: "x,y\n" + "0" * (2**26 + 1), "line 2: longer than 64 MiB"),
        (lambda: "x,y\n1" + "," * 10**6 + "\n", "row 2: more than 1,000,000 cells"),
        (lambda: nested(20), "nested more than 16 deep"),
        (
            lambda: '{"type": "FeatureCollection", "features": [{"a": ' + "[" * 10**5,
            "nested more than 200 deep",
        ),
        (lambda: tiff_header(100_000), "more than 4,000,000,000 cells"),
        (
            lambda: "ncols 99999\nnrows 99999\nxllcorner 0\nyllcorner 0\ncellsize 1\n1\n",
            "4,000,000,000 cells",
        ),
    ],
)
def test_limits(program, make, message):
    assert message in program.error(4, "solve", *program.tables(make(), "x,y,radius\n0,0,1\n"), "-k", 1)


def test_headers_that_claim_too_much(program):
    people, areas = town.write(program)
    assert "edges" in program.error(
        4, "solve", "--hypergraph", program.write("g.hgr", "9000000000 2\n1\n"), "-k", 1
    )
    program.tool("ogr2ogr", "r.shp", areas)
    shapes = bytearray((program.folder / "r.shp").read_bytes())
    struct.pack_into("<I", shapes, 100 + 8 + 40, 2_000_000_000)  # The first polygon's number of corners.
    assert "r.shp" in program.error(4, "solve", people, program.write("r.shp", bytes(shapes)), "-k", 1)
    with zipfile.ZipFile(program.folder / "r.zip", "w") as archive:
        archive.writestr("doc.kml", "<kml/>")
        archive.filelist[0].file_size = 2_000_000_000
    assert "it unpacks to more than" in program.error(4, "solve", people, "r.zip", "-k", 1)
