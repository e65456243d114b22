"""--output, as GDAL's own programs and Python's csv module read it."""

import csv
import json
import resource

import pytest
import shapely

import town
from program import posix_only
from town import PEOPLE

STATUSES = ["covered", "already_exposed", "covered", "newly_exposed", "newly_exposed"]


def features(program, *source):
    return json.loads(
        program.tool("ogr2ogr", "-f", "GeoJSON", "-t_srs", "EPSG:4326", "/vsistdout/", *source)
    )["features"]


def rows(program, name):
    with (program.folder / name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("name", ["o.gpkg", "o.geojson", "o.csv"])
def test_layers_open_in_the_right_place(program, name):
    people, areas = town.write(program)
    program.tool("ogr2ogr", "-t_srs", "EPSG:3857", "p.gpkg", people)
    program.tool("ogr2ogr", "-t_srs", "EPSG:25833", "r.gpkg", areas)
    program.result("solve", "p.gpkg", "r.gpkg", "-k", 1, "--output", name)
    if name == "o.gpkg":
        found = features(program, name, "points") + features(program, name, "ranges")
    elif name == "o.csv":
        found = features(
            program,
            name,
            "-s_srs",
            "EPSG:4326",
            "-oo",
            "X_POSSIBLE_NAMES=mx_lon",
            "-oo",
            "Y_POSSIBLE_NAMES=mx_lat",
        )
    else:
        found = features(program, name)
    marks = [(each["properties"]["mx_id"], each["properties"]["mx_status"]) for each in found]
    assert marks == [
        *zip([each["id"] for each, _ in PEOPLE], STATUSES, strict=True),
        ("West", "remaining"),
        ("Köpenick", "removed"),
    ]
    for (properties, shape), feature in zip(PEOPLE, found, strict=False):
        assert feature["geometry"]["coordinates"] == pytest.approx(shape["coordinates"], abs=1e-7)
        assert feature["properties"]["id"] == properties["id"]
        assert feature["properties"]["pop"] == (
            str(properties["pop"]) if name == "o.csv" else properties["pop"]
        )
    if name != "o.csv":
        shell, hole = found[5]["geometry"]["coordinates"][0]
        assert [*min(shell), *min(hole)][::2] == pytest.approx([13.3, 13.34], abs=1e-7)


def test_text_stays_text(program):
    ids = ["=1+1", "@a", "+x", "-2", "a;=b", 'q"\nr', "007", "é"]
    lines = "".join('"{}",0,0,1.50,1e5\n'.format(each.replace('"', '""')) for each in ids)
    files = program.tables("id,x,y,=f,=F\n" + lines, "x,y,radius,mx_status\n0,0,1,old\n")
    program.result("evaluate", *files, "--remove", "old", "--output-points", "o.csv", "--output", "o.json")
    table = rows(program, "o.csv")
    assert [row["id"] for row in table] == ["'=1+1", "'@a", "'+x", *ids[3:]]
    assert (table[0]["'=f"], table[0]["'=F_5"], table[0]["mx_status"]) == ("1.50", "1e5", "newly_exposed")
    assert b'"a;=b"' in (program.folder / "o.csv").read_bytes()
    *points, disk = (
        each["properties"] for each in json.loads((program.folder / "o.json").read_text())["features"]
    )
    assert [each["id"] for each in points] == ids
    assert (points[0]["=f"], points[0]["=F_5"], disk["mx_status"]) == (1.5, "1e5", "removed")


def test_disks_at_the_antimeridian_and_the_poles(program):
    sites = "id,lon,lat,radius_km\nfiji,179.5,-17,300\npole,20,85,1000\nmost,0,0,15000\nnone,0,0,0\n"
    files = program.tables("id,lon,lat\na,-179.5,-17\n", sites)
    program.result("solve", *files, "-k", 1, "--output-ranges", "o.gpkg")
    places = {"fiji": (180.5, -17), "pole": (-150, 89), "most": (170, 80)}
    for name, (x, y) in places.items():
        test = f"ST_IsValid(geom) AND ST_Intersects(geom, MakePoint({x}, {y}))"
        test += " AND NOT ST_Intersects(geom, MakePoint(170, 5))"
        assert f"= {name}" in program.tool(
            "ogrinfo", "o.gpkg", "-sql", f"SELECT id FROM ranges WHERE id = '{name}' AND {test}"
        )


def test_input_without_places(program):
    trips = program.write("t.csv", "tract,site,owner,pop\n01,A,city,5\n01,B,city,5\n02,C,state,1\n")
    words = ["solve", "--pairs", trips, "--point-id", "tract", "--group-by", "owner", "-k", 1]
    program.result(*words, "--output", "o.csv", "--output-points", "o.gpkg")
    found = [(row["tract"], row["owner"], row["mx_status"]) for row in rows(program, "o.csv")]
    assert found == [
        ("01", "", "newly_exposed"),
        ("02", "", "covered"),
        ("", "city", "removed"),
        ("", "state", "remaining"),
    ]
    assert "tract (String) = 01" in program.tool("ogrinfo", "o.gpkg", "points")
    program.result("solve", "--hypergraph", program.write("g.hgr", "1 2\n2\n"), "-k", 1, "--output", "o.csv")
    assert [row["mx_status"] for row in rows(program, "o.csv")] == ["newly_exposed", "remaining", "removed"]


def test_rows_of_a_group_are_marked_together(program):
    files = program.tables("x,y\n0,0\n", "cell,mast,x,y,radius\n1,m,0,0,1\n2,n,9,9,1\n3,m,5,5,1\n")
    program.result("solve", *files, "-k", 1, "--group-by", "mast", "--output-ranges", "o.csv")
    assert [row["mx_status"] for row in rows(program, "o.csv")] == ["removed", "remaining", "removed"]


def test_a_bad_path_is_refused_before_solving(program):
    files = program.tables("x,y\n0,0\n", "x,y,radius\n0,0,1\n")
    (program.folder / "link.csv").symlink_to("r.csv")
    for path, code, message in [
        ("link.csv", 2, "is an input"),
        ("o.shp", 2, "must end in"),
        ("no/o.csv", 1, "cannot write"),
    ]:
        assert message in program.error(code, "solve", *files, "-k", 1, "--output", path)


@pytest.mark.parametrize("name", ["o.gpkg", "o.geojson", "o.csv"])
@posix_only
def test_a_full_disk_leaves_the_old_file(program, name):
    program.write(name, "old")
    words = ["solve", *program.examples, "--radius", "230km", "-k", 1, "--output", name]
    done = program.run(*words, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000)))
    assert (done.returncode, "Proved optimal" in done.stdout, "cannot write it" in done.stderr) == (
        1,
        True,
        True,
    )
    assert [(path.name, path.read_text()) for path in program.folder.iterdir()] == [(name, "old")]


