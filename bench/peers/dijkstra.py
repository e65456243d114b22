"""Bounded searches of a road network with SciPy."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

# SciPy returns a dense row for each source. A few rows at a time are as fast as all, in far less memory.
BATCH_CELLS = 2_000_000


class Graph:
    """Arcs in compressed rows. Parallel arcs stay apart, where SciPy's usual constructor would add them."""

    def __init__(self, tails: np.ndarray, heads: np.ndarray, costs: np.ndarray, vertex_count: int) -> None:
        # For each entry of the matrix, the index of its arc in the arguments.
        self.arcs = np.argsort(tails, kind="stable")
        starts = np.r_[0, np.bincount(tails, minlength=vertex_count).cumsum()]
        self.matrix: Any = sparse.csr_array(
            (costs[self.arcs], heads[self.arcs].astype(np.int32), starts.astype(np.int32)),
            (vertex_count, vertex_count),
        )

    def trips(self, facilities: np.ndarray, homes: np.ndarray, limit: float) -> Iterator[np.ndarray]:
        """For each facility, the trip to each home, which is infinite beyond the limit."""
        batch = max(1, BATCH_CELLS // self.matrix.shape[0])
        for first in range(0, len(facilities), batch):
            rows = csgraph.dijkstra(self.matrix, indices=facilities[first : first + batch], limit=limit)
            yield from rows.take(homes, axis=1)

    def homes_within(self, facilities: np.ndarray, homes: np.ndarray, limit: float) -> list[np.ndarray]:
        """For each facility, the indices of the homes that it covers."""
        return [np.flatnonzero(row <= limit) for row in self.trips(facilities, homes, limit)]

    def nearest_trips(self, facilities: np.ndarray, homes: np.ndarray, limit: float) -> np.ndarray:
        """One search from all the facilities at once."""
        if len(facilities) == 0:
            return np.full(len(homes), np.inf)
        trips: np.ndarray = csgraph.dijkstra(self.matrix, indices=facilities, limit=limit, min_only=True)
        return trips.take(homes)


def in_largest_component(tails: np.ndarray, heads: np.ndarray, vertex_count: int) -> np.ndarray:
    """For each vertex, whether it is in the largest strongly connected component."""
    links = sparse.csr_array((np.ones(len(tails)), (tails, heads)), (vertex_count, vertex_count))
    _, labels = csgraph.connected_components(links, connection="strong")
    is_in: np.ndarray = labels == np.bincount(labels).argmax()
    return is_in
