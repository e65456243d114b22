"""Trips by road, found the plain way: cut each segment wherever something happens on it, and search.

It follows the manual, and shares nothing with the program. On Earth its longitudes run on past 180.
"""

import heapq
import itertools
import math
from collections import defaultdict
from dataclasses import dataclass

import pyproj
import shapely

WGS84 = pyproj.Geod(ellps="WGS84")
LARGE_PIECE_METRES = 2000
LARGE_PIECE_SHARE = 1 / 5


@dataclass
class Road:
    name: str
    corners: list
    kmh: float
    oneway: str  # yes, -1 or no
    bridge: bool = False
    joinable: bool = True


@dataclass
class Rules:
    """Without `off_road_kmh` a trip is a length in km, and else a time in minutes."""

    off_road_kmh: float | None
    direction: str = "from"
    speed_factor: float = 1

    def cost(self, metres, road=None):
        if self.off_road_kmh is None:
            return metres / 1000
        return metres / 1000 * 60 / (road.kmh * self.speed_factor if road else self.off_road_kmh)


def between(a, b, share):
    return b if share == 1 else (a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]))


def directions(road, a, b):
    return {"yes": [(a, b)], "-1": [(b, a)], "no": [(a, b), (b, a)]}[road.oneway]


def dijkstra(arcs, start):
    """`arcs` has pairs of a node and a cost for each node."""
    found, heap = {}, [(0, start)]
    while heap:
        cost, node = heapq.heappop(heap)
        if node not in found:
            found[node] = cost
            for other, step in arcs.get(node, ()):
                heapq.heappush(heap, (cost + step, other))
    return found


class Network:
    def __init__(self, roads, on_earth):
        self.on_earth = on_earth
        self.segments = [(road, a, b) for road in roads for a, b in itertools.pairwise(road.corners)]
        self.joinable = self.in_large_pieces()
        self.spots = {}

    def metres(self, a, b):
        return WGS84.inv(*a, *b)[2] if self.on_earth else math.dist(a, b)

    def in_large_pieces(self):
        """A piece is all that a corner reaches and is reached from. Tunnels add nothing to its size."""
        onward, back = defaultdict(list), defaultdict(list)
        for segment in self.segments:
            for a, b in directions(*segment):
                onward[a].append((b, 0))
                back[b].append((a, 0))
        piece = {}
        for corner in [*onward, *back]:
            if corner not in piece:
                piece |= dict.fromkeys(dijkstra(onward, corner).keys() & dijkstra(back, corner), corner)
        within = {
            i: piece[a]
            for i, (road, a, b) in enumerate(self.segments)
            if road.joinable and piece[a] == piece[b]
        }
        sizes = defaultdict(float)
        for i, each in within.items():
            sizes[each] += self.metres(*self.segments[i][1:])
        least = min(LARGE_PIECE_METRES, LARGE_PIECE_SHARE * max(sizes.values()))
        return [i for i, each in within.items() if sizes[each] >= least]

    def spot(self, place):
        """The nearest segment's number, and how far along it, on a flat map that is true at the place."""
        x, y = place
        east, north = self.metres(place, (x + 1e-3, y)), self.metres((x, y - 5e-4), (x, y + 5e-4))

        def nearest_on(i):
            a, b = (((each[0] - x) * east, (each[1] - y) * north) for each in self.segments[i][1:])
            along = -(a[0] * (b[0] - a[0]) + a[1] * (b[1] - a[1])) / math.dist(a, b) ** 2
            share = min(1, max(0, along))
            return math.hypot(*between(a, b, share)), i, share

        if place not in self.spots:
            self.spots[place] = min(map(nearest_on, self.joinable))[1:]
        return self.spots[place]

    def entry(self, place):
        i, share = self.spot(place)
        return between(*self.segments[i][1:], share)

    def leg(self, place):
        return self.metres(place, self.entry(place))

    def parts(self, places, area=None):
        """Each road's stretches between its corners, the spots of these places and the area's boundary."""
        cuts = [{0, 1} for _ in self.segments]
        for i, share in map(self.spot, places):
            cuts[i].add(share)
        for (road, a, b), shares in zip(self.segments, cuts, strict=True):
            if area:
                line = shapely.LineString([a, b])
                crossings = shapely.get_coordinates(line & area.boundary)
                shares.update(math.dist(a, each) / math.dist(a, b) for each in crossings)
            for start, end in itertools.pairwise(sorted(shares)):
                yield road, between(a, b, start), between(a, b, end)

    def trips(self, rules, sites, homes, area=None, is_closed=lambda road, in_area: in_area):
        """For each home, the trip with each facility that can make one; and the length that is closed.

        A site is a facility's name, a place and a delay. Several sites may share a name.
        """
        arcs, closed = defaultdict(list), 0
        for road, start, end in self.parts([*homes, *(place for _, place, _ in sites)], area):
            metres = self.metres(start, end)
            if is_closed(road, bool(area) and shapely.intersects_xy(area, *between(start, end, 0.5))):
                closed += metres
                continue
            for a, b in directions(road, start, end):
                tail, head = (a, b) if rules.direction == "from" else (b, a)
                arcs[tail].append((head, rules.cost(metres, road)))
        found = [{} for _ in homes]
        for name, site, delay in sites:
            costs = dijkstra(arcs, self.entry(site))
            for home, trips in zip(homes, found, strict=True):
                if (cost := costs.get(self.entry(home))) is not None:
                    trip = delay + cost + rules.cost(self.leg(site) + self.leg(home))
                    trips[name] = min(trip, trips.get(name, math.inf))
        return found, closed
