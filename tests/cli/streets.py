"""Streets in a plane of metres. At 60 km/h, on the road and off it, a kilometre takes a minute."""

from road_scenes import marked_points

NEVER = float("inf")


def line(corners):
    return f"LINESTRING({corners})"


def box(left, bottom, right, top):
    return f"POLYGON(({left} {bottom},{right} {bottom},{right} {top},{left} {top},{left} {bottom}))"


def table(header, rows):
    """Each row is its geometry, alone or after its other cells."""
    rows = [[row] if isinstance(row, str) else row for row in rows]
    return "".join([f"{header}\n", *(",".join([*map(str, cells), f'"{shape}"\n']) for *cells, shape in rows)])


def by_road(program, roads, homes, stations="Hall,0,0", within="5min", speed="60km/h"):
    """The homes weigh 1, 2, 4 and so on. `roads` is a table, or a list of geometries."""
    points = "".join(f"h{i},{2**i},{x},{y}\n" for i, (x, y) in enumerate(homes))
    files = program.tables("id,pop,x,y\n" + points, f"id,x,y\n{stations}\n")
    name = program.write("roads.csv", roads if isinstance(roads, str) else table("wkt", roads))
    timing = ["--road-speed", speed, "--off-road", "60km/h"] if speed else []
    return [*files, "--roads", name, "--within", within, *timing]


def trips(program, *words):
    _, rows = marked_points(program, "coverage", *words)
    return [round(float(row["mx_trip"] or NEVER), 6) for row in rows]
