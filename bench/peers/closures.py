"""What flood areas expose, as a Python user would find it: Shapely's STRtree, then a new search by SciPy."""

from typing import Any

import numpy as np
import shapely

from bench.peers.dijkstra import Graph


class Closures:
    """`lines` has a shape for each edge, and `arc_edges` the edge of each arc that `graph` was given."""

    def __init__(
        self,
        graph: Graph,
        lines: np.ndarray,
        arc_edges: np.ndarray,
        vertices: np.ndarray,
        facilities: np.ndarray,
        homes: np.ndarray,
    ) -> None:
        self._graph, self._facilities, self._homes = graph, facilities, homes
        self._entry_edges = arc_edges[graph.arcs]
        shapes = lines, shapely.points(vertices[facilities]), shapely.points(vertices[homes])
        self._trees = [shapely.STRtree(each) for each in shapes]

    def exposed(self, area: Any, limit: float, from_each: bool = False) -> np.ndarray:  # noqa: ANN401
        """A flag for each home. `from_each` searches from each facility in turn, in place of all at once."""
        closed, failed, flooded = (tree.query(area, predicate="intersects") for tree in self._trees)
        is_closed = np.zeros(len(self._trees[0]), dtype=bool)
        is_closed[closed] = True
        entries = np.flatnonzero(is_closed.take(self._entry_edges))
        standing = np.delete(self._facilities, failed)

        # Changing the costs in place is much faster than building a matrix for each area.
        costs = self._graph.matrix.data
        open_costs = costs[entries]
        costs[entries] = np.inf
        if from_each:
            is_exposed = np.ones(len(self._homes), dtype=bool)
            for covered in self._graph.homes_within(standing, self._homes, limit):
                is_exposed[covered] = False
        else:
            is_exposed = self._graph.nearest_trips(standing, self._homes, limit) > limit
        costs[entries] = open_costs
        is_exposed[flooded] = True
        return is_exposed
