"""Parquet's own types of geometry. They need a GDAL of 3.12 or later with that driver."""

import json

import pyarrow as pa
import pyarrow.parquet as pq
import pyproj
import pytest
import shapely

import posts


class Wkb(pa.ExtensionType):
    """PyArrow writes it as GEOMETRY or GEOGRAPHY."""

    def __init__(self, details):
        self.details = details
        super().__init__(pa.binary(), "geoarrow.wkb")

    def __arrow_ext_serialize__(self):
        return json.dumps(self.details).encode()

    @classmethod
    def __arrow_ext_deserialize__(cls, _storage, serialized):
        return cls(json.loads(serialized))


def parquet(program, shapes, **details):
    column = pa.ExtensionArray.from_storage(Wkb(details), pa.array([each.wkb for each in shapes]))
    pq.write_table(pa.table({"shape": column}), program.folder / "r.parquet", store_schema=False)
    if "lacks the driver" in program.run(*posts.solve(program, "r.parquet")).stderr:
        pytest.skip("this GDAL does not read Parquet")
    return "r.parquet"


@pytest.mark.parametrize("crs", ["EPSG:25832", "srid:25832", pyproj.CRS(25832).to_json_dict()])
def test_a_geometry_has_its_system(program, crs):
    move = pyproj.Transformer.from_crs(4326, 25832, always_xy=True).transform
    shapes = [shapely.Point(move(x, 50)) for x in posts.POSTS.values()]
    assert posts.exposed(program, parquet(program, shapes, crs=crs)) == posts.BOTH


@pytest.mark.parametrize(("edges", "weight"), [("spherical", 100), ("planar", 10)])
def test_the_edges_of_a_geography_are_arcs(program, edges, weight):
    homes = program.write("p.csv", "lon,lat,pop\n10,50,100\n10,40.2,10\n")
    ranges = parquet(program, [shapely.box(0, 40, 20, 49.8)], crs="OGC:CRS84", edges=edges)
    assert program.result("solve", homes, ranges, "-k", 1)["newly_exposed_weight"] == weight
