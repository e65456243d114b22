"""GeoArrow's types and Parquet's own, with their coordinate systems and their edges."""

import json

import geopandas as gpd
import pyarrow as pa
import pyarrow.parquet as pq
import pyproj
import pytest
import shapely

import maxexposure as mx

pytestmark = pytest.mark.filterwarnings("error::maxexposure.InputWarning")

C = mx.Coverage
PEOPLE = {"lon": [10, 11, 12], "lat": [50, 50, 50], "pop": [1, 2, 4]}
SITE = gpd.GeoSeries([shapely.Point(11, 50)], crs=4326)
MERCATOR = pyproj.CRS(3857).to_json()


class Wkb(pa.ExtensionType):
    """pyarrow writes a column of this type as Parquet's GEOMETRY, or as GEOGRAPHY."""

    def __init__(self, about):
        self.about = about
        super().__init__(pa.binary(), "geoarrow.wkb")

    def __arrow_ext_serialize__(self):
        return json.dumps(self.about).encode()

    @classmethod
    def __arrow_ext_deserialize__(cls, storage, text):
        return cls(json.loads(text))


def table_of(shapes, **about):
    return pa.table({"shape": Wkb(about).wrap_array(pa.array(shapely.to_wkb(list(shapes)), pa.binary()))})


def write(path, shapes, **about):
    """With nothing but Parquet's own type to tell of the geometry."""
    table = table_of(shapes, **about)
    with pq.ParquetWriter(path, table.schema, store_schema=False) as writer:
        writer.write_table(table)
        writer.add_key_value_metadata({"mine": MERCATOR})
    assert pq.ParquetFile(path).schema.column(0).logical_type.type in ("GEOMETRY", "GEOGRAPHY")
    return path


def covered(coverage):
    return coverage.total_weight - coverage.already_exposed_weight


@pytest.fixture
def people(tmp_path):
    pq.write_table(pa.table(PEOPLE), tmp_path / "p.parquet")
    return tmp_path / "p.parquet"


@pytest.mark.parametrize("crs", ["EPSG:3857", "srid:3857", "projjson:mine", json.loads(MERCATOR), None])
def test_parquets_geometry_has_its_system(people, tmp_path, crs):
    about = {"crs": crs} if crs else {}
    path = write(tmp_path / "r.parquet", SITE.to_crs(3857) if crs else SITE, **about)
    assert covered(C.from_files(people, path, radius="9km")) == 2


@pytest.mark.parametrize(
    ("crs", "message"),
    [
        ("srid:0", "have no coordinate system"),
        ("srid:987654", "'EPSG:987654' is not known"),
        ("projjson:absent", "'projjson:absent' is not known"),
        ("local.prj", "'local.prj' is not known"),
    ],
)
def test_an_unknown_system_must_be_named(people, tmp_path, crs, message):
    path = write(tmp_path / "r.parquet", SITE.to_crs(3857), crs=crs)
    with pytest.raises(mx.InputError, match=message):
        C.from_files(people, path, radius="9km")
    assert covered(C.from_files(people, path, radius="9km", range_crs=3857)) == 2


def test_the_parts_of_a_folder_need_one_system(people, tmp_path):
    (folder := tmp_path / "r.parquet").mkdir()
    write(folder / "a.parquet", SITE.to_crs(3857), crs="EPSG:3857")
    write(folder / "b.parquet", SITE.translate(1).to_crs(3857), crs="srid:3857")
    assert covered(C.from_files(people, folder, radius="9km")) == 6
    write(folder / "b.parquet", SITE.translate(1))
    with pytest.raises(mx.InputError, match=r"a\.parquet and b\.parquet differ in their coordinate system"):
        C.from_files(people, folder, radius="9km")


RING = shapely.box(9.5, 49, 12.5, 51).difference(shapely.box(10.5, 49.5, 11.5, 50.5))
ISLES = shapely.MultiPolygon([shapely.box(9.5, 49, 10.5, 51), shapely.box(10.6, 49, 11.5, 51)])
LOOP = shapely.LineString(shapely.box(11.5, 49, 12.5, 51).exterior)


@pytest.mark.parametrize("interleaved", [True, False])
@pytest.mark.parametrize(
    ("shape", "weight"),
    [
        (shapely.Point(11, 50), 2),
        (shapely.Point(11, 50, 7), 2),
        (shapely.MultiPoint([(12, 50)]), 4),
        (LOOP, 4),
        (shapely.MultiLineString([LOOP]), 4),
        (RING, 5),
        (ISLES, 3),
    ],
    ids=lambda each: getattr(each, "geom_type", None),
)
def test_the_encodings_of_geoarrow(people, tmp_path, shape, weight, interleaved):
    shapes = gpd.GeoDataFrame(geometry=[shapely.affinity.translate(shape, 40), shape], crs=4326)
    table = pa.table(shapes.to_arrow(geometry_encoding="geoarrow", interleaved=interleaved))
    options = {"radius": "9km"} if "Point" in shape.geom_type else {}
    assert covered(C.from_dataframe(PEOPLE, table.slice(1), **options)) == weight
    shapes.to_crs(3857).to_parquet(tmp_path / "r.parquet", geometry_encoding="geoarrow")
    assert covered(C.from_files(people, tmp_path / "r.parquet", **options)) == weight


def test_well_known_text_and_a_gap():
    notes = {"ARROW:extension:name": "geoarrow.wkt", "ARROW:extension:metadata": '{"crs": "EPSG:3857"}'}
    schema = pa.schema([pa.field("shape", pa.string(), metadata=notes)])
    table = pa.table([[SITE.to_crs(3857)[0].wkt, None]], schema=schema)
    assert covered(C.from_dataframe(PEOPLE, table[:1], radius="9km")) == 2
    points = gpd.GeoDataFrame(geometry=[SITE[0], None], crs=4326).to_arrow(geometry_encoding="geoarrow")
    for ranges in (table, points):
        with pytest.raises(mx.InputError, match="row 1: it has no geometry"):
            C.from_dataframe(PEOPLE, ranges, radius="9km")


def test_the_edges_of_a_geography_are_great_circles(tmp_path):
    # Halfway between 0 and 40 east, the great circles through 40 and 50 north reach 41.7633 and 51.7444.
    places = {"lon": [20] * 4, "lat": [41.763, 41.764, 51.744, 51.745], "pop": [1, 2, 4, 8]}
    pq.write_table(pa.table(places), tmp_path / "p.parquet")
    for about, weight in (({"edges": "spherical"}, 6), ({}, 3)):
        path = write(tmp_path / "r.parquet", [shapely.box(0, 40, 40, 50)], **about)
        assert covered(C.from_files(tmp_path / "p.parquet", path)) == weight


@pytest.mark.parametrize(
    ("shape", "weight"),
    [
        ("POLYGON ((170 -9, -170 -9, -170 9, 170 9, 170 -9), (-178 -1, -178 1, 178 1, 178 -1, -178 -1))", 3),
        ("POLYGON ((-170 -9, -170 9, 170 9, 170 -9, -170 -9), (178 1, 178 -1, -178 -1, -178 1, 178 1))", 3),
        ("POLYGON ((0 70, 120 70, -120 70, 0 70))", 16),
    ],
)
def test_a_geography_across_the_antimeridian_or_round_a_pole(shape, weight):
    places = {"lon": [175, -175, 179, 1, 60], "lat": [0, 0, 0, 0, 85], "pop": [1, 2, 4, 8, 16]}
    ranges = table_of([shapely.from_wkt(shape)], crs="OGC:CRS84", edges="spherical")
    assert covered(C.from_dataframe(places, ranges)) == weight
