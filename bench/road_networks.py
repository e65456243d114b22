"""Made street networks, as files of OpenStreetMap: `python -m bench.road_networks KIND VERTICES FILE`.

Each is a square of crossing streets with a fixed number of vertices to a square kilometre, so that a search
does the same work at any size. As in a real extract, the ids have gaps, and their order says little of place.
"""

import math
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from bench import ROOT, BenchError, run_main
from bench.road_trial import FOLDER, METRES_PER_DEGREE

# The plain vertices between two junctions. With two, one vertex in five is a junction.
KINDS = {"streets": 2, "grid": 0}
VERTICES_PER_KM2 = 500
CENTRE = np.array([10.0, 45.0])
DEGREES_PER_METRE = np.array([1 / math.cos(math.radians(CENTRE[1])), 1]) / METRES_PER_DEGREE
JITTER_METRES = 5
WAY_NODES = (10, 30)
# So many neighbouring nodes have consecutive ids, as if one edit had added them.
ID_RUN = 100
ID_RUN_SPACING = 10_000
# The streets take these in turn.
TAGS = (
    "highway=secondary",
    *["highway=residential"] * 3,
    "highway=residential,oneway=yes",
    "highway=residential,oneway=-1",
    *["highway=residential"] * 4,
)


def side_metres(vertex_count: int) -> float:
    return 1000 * math.sqrt(vertex_count / VERTICES_PER_KM2)


def on_earth(metres: np.ndarray) -> np.ndarray:
    """Longitudes and latitudes, from rows of metres east and north of the centre."""
    spots: np.ndarray = np.round(CENTRE + metres * DEGREES_PER_METRE, 7)
    return spots


def lay_streets(plain: int, vertex_count: int) -> tuple[np.ndarray, np.ndarray]:
    """The vertices in metres, and a row of vertices for each street: those going east, then north."""
    count = round(math.sqrt(vertex_count / (1 + 2 * plain)))
    step = plain + 1
    length = (count - 1) * step + 1
    eastward = np.arange(count * length).reshape(count, length)
    northward = np.empty_like(eastward)
    is_plain = np.arange(length) % step != 0
    northward[:, ~is_plain] = eastward[:, ~is_plain].T
    added = count * int(is_plain.sum())
    northward[:, is_plain] = eastward.size + np.arange(added).reshape(count, added // count)

    along = np.linspace(-0.5, 0.5, length) * side_metres(vertex_count)
    across = along[~is_plain, None]
    metres = np.empty((eastward.size + added, 2))
    metres[eastward, 0], metres[eastward, 1] = along, across
    metres[northward, 0], metres[northward, 1] = across, along
    return metres, np.vstack([eastward, northward])


def cut_ways(streets: np.ndarray, step: int, rng: np.random.Generator) -> Iterator[tuple[str, np.ndarray]]:
    """The tags and the vertices of each way. Ways end at junctions, and a street's last may be short."""
    fewest, most = math.ceil((WAY_NODES[0] - 1) / step), (WAY_NODES[1] - 1) // step
    for number, street in enumerate(streets):
        start = 0
        for blocks in rng.integers(fewest, most, len(street) // fewest + 1, endpoint=True).tolist():
            if start >= len(street) - 1:
                break
            yield TAGS[number % len(TAGS)], street[start : start + blocks * step + 1]
            start += blocks * step


def opl_text(kind: str, vertex_count: int) -> Iterator[str]:
    """The network in osmium's format of one object to a line, sorted by id."""
    rng = np.random.default_rng(1)
    metres, streets = lay_streets(KINDS[kind], vertex_count)
    spots = on_earth(metres + rng.uniform(-JITTER_METRES, JITTER_METRES, metres.shape))
    runs, within = np.divmod(np.arange(len(spots)), ID_RUN)
    ids = 1 + rng.permutation(int(runs[-1]) + 1)[runs] * ID_RUN_SPACING + within
    for part in np.array_split(np.argsort(ids), 1000):
        nodes = zip(ids[part].tolist(), *spots[part].T.tolist(), strict=True)
        yield "".join(f"n{node} x{lon:.7f} y{lat:.7f}\n" for node, lon, lat in nodes)
    ways = list(cut_ways(streets, KINDS[kind] + 1, rng))
    for way, at in enumerate(rng.permutation(len(ways)).tolist(), 1):
        tags, vertices = ways[at]
        yield f"w{way} T{tags} Nn{',n'.join(map(str, ids[vertices].tolist()))}\n"


def made_network(kind: str, vertex_count: int) -> Path:
    """Written unless it is there. Another process writes it, so that this one's peak memory stays small."""
    path = FOLDER / f"{kind}-{vertex_count}.osm.pbf"
    if not path.exists():
        command = [sys.executable, "-m", "bench.road_networks", kind, str(vertex_count), str(path)]
        if subprocess.run(command, cwd=ROOT).returncode != 0:
            raise BenchError(f"{path} could not be made")
    return path


def main() -> None:
    kind, vertex_count, path = sys.argv[1], int(sys.argv[2]), Path(sys.argv[3])
    unfinished = path.with_suffix(".part")
    formats = ["--input-format", "opl", "--output-format", "pbf,add_metadata=false"]
    command = ["osmium", "cat", *formats, "--overwrite", "--output", str(unfinished)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, text=True) as osmium:
        assert osmium.stdin
        osmium.stdin.writelines(opl_text(kind, vertex_count))
    if osmium.returncode != 0:
        raise BenchError(f"osmium: exit {osmium.returncode}")
    unfinished.replace(path)


if __name__ == "__main__":
    run_main(main)
