"""The compiled module, which only the package itself uses. Its names are those of the C++ headers."""

import enum
from collections.abc import Callable, Sequence
from typing import Any

from numpy.typing import NDArray

_Array = NDArray[Any]

version: str
algorithms: list[str]

class FrameBuilder:
    def add_reals(self, name: str, values: _Array, /) -> None: ...
    def add_integers(self, name: str, values: _Array, /) -> None: ...
    def add_texts(self, name: str, values: list[Any], /) -> None: ...
    def set_index(self, column: int, /) -> None: ...
    def set_points(self, places: _Array, crs: str, /) -> None: ...
    def set_wkb(self, cells: list[bytes | None], crs: str, /) -> None: ...

class InputOptions:
    """The rest are set by name."""

    keep_rows: bool
    threads: int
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
    def marked(self, protected: Sequence[int], failed: Sequence[int], by: str, /) -> Dataset: ...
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

class Question:
    """The rest are set by name."""

    command: str
    target: Amount | None
    budget: float | None
    algorithm: str
    blocks: str
    remove_ranges: list[int]
    build: list[str]
    sites: list[int]
    protect_cost: str
    protect_costs: list[float]
    proof: str
    spread: str
    areas: str
    area_where: list[str]
    odds_column: str
    range_odds: list[float]
    has_protected: bool
    has_failed: bool
    def use_pyproj(self) -> None: ...
    def set_area_frame(self, frame: FrameBuilder, /) -> None: ...
    def check(self) -> None: ...
    def note_on_costs(self, dataset: Dataset, /) -> str: ...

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

def answer(
    question: Question,
    dataset: Dataset,
    time_limit: float | None,
    threads: int,
    on_progress: Callable[[float, float, int | None, float], object] | None,
) -> tuple[tuple[list[Result], dict[str, Any]], bool]:
    """The results with the answer's other values, and whether Ctrl-C came."""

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
def check_proof(dataset: Dataset, folder: str, /) -> None: ...
def write_proof(dataset: Dataset, result: Result, folder: str, time_limit: float | None) -> Result: ...
def write_table(dataset: Dataset, answer: Answer, path: str, /) -> None: ...
def write_layers(dataset: Dataset, answer: Answer, path: str, layers: Layers, /) -> list[str]: ...
def export_problem(dataset: Dataset, question: Question, path: str, /) -> None: ...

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
