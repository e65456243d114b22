"""One network in three forms that give equal trips: a layer of lines, SciPy's graph, and that graph merged.

It is the largest strongly connected component of an extract. Nodes at the same coordinates are one vertex, as
they are in a layer. Places stand on junctions, so that no rule for joining a road can move them.
"""

import functools
from dataclasses import dataclass

import numpy as np
import pyproj
import shapely
from scipy import sparse
from scipy.sparse import csgraph

from bench.peers.dijkstra import Graph, in_largest_component
from bench.peers.osm_roads import KMH_PER_METRE_A_SECOND, Roads, arcs_of
from bench.road_extract import roads_of
from bench.road_trial import FACILITIES, FOLDER, HOMES, WITHIN, Trial, write_places

LAYER = FOLDER / "lines.csv"


@dataclass(frozen=True)
class Places:
    """The program's arguments, and the same places as vertices of the merged graph."""

    words: list[str]
    facilities: np.ndarray
    homes: np.ndarray
    weights: np.ndarray


def connected_part(roads: Roads) -> Roads:
    """With one vertex for each spot, no segment of zero length, and geodesic lengths."""
    spots, vertex_of = np.unique(np.round(roads.nodes, 7), axis=0, return_inverse=True)
    ends = vertex_of[roads.ends]
    tails, heads, _ = arcs_of(ends, roads.enters)
    kept = in_largest_component(tails, heads, len(spots))[ends].all(axis=1) & (ends[:, 0] != ends[:, 1])
    used, ends = np.unique(ends[kept], return_inverse=True)
    spots, ends = spots[used], ends.reshape(-1, 2)
    (from_lon, from_lat), (to_lon, to_lat) = spots[ends[:, 0]].T, spots[ends[:, 1]].T
    metres = pyproj.Geod(ellps="WGS84").inv(from_lon, from_lat, to_lon, to_lat)[2]
    return Roads(
        spots, ends, roads.ways[kept], metres, roads.kmh[kept], roads.enters[kept], roads.joinable[kept]
    )


def write_layer(roads: Roads) -> None:
    """A line for each unbroken run of a way."""
    breaks = (roads.ways[1:] != roads.ways[:-1]) | (roads.ends[1:, 0] != roads.ends[:-1, 1])
    spots = [f"{lon} {lat}" for lon, lat in roads.nodes.tolist()]
    with LAYER.open("w") as file:
        file.write("wkt,kmh,oneway\n")
        for run in np.split(np.arange(len(roads.ends)), np.flatnonzero(breaks) + 1):
            line = ",".join(spots[vertex] for vertex in (roads.ends[run[0], 0], *roads.ends[run, 1]))
            along, against = roads.enters[run[0]]
            oneway = "no" if along and against else "yes" if along else "-1"
            file.write(f'"LINESTRING({line})",{roads.kmh[run[0]]},{oneway}\n')


def plain_vertices(roads: Roads) -> np.ndarray:
    """Whether each vertex merely continues a road: it has two segments, both two-way or both one way."""

    def count(vertices: np.ndarray) -> np.ndarray:
        return np.bincount(vertices, minlength=len(roads.nodes))

    tails, heads, _ = arcs_of(roads.ends, roads.enters)
    is_plain: np.ndarray = (count(roads.ends.ravel()) == 2) & (count(tails) == count(heads))
    return is_plain


def chains_of(roads: Roads, is_plain: np.ndarray) -> np.ndarray:
    """For each segment, the number of the chain that it forms with others through plain vertices."""
    segments, sides = np.nonzero(is_plain[roads.ends])
    first, second = segments[np.argsort(roads.ends[segments, sides])].reshape(-1, 2).T
    links = sparse.csr_array((np.ones(len(first)), (first, second)), (len(roads.ends), len(roads.ends)))
    chains: np.ndarray = csgraph.connected_components(links, directed=False)[1]
    return chains


class EqualGraphs:
    def __init__(self, roads: Roads) -> None:
        write_layer(roads)
        seconds = roads.metres / roads.kmh * KMH_PER_METRE_A_SECOND
        tails, heads, segments = arcs_of(roads.ends, roads.enters)
        self.unmerged = Graph(tails, heads, seconds[segments], len(roads.nodes))

        is_plain = plain_vertices(roads)
        # For each vertex of the merged graph, its number in the unmerged one, and its coordinates.
        self.junctions = np.flatnonzero(~is_plain)
        self.spots = roads.nodes[self.junctions]

        # Each chain is an edge, and has just two ends that are not plain.
        chains = chains_of(roads, is_plain)
        segments, sides = np.nonzero(~is_plain[roads.ends])
        by_chain = np.argsort(chains[segments]).reshape(-1, 2)
        outer = segments[by_chain], sides[by_chain]
        ends = np.searchsorted(self.junctions, roads.ends[outer])
        tails, heads, self.arc_edges = arcs_of(ends, roads.enters[outer])
        self.merged = Graph(tails, heads, np.bincount(chains, seconds)[self.arc_edges], len(self.junctions))

        order = np.argsort(chains, kind="stable")
        pieces = shapely.linestrings(roads.nodes[roads.ends[order]])
        self.lines = shapely.line_merge(shapely.multilinestrings(pieces, indices=chains[order]))

    def places(self, seed: int) -> Places:
        rng = np.random.default_rng(seed)
        facilities, homes = (
            rng.choice(len(self.spots), count, replace=count > len(self.spots))
            for count in (FACILITIES, HOMES)
        )
        files, weights = write_places(f"equal-{seed}", self.spots[homes], self.spots[facilities], rng)
        layer = ["--roads", str(LAYER), "--road-speed", "kmh", "--road-oneway", "oneway"]
        return Places([*files, *layer, *WITHIN], facilities, homes, weights)


@functools.cache
def equal_graphs(trial: Trial) -> EqualGraphs:
    return EqualGraphs(connected_part(roads_of(trial)))
