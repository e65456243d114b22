"""What all answers can do: print themselves, write files, and be pickled."""

from dataclasses import dataclass
from typing import Any, ClassVar, Self

from maxexposure import _core
from maxexposure._checks import STORED_FORMAT, PathLike, check_format, choice, path_of
from maxexposure._coverage import Coverage
from maxexposure._errors import UsageError, warn
from maxexposure._scene import Scene

PLAIN = (
    "algorithm",
    "status",
    "k",
    "worth",
    "exposed_weight",
    "already_exposed_weight",
    "newly_exposed_weight",
    "total_weight",
    "exposed_points",
    "upper_bound",
    "lower_bound",
    "target",
    "budget",
    "cost",
    "seconds",
    "seed",
    "threads",
    "nodes",
    "inside_weight",
    "cut_off_weight",
    "closed_length",
)
_STORED = (*PLAIN, "removed", "failed_with", "protected_ranges")


@dataclass(frozen=True)
class Share:
    """What an answer means for the points that have one value. A list of these makes a pandas DataFrame."""

    value: str
    total_weight: float
    already_exposed_weight: float
    newly_exposed_weight: float
    """For a risk, the mean."""


def state_of(step: _core.Result) -> dict[str, Any]:
    promise = step.guarantee and (step.guarantee.max_removed, step.guarantee.min_fraction)
    return {name: getattr(step, name) for name in _STORED} | {"guarantee": promise}


def _step_of(state: dict[str, Any]) -> _core.Result:
    step = _core.Result()
    for name in (*_STORED, "closure"):
        if state.get(name) is not None:  # An earlier format lacks some.
            setattr(step, name, state[name])
    if state["guarantee"]:
        step.guarantee = _core.Guarantee(*state["guarantee"])
    return step


def is_svg(path: str) -> bool:
    if path.lower().endswith((".png", ".jpg", ".pdf")):
        raise UsageError(f"{path}: a picture here ends in .svg; for others, use plot().figure.savefig()")
    return path.lower().endswith(".svg")


class Answer:
    """A plain result has one step."""

    _command: ClassVar[str]
    _scene: Scene
    _steps: list[_core.Result]
    _values: dict[str, Any]

    def __init__(self) -> None:
        raise TypeError(f"a {type(self).__name__} comes from a question, such as solve()")

    @classmethod
    def _of(cls, scene: Scene, steps: list[_core.Result], values: dict[str, Any] | None = None) -> Self:
        answer = cls.__new__(cls)
        answer._values = values or {}
        answer._fill(scene, steps)
        return answer

    def _fill(self, scene: Scene, steps: list[_core.Result]) -> None:
        self._scene, self._steps = scene, steps

    def _both(self) -> tuple[_core.Dataset, _core.Answer]:
        return self._scene.dataset, _core.answer_of(self._command, self._steps, self._values)

    @property
    def coverage(self) -> Coverage:
        """The one that was asked, with its `notes` and what it skipped."""
        return self._scene.asked

    @property
    def notes(self) -> list[str]:
        """The warnings on the coverage and on this question, as text for people."""
        return [*self._scene.dataset.notes, *self._values.get("notes", [])]

    @property
    def version(self) -> str:
        """That of the maxexposure which tells the answer."""
        return _core.version

    @property
    def by(self) -> list[Share] | None:
        """The answer for each value of the column that the question gave as `by`, the worst first."""
        return [self._share_of(row) for row in _core.shares_of(*self._both())] if self._scene.by else None

    def _share_of(self, row: tuple[Any, ...]) -> Share:
        return Share(*row[:4])

    def _write_layers(self, path: PathLike, of: str) -> None:
        name = path_of(path)
        layers = _core.Layers[choice(of, "of", _core.Layers.__members__)]
        if is_svg(name):
            _core.write_plot(*self._both(), name)
            return
        for note in _core.write_layers(*self._both(), name, layers):
            warn(note)

    def report(self, path: PathLike) -> None:
        """Writes a page with a map, which opens offline. The path ends in .html."""
        _core.write_report(*self._both(), path_of(path), "")

    def to_json(self) -> str:
        """What the command line prints with --json. Ids are text there."""
        return _core.to_json(*self._both())

    def __repr__(self) -> str:
        return _core.to_summary(*self._both()).rstrip()

    def __getstate__(self) -> dict[str, Any]:
        return {
            "format": STORED_FORMAT,
            "coverage": self._scene.placed,
            "wider": self._scene.dataset.to_bytes() if self._scene.is_widened else None,
            "protected": self._scene.marks[0],
            "failed": self._scene.marks[1],
            "by": self._scene.by,
            "steps": [state_of(step) | {"closure": step.closure} for step in self._steps],
            "values": self._values,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        check_format(state)
        scene = Scene(state["coverage"], state["protected"], state["failed"], state.get("by", ""))
        if state.get("wider"):
            scene = scene.widened(scene.coverage._restored(state["wider"]))
        self._values = state.get("values", {})
        self._fill(scene, [_step_of(step) for step in state["steps"]])
