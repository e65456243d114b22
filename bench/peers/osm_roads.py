"""From an extract of OpenStreetMap to the pairs, as a Python user would: pyrosm, then SciPy.

A place joins the nearest node, where we join the nearest spot of a road, and barriers are ignored. So the
pairs are close to ours, and not equal.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pyrosm
from scipy.spatial import cKDTree

from bench.peers.dijkstra import Graph, in_largest_component
from bench.peers.kdtree import places

OFF_ROAD_KMH = 5
KMH_PER_METRE_A_SECOND = 3.6


@dataclass(frozen=True)
class Roads:
    """`nodes` has rows of longitude and latitude. The rest have a row for each segment, in a way's order."""

    nodes: np.ndarray
    ends: np.ndarray
    ways: np.ndarray
    metres: np.ndarray
    kmh: np.ndarray
    # Two columns: whether the segment may be entered at its first end, and at its second.
    enters: np.ndarray
    joinable: np.ndarray


def arcs_of(ends: np.ndarray, enters: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The tail, the head and the row of each direction that may be driven."""
    rows, sides = np.nonzero(enters)
    return ends[rows, sides], ends[rows, 1 - sides], rows


def read_roads(extract: Path, speeds: Mapping[str, float], *, is_tuned: bool = True) -> Roads:
    """Tuned, it has the engine that is faster on a city, and reads only the tags that it needs."""
    tags = ["highway", "oneway", "junction", "maxspeed", "tunnel"]
    if is_tuned:
        reader = pyrosm.OSM(str(extract), keep_metadata=False, engine="in_memory", progress=False)
        nodes, edges = reader.get_network("driving+service", nodes=True, tags_to_keep=tags)
    else:
        pyrosm.OSM.clear_cache(str(extract))  # Else a repeated run would not read the file.
        nodes, edges = pyrosm.OSM(str(extract), progress=False).get_network("driving+service", nodes=True)
    edges = edges.reindex(columns=["id", "u", "v", "length", *tags])
    edges = edges[edges["highway"].isin(list(speeds))]
    posted = pd.to_numeric(edges["maxspeed"], errors="coerce").to_numpy(float)
    against = edges["oneway"] == "-1"
    implied = (edges["junction"] == "roundabout") | (edges["highway"] == "motorway")
    along = edges["oneway"].isin(["yes", "true", "1"]) | (implied & edges["oneway"].isna())
    index = pd.Index(nodes["id"])
    return Roads(
        nodes=nodes[["lon", "lat"]].to_numpy(),
        ends=np.column_stack([index.get_indexer(edges["u"]), index.get_indexer(edges["v"])]),
        ways=edges["id"].to_numpy(),
        metres=edges["length"].to_numpy(),
        kmh=np.fmin(edges["highway"].map(speeds).to_numpy(float), np.where(posted > 0, posted, np.nan)),
        enters=np.column_stack([~against, ~along]),
        joinable=(~edges["highway"].isin(["motorway", "motorway_link"]) & edges["tunnel"].isna()).to_numpy(),
    )


def cover(
    points: str, ranges: str, extract: Path, speeds: Mapping[str, float], limit: float, *, is_tuned: bool
) -> list[np.ndarray]:
    """For each facility, the indices of the homes that it reaches within `limit` seconds."""
    roads = read_roads(extract, speeds, is_tuned=is_tuned)
    tails, heads, segments = arcs_of(roads.ends, roads.enters)
    seconds = roads.metres / roads.kmh * KMH_PER_METRE_A_SECOND
    graph = Graph(tails, heads, seconds[segments], len(roads.nodes))

    is_joinable = np.zeros(len(roads.nodes), dtype=bool)
    is_joinable[roads.ends[roads.joinable]] = True
    targets = np.flatnonzero(is_joinable & in_largest_component(tails, heads, len(roads.nodes)))
    spots = places(pd.DataFrame(roads.nodes[targets], columns=["lon", "lat"]))
    tree = cKDTree(spots, balanced_tree=False, compact_nodes=False)

    def join(path: str) -> tuple[np.ndarray, np.ndarray]:
        metres, nearest = tree.query(places(pd.read_csv(path)), workers=-1)
        return targets[nearest], metres / OFF_ROAD_KMH * KMH_PER_METRE_A_SECOND

    (homes, home_legs), (facilities, facility_legs) = join(points), join(ranges)
    return [
        np.flatnonzero(trips + home_legs <= limit - leg)
        for trips, leg in zip(graph.trips(facilities, homes, limit), facility_legs, strict=True)
    ]