@pytest.mark.parametrize(
    ("centre", "inside", "outside"),
    [
        ("179.5,10", [(179, 10), (-179.5, 10)], [(0, 10), (-177, 10)]),
        ("20,89.5", [(20, 88.5), (-160, 89.5), (180, 90)], [(-160, 88), (20, 87)]),
        ("-100,-90", [(0, -89), (179.9, -89)], [(0, -87)]),
    ],
)
def test_geojson_is_cut_at_the_antimeridian_and_the_poles(program, centre, inside, outside):
    files = program.tables("lon,lat\n200,10\n", f"lon,lat,radius_km\n{centre},200\n")
    program.result("solve", *files, "-k", 1, "--output", "o.geojson")
    place, disk = (
        shapely.geometry.shape(each["geometry"]) for each in json.loads(program.read("o.geojson"))["features"]
    )
    assert place.x == -160
    assert disk.is_valid
    assert shapely.box(-180, -90, 180, 90).covers(disk)
    assert all(part.exterior.is_ccw for part in shapely.get_parts(disk))
    assert disk.covers(shapely.MultiPoint(inside))
    assert disk.disjoint(shapely.MultiPoint(outside))


def test_too_many_columns_are_found_before_the_solve(program):
    points = "x,y," + ",".join(f"c{i}" for i in range(3000)) + "\n0,0" + ",a" * 3000 + "\n"
    words = ["solve", *program.tables(points, "x,y,radius\n0,0,1\n"), "-k", 1]
    done = program.run(*words, "--output", "o.gpkg")
    assert (done.returncode, done.stdout) == (1, "")
    assert "a GeoPackage holds 1,998" in done.stderr
    assert program.result(*words, "--output-ranges", "o.gpkg")["removed"] == ["1"]


def test_json_has_the_shortest_digits(program):
    files = program.tables("x,y,pop\n0,0,201185.909\n", "x,y,radius\n0,0,1\n")
    assert '"total_weight": 201185.909,' in program.run("solve", *files, "-k", 1, "--json").stdout
