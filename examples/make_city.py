"""Invent a city on a river: its blocks, its streets, its fire stations, their power, and two floods."""

import csv
import json
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra

HERE = Path(__file__).resolve().parent / "city"

# Places are counted in blocks from the south-west corner.
WIDTH, HEIGHT = 48, 36
BLOCK_METRES = 250
CORNER = (-99.95, 41.75)
BLOCK_DEGREES = (0.003007, 0.002251)
AVENUE_SPACING = 6
METRES_PER_MINUTE = {"street": 330, "avenue": 620}
BRIDGES = {12: "Mill Bridge", 24: "Market Bridge", 42: "Orchard Bridge"}
STATIONS = {
    "Airfield": (42, 30),
    "Brickworks": (6, 8),
    "Central": (24, 22),
    "College": (16, 27),
    "Docks": (33, 11),
    "Hilltop": (6, 29),
    "Market": (22, 10),
    "Mill": (12, 19),
    "Orchard": (43, 7),
    "Parkside": (31, 28),
    "Railway": (37, 21),
}
# Where the city could build, and for how many millions.
PLOTS = {
    "Cannery": ((37, 6), 5),
    "Ferry": ((29, 17), 9),
    "Library": ((24, 30), 7),
    "Meadow": ((13, 6), 4),
    "Quarry": ((29, 4), 3),
    "Stadium": ((16, 12), 8),
    "Tannery": ((18, 21), 6),
    "Wharf": ((42, 13), 4),
}
MINUTES = (4, 6)
# Each station's firefighters, its substation, and the hours that its batteries last.
SERVICES = {
    "Airfield": (4, "East substation", 24),
    "Brickworks": (4, "South substation", 2),
    "Central": (12, "North substation", 24),
    "College": (4, "North substation", 2),
    "Docks": (8, "South substation", 4),
    "Hilltop": (4, "West substation", 2),
    "Market": (8, "South substation", 2),
    "Mill": (8, "West substation", 4),
    "Orchard": (4, "East substation", 2),
    "Parkside": (4, "North substation", 2),
    "Railway": (8, "East substation", 4),
}
# Each one's place, what feeds it, the cost of protecting it, and its chance of failing in a storm.
SUBSTATIONS = {
    "North substation": ((22, 30), "", 5, 0.02),
    "East substation": ((41, 24), "", 3, 0.05),
    "South substation": ((20, 12), "", 4, 0.1),
    "West substation": ((5, 23), "North substation", 2, 0.05),
}


def river_at(x: Any) -> Any:  # noqa: ANN401
    return 15.5 + 2.5 * np.sin(x / 7)


def in_degrees(places: np.ndarray) -> np.ndarray:
    degrees: np.ndarray = np.round(CORNER + places * BLOCK_DEGREES, 5)
    return degrees


def roads() -> Iterator[tuple[int, int, float]]:
    """The two crossings at the ends of each, and its minutes."""
    for y in range(HEIGHT):
        for x in range(WIDTH):
            for to_x, to_y, line in ((x + 1, y, y), (x, y + 1, x)):
                is_over_water = (y > river_at(x)) != (to_y > river_at(to_x))
                if to_x == WIDTH or to_y == HEIGHT or (is_over_water and not (x == to_x and x in BRIDGES)):
                    continue
                speed = METRES_PER_MINUTE["street" if line % AVENUE_SPACING else "avenue"]
                yield y * WIDTH + x, to_y * WIDTH + to_x, BLOCK_METRES / speed


def feature(shape: shapely.Geometry, **properties: object) -> dict[str, object]:
    geometry = shapely.orient_polygons(shapely.transform(shape.simplify(0.35), in_degrees))
    return {"type": "Feature", "properties": properties, "geometry": geometry.__geo_interface__}


def drive_times(crossings: np.ndarray) -> Iterator[dict[str, object]]:
    starts, ends, minutes = zip(*roads(), strict=True)
    network = coo_array((minutes, (starts, ends)), shape=(len(crossings), len(crossings)))
    for name, (x, y) in STATIONS.items():
        times = dijkstra(network, directed=False, indices=y * WIDTH + x)
        lon, lat = in_degrees(np.array([x, y])).tolist()
        for limit in MINUTES:
            reached = shapely.multipoints(crossings[times <= limit]).buffer(1.2, quad_segs=2).buffer(-0.65)
            yield feature(reached, station=name, minutes=limit, lon=lon, lat=lat)


