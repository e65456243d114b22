"""Reading and covering as a Python user would: pandas, then SciPy's cKDTree.

It stops at the list of pairs, and makes no groups. On Earth it compares chords, with no exact test.
`python -m bench.peers.kdtree POINTS RANGES THREADS` prints its seconds and the weight left uncovered.
"""

import gc
import json
import math
import sys
import time
from typing import Any

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree

EQUATORIAL_RADIUS = 6_378_137.0
MEAN_RADIUS = 6_371_009.0
ECCENTRICITY_SQUARED = 6.69437999014e-3


def places(table: Any) -> Any:  # noqa: ANN401
    if "x" in table:
        return table[["x", "y"]].to_numpy(dtype=float)
    lon, lat = np.radians(table["lon"].to_numpy()), np.radians(table["lat"].to_numpy())
    sine = np.sin(lat)
    normal = EQUATORIAL_RADIUS / np.sqrt(1 - ECCENTRICITY_SQUARED * sine**2)
    from_axis = normal * np.cos(lat)
    return np.column_stack(
        [from_axis * np.cos(lon), from_axis * np.sin(lon), normal * (1 - ECCENTRICITY_SQUARED) * sine]
    )


def main() -> None:
    gc.disable()  # Collecting would take a quarter of the time.
    start = time.perf_counter()
    points, ranges = pd.read_csv(sys.argv[1]), pd.read_csv(sys.argv[2])
    read = time.perf_counter()
    if "radius" in ranges:
        radii = ranges["radius"].to_numpy()
    else:
        radii = 2 * MEAN_RADIUS * np.sin(ranges["radius_m"].to_numpy() / (2 * MEAN_RADIUS))
    # These two settings build the tree much sooner than the defaults.
    tree = cKDTree(places(points), balanced_tree=False, compact_nodes=False)
    held = tree.query_ball_point(places(ranges), radii, workers=int(sys.argv[3]), return_sorted=False)
    covered = time.perf_counter()

    is_bare = np.ones(len(points), dtype=bool)
    for members in held:
        is_bare[members] = False
    bare = math.fsum(points["weight"].to_numpy()[is_bare])
    print(json.dumps({"read": read - start, "cover": covered - read, "already_exposed_weight": bare}))


if __name__ == "__main__":
    main()
