"""Seeded towns with awkward streets, written in each form that the program reads."""

import csv
import itertools
import math
import random

import shapely

from osm_files import Extract
from road_oracle import Network, Road, Rules

FORMS = ["plane", "geojson", "osm"]
BLOCK = 400
SIDE = 5


def wrapped(lon, lat):
    return round(lon - 360, 7) if lon > 180 else lon, lat


def marked_points(program, *words):
    """A run's result, and the rows of its layer of points."""
    result = program.result(*words, "--output-points", "marked.csv")
    return result, list(csv.DictReader(program.read("marked.csv").splitlines()))


class Scene:
    """On Earth, the antimeridian runs through the middle of the town."""

    def __init__(self, form, seed):
        self.form, self.on_earth = form, form != "plane"
        self.rng = rng = random.Random(f"{form} {seed}")
        self.latitude = rng.choice([-16.8, 0, 66])
        self.roads = [self.road(number, line) for number, line in enumerate(self.lines())]
        self.network = Network(self.roads, self.on_earth)
        is_timed = rng.random() < 0.7
        self.rules = Rules(rng.choice([5, 15]) if is_timed else None, rng.choice(["from", "to"]))
        self.rules.speed_factor = rng.choice([1, 0.8]) if is_timed else 1
        self.limit = round(rng.uniform(2, 5) if is_timed else rng.uniform(0.7, 1.8), 3)
        self.unit = "min" if is_timed else "km"
        self.homes = [self.somewhere() for _ in range(40)]
        self.weights = [rng.randrange(100) for _ in self.homes]
        self.names = list("ABCDE")
        rows = self.names + rng.choices(self.names, k=rng.choice([0, 3]))
        self.sites = [(name, self.somewhere(), round(rng.random(), 4) * is_timed) for name in rows]

    def place(self, x, y):
        if not self.on_earth:
            return round(x, 2), round(y, 2)
        east = 111_000 * math.cos(math.radians(self.latitude))
        return round(180 + (x - 2 * BLOCK) / east, 7), round(self.latitude + y / 111_000, 7)

    def near(self, x, y, reach):
        return x + self.rng.uniform(-reach, reach), y + self.rng.uniform(-reach, reach)

    def anywhere(self):
        return self.near(2 * BLOCK, 2 * BLOCK, 2.5 * BLOCK)

    def somewhere(self):
        """A few places stand exactly on a corner of a road."""
        if self.rng.random() < 0.1:
            return self.rng.choice(self.rng.choice(self.roads).corners)
        return self.place(*self.anywhere())

    def lines(self):
        rng = self.rng
        grid = {(i, j): self.near(i * BLOCK, j * BLOCK, 90) for i in range(SIDE) for j in range(SIDE)}
        straight = set()
        # A walk passes through junctions, and may run beside an earlier one, or turn back.
        for _ in range(rng.randrange(10, 26)):
            i, j = rng.choice(list(grid))
            line = [grid[i, j]]
            for _ in range(rng.randrange(1, 5)):
                i, j = rng.choice([at for at in grid if abs(at[0] - i) + abs(at[1] - j) == 1])
                ends = a, b = line[-1], grid[i, j]
                bends = rng.randrange(frozenset(ends) in straight, 3)
                straight.add(frozenset(ends))
                middle = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
                line += [*(self.near(*middle, 100) for _ in range(bends)), b]
            yield line
        # Dead ends and loops from junctions, and scraps and rings that meet nothing.
        for start in [*rng.sample(list(grid.values()), 5), *(self.anywhere() for _ in range(3))]:
            line = [start, *(self.near(*start, 250) for _ in range(rng.randrange(1, 4)))]
            yield [*line, start] if len(line) > 2 and rng.random() < 0.6 else line

    def road(self, number, line):
        rng = self.rng
        return Road(
            name=f"street{number % 7}",
            corners=[self.place(*corner) for corner in line],
            kmh=rng.choice([15, 30, 45, 70]),
            oneway=rng.choice(["no", "no", "no", "yes", "-1"]),
            bridge=rng.random() < 0.25,
            joinable=self.form != "osm" or rng.random() > 0.1,
        )

    def flood(self):
        """A star, which may have a hole, and a second part."""

        def star(centre, radius):
            turns = [(i + self.rng.random() / 2) * math.tau / 7 for i in range(7)]
            reaches = [radius * self.rng.uniform(0.6, 1) for _ in turns]
            return shapely.Polygon(
                self.place(centre[0] + reach * math.cos(turn), centre[1] + reach * math.sin(turn))
                for turn, reach in zip(turns, reaches, strict=True)
            )

        centre, radius = self.anywhere(), self.rng.uniform(100, 700)
        area = star(centre, radius)
        if self.rng.random() < 0.5:
            area -= star(centre, radius * 0.45)
        return area | star(self.anywhere(), 150) if self.rng.random() < 0.3 else area

    def trips(self, **closure):
        return self.network.trips(self.rules, self.sites, self.homes, **closure)

    def stated(self, place):
        return wrapped(*place) if self.on_earth else place

    def table(self, header, rows):
        lines = [",".join(map(str, (*cells, *self.stated(place)))) for *cells, place in rows]
        return "\n".join([f"{header},{'lon,lat' if self.on_earth else 'x,y'}", *lines, ""])

    def write_floods(self, program, floods):
        if self.on_earth:
            west, east = shapely.box(170, -90, 180, 90), shapely.box(180, -90, 190, 90)
            halves = [
                (each & west, shapely.transform(each & east, lambda xy: xy - (360, 0))) for each in floods
            ]
            floods = [shapely.union_all(each) for each in halves]
        rows = "".join(f'flood{number},"{each.wkt}"\n' for number, each in enumerate(floods))
        return program.write("floods.csv", "name,wkt\n" + rows)

    def write_roads(self, program):
        if self.form == "osm":
            extract = Extract(wrapped)
            for road in self.roads:
                tags = f"highway=trunk name={road.name} maxspeed={road.kmh} oneway={road.oneway}"
                tags += " bridge=viaduct" * road.bridge + " tunnel=yes" * (not road.joinable)
                extract.way(road.corners, tags)
            return [extract.write(program)]
        features = [
            (
                {"name": road.name, "kmh": road.kmh, "oneway": road.oneway, "bridge": "yes" * road.bridge},
                shapely.LineString(map(self.stated, road.corners)),
            )
            for road in self.roads
        ]
        if self.on_earth:
            name = program.layer("roads.geojson", [(row, line.__geo_interface__) for row, line in features])
        else:
            rows = [",".join([*map(str, row.values()), f'"{line.wkt}"\n']) for row, line in features]
            name = program.write("roads.csv", "name,kmh,oneway,bridge,wkt\n" + "".join(rows))
        return [name, "--road-oneway", "oneway", "--road-speed", "kmh"]

    def write(self, program):
        """The words that give this scene to any command."""
        homes = zip(itertools.count(1), self.weights, self.homes)
        sites = [(name, delay, place) for name, place, delay in self.sites]
        files = program.tables(self.table("id,pop", homes), self.table("station,turnout_min", sites))
        words = [*files, "--roads", *self.write_roads(program), "--within", f"{self.limit}{self.unit}"]
        words += ["--direction", self.rules.direction]
        words += ["--group-by" if len(self.sites) > len(self.names) else "--range-id", "station"]
        if self.unit == "min":
            words += ["--delay", "turnout_min", "--off-road", f"{self.rules.off_road_kmh}km/h"]
            words += ["--speed-factor", self.rules.speed_factor]
        return words