def street_of(start: int, end: int) -> tuple[str, str]:
    """The name of the road between two crossings, and whether it is a bridge."""
    (y, x), (to_y, to_x) = divmod(start, WIDTH), divmod(end, WIDTH)
    if (y > river_at(x)) != (to_y > river_at(to_x)):
        return BRIDGES[x], "yes"
    side, line = ("North", x) if x == to_x else ("East", y)
    return f"{side} {'Street' if line % AVENUE_SPACING else 'Avenue'} {line + 1}", "no"


def write_streets(crossings: np.ndarray) -> None:
    """Each unbroken stretch of a road is a line, with a vertex at each crossing."""
    stretches: dict[tuple[str, str, float], list[list[int]]] = {}
    for start, end, minutes in roads():
        kmh = round(BLOCK_METRES / minutes * 0.06, 1)
        lines = stretches.setdefault((*street_of(start, end), kmh), [])
        if not lines or lines[-1][-1] != start:
            lines.append([start])
        lines[-1].append(end)
    features = (
        {
            "type": "Feature",
            "properties": {"name": name, "kmh": kmh, "bridge": bridge},
            "geometry": {"type": "LineString", "coordinates": in_degrees(crossings[line]).tolist()},
        }
        for (name, bridge, kmh), lines in stretches.items()
        for line in lines
    )
    write_layer("streets.geojson", features)


def write_table(name: str, header: str, rows: Iterable[Iterable[object]]) -> None:
    with (HERE / name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(), *rows])


def write_stations() -> None:
    places = ((name, *in_degrees(np.array(place))) for name, place in STATIONS.items())
    write_table("stations.csv", "station lon lat", places)
    write_table("crews.csv", "station firefighters", ((name, crew) for name, (crew, *_) in SERVICES.items()))


def write_plans() -> None:
    rows = [(name, *in_degrees(np.array(at)), "open", "") for name, at in STATIONS.items()]
    rows += [(name, *in_degrees(np.array(at)), "planned", cost) for name, (at, cost) in PLOTS.items()]
    write_table("plans.csv", "station lon lat status millions", rows)


def write_power() -> None:
    links = [(name, substation, hours) for name, (_, substation, hours) in SERVICES.items()]
    links += [(name, feeder, 0) for name, (_, feeder, *_) in SUBSTATIONS.items() if feeder]
    write_table("power.csv", "id depends_on battery_hours", links)
    rows = (
        (name, *in_degrees(np.array(at)), cost, odds) for name, (at, _, cost, odds) in SUBSTATIONS.items()
    )
    write_table("substations.csv", "id lon lat cost odds", rows)


def floods() -> Iterator[dict[str, object]]:
    xs = np.arange(WIDTH)
    river = shapely.linestrings(xs, river_at(xs))
    for name, width in (("10-year", 2.2), ("100-year", 5.5)):
        yield feature(river.buffer(width, cap_style="flat"), name=name)


def write_blocks(crossings: np.ndarray) -> None:
    x, y = crossings.T
    crowding = np.exp(-(((x - 24) / 17) ** 2) - ((y - 18) / 13) ** 2)
    people = np.round(260 * crowding * np.random.default_rng(1).lognormal(0, 0.4, len(x))).astype(int)
    with (HERE / "blocks.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(("id", "district", "lon", "lat", "population"))
        for i in np.flatnonzero((people >= 25) & (abs(y - river_at(x)) > 0.8)):
            district = ("North" if y[i] > river_at(x[i]) else "South") + ("east" if x[i] >= 24 else "west")
            writer.writerow((f"B{i:04}", district, *in_degrees(crossings[i]), people[i]))


def write_layer(name: str, features: Iterable[Mapping[str, object]]) -> None:
    lines = ",\n".join(json.dumps(each, separators=(",", ":")) for each in features)
    (HERE / name).write_text(f'{{"type":"FeatureCollection","features":[\n{lines}\n]}}\n', encoding="utf-8")


def main() -> None:
    HERE.mkdir(exist_ok=True)
    crossings = np.array([(x, y) for y in range(HEIGHT) for x in range(WIDTH)])
    write_blocks(crossings)
    write_streets(crossings)
    write_stations()
    write_plans()
    write_power()
    write_layer("stations.geojson", drive_times(crossings))
    write_layer("floods.geojson", floods())


if __name__ == "__main__":
    main()
