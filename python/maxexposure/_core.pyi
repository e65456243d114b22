"""The compiled module, which only the package itself uses. Its names are those of the C++ headers."""

import enum
from collections.abc import Callable, Sequence
from typing import Any

from numpy.typing import NDArray

_Array = NDArray[Any]

version: str
algorithms: list[str]

# Each option is its keyword, its kind, the forms of input that it goes with as bits, and its role.
input_options: list[tuple[str, str, int, str]]
job_options: dict[str, list[tuple[str, str, int, str]]]
LAYOUT: int
ROW_PAIRS: int
PAIRS: int

class FrameBuilder:
    def add_reals(self, name: str, values: _Array, /) -> None: ...
    def add_integers(self, name: str, values: _Array, /) -> None: ...
    def add_texts(self, name: str, values: list[Any], /) -> None: ...
    def set_index(self, column: int, /) -> None: ...
    def set_points(self, places: _Array, crs: str, /) -> None: ...
    def set_wkb(self, cells: list[bytes | None], crs: str, /) -> None: ...

class InputOptions:
    keep_rows: bool
    def set(self, keyword: str, value: object, /) -> None: ...
    def add_frame(self, name: str, frame: FrameBuilder, /) -> None: ...

class Dataset:
    range_ids: list[str]
    protected_ranges: list[int]
    failed_ranges: list[int]
    failed_weight: float
    skipped_rows: int
    skipped_weight: float
    points_source: str
    ranges_source: str
    range_noun: list[str]
    weight_noun: list[str]
    notes: list[str]
    point_count: int
    group_count: int
    total_weight: float
    already_exposed_weight: float
    def find_ranges(self, ids: Sequence[str], /) -> list[int]: ...
    def marked(
        self,
        protected: Sequence[int],
        failed: Sequence[int],
        by: str,
        site_xy: str,
        site_crs: str,
        uses_pyproj: bool,
        /,
    ) -> Dataset: ...
    def to_bytes(self) -> bytes: ...
    def point_records(self) -> tuple[_Array, str]: ...
    def point_rows(self) -> tuple[_Array, list[str], _Array]: ...
    def point_places(self) -> tuple[_Array, _Array, bool] | None: ...
    def range_rows(self) -> tuple[_Array, _Array, list[str]]: ...
    def outlines(self) -> list[tuple[int, tuple[float, float], list[_Array]]]: ...
    def point_groups(self) -> tuple[_Array, _Array]: ...
    def exposure(self, removed: Sequence[int], unbuilt: Sequence[int], /) -> _Array: ...

def from_singles(values: _Array, /) -> _Array: ...
def load(
    options: InputOptions, row_pairs: _Array | None, uses_pyproj: bool, notes: Sequence[str]
) -> Dataset: ...
def from_bytes(stored: bytes, uses_pyproj: bool, /) -> Dataset: ...
def merge(parts: Sequence[Dataset], /) -> Dataset: ...

class Amount:
    def __init__(self, value: float, is_percent: bool, /) -> None: ...

class Guarantee:
    max_removed: int
    min_fraction: float
    def __init__(self, max_removed: int, min_fraction: float, /) -> None: ...

class Result:
    """The rest are read by name."""

    status: str
    k: int
    seconds: float
    removed: list[int]
    worth: list[float]
    exposed_weight: float
    already_exposed_weight: float
    newly_exposed_weight: float
    total_weight: float
    upper_bound: float | None
    guarantee: Guarantee | None
    protected_ranges: list[int]

class Job:
    def __init__(self, command: str, /) -> None: ...
    def set(self, keyword: str, value: object, /) -> None: ...
    def add_frame(self, name: str, frame: FrameBuilder, /) -> None: ...
    def use_pyproj(self) -> None: ...
    def check(self) -> None: ...
    def answer(
        self,
        dataset: Dataset,
        threads: int,
        on_progress: Callable[[float, float, int | None, float], object] | None,
    ) -> tuple[tuple[list[Result], dict[str, Any]] | None, list[str], bool]:
        """The results with the answer's other values, its notes, and whether Ctrl-C came."""
    def raise_failure(self) -> None:
        """Raises what kept the last answer's proof from being written, if anything."""

class Answer: ...

class Layers(enum.Enum):
    both = 0
    points = 1
    ranges = 2

def answer_of(kind: str, results: Sequence[Result], values: dict[str, Any], /) -> Answer: ...
def to_summary(dataset: Dataset, answer: Answer, /) -> str: ...
def to_json(dataset: Dataset, answer: Answer, /) -> str: ...
def write_report(dataset: Dataset, answer: Answer, path: str, command: str, /) -> None: ...
def write_plot(dataset: Dataset, answer: Answer, path: str, /) -> None: ...
def shares_of(dataset: Dataset, answer: Answer, /) -> list[tuple[str, float, float, float]]: ...
def write_shares(dataset: Dataset, answer: Answer, path: str, /) -> None: ...
def write_table(dataset: Dataset, answer: Answer, path: str, /) -> None: ...
def write_layers(dataset: Dataset, answer: Answer, path: str, layers: Layers, /) -> list[str]: ...

class Instance:
    range_ids: list[str]
    def places(self) -> _Array: ...
    def weights(self) -> _Array: ...
    def shapes(self) -> tuple[int, _Array | list[_Array]]: ...
    def write(self, folder: str, /) -> None: ...

class Pattern(enum.Enum):
    scattered = 0
    clustered = 1
    hexagonal = 2

class Shape(enum.Enum):
    disk = 0
    square = 1

def random_network(
    pattern: Pattern,
    ranges: int,
    points: int,
    depth: float,
    shape: Shape,
    on_earth: Sequence[float],
    seed: int,
    /,
) -> Instance: ...
def random_graph(
    vertices: int, alpha: float, planted: int, beta: float, seed: int, /
) -> tuple[Instance, list[int]]: ...
def checkerboard(graph: Dataset, /) -> Instance: ...
def bipartite_double(graph: Dataset, /) -> Instance: ...
def convex_polygons(hypergraph: Dataset, /) -> Instance: ...
