"""Lists of cases, and risks. Their attributes are named as the keys of the command line's JSON."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, overload

import numpy as np

from maxexposure import _core, _html, _plot
from maxexposure._answer import Answer
from maxexposure._checks import PathLike, choice, path_of
from maxexposure._columns import Column
from maxexposure._errors import need
from maxexposure._foreign import Axes, DataFrame
from maxexposure._results import STEP_COLUMNS, Result
from maxexposure._scene import POINT_STATES, Scene

_RANK = 1  # Among the library's kinds of cases. Pickles hold this number.
_AREA_COLUMNS = ("inside_weight", "cut_off_weight", "closed_length")


class Case(Result):
    """One of a list of cases.

    Attributes:
        area: The id of its area, as text, or None.
        centre: That of its disk, x or longitude first, or None.
    """

    area: str | None
    centre: tuple[float, float] | None

    def _fill(self, scene: Scene, steps: list[_core.Result]) -> None:
        super()._fill(scene, steps)
        self.area, self.centre = self._values.get("area"), self._values.get("centre")


class Listing(Answer):
    def to_file(self, path: PathLike, of: Literal["both", "ranges", "points", "table"] = "both") -> None:
        """Writes the marked rows as .gpkg, .geojson or .csv; the map as .svg; or the "table" as .csv."""
        if choice(of, "of", ("both", "ranges", "points", "table")) == "table":
            _core.write_table(*self._both(), path_of(path))
        else:
            self._write_layers(path, of)


class Cases(Listing, Sequence[Case]):
    """Several losses, the worst first: `cases[0]` is a `Case`.

    Attributes:
        status: "optimal" if each case is proved, and "evaluated" where there is nothing to prove.
    """

    _command = "cases"

    status: str

    def _fill(self, scene: Scene, steps: list[_core.Result]) -> None:
        super()._fill(scene, steps)
        self.status = next((step.status for step in steps if step.status != "optimal"), "optimal")

    def __len__(self) -> int:
        return len(self._steps)

    @overload
    def __getitem__(self, place: int) -> Case: ...
    @overload
    def __getitem__(self, place: slice) -> list[Case]: ...
    def __getitem__(self, place: int | slice) -> Case | list[Case]:
        if isinstance(place, slice):
            return [self[each] for each in range(len(self))[place]]
        areas, centres = self._values["areas"], self._values["centres"]
        values = {
            "area": areas[place] if areas else None,
            "centre": tuple(centres[place]) if centres else None,
            "notes": self._values["notes"],
        }
        return Case._of(self._scene, [self._steps[place]], values)

    def _first_cases(self) -> dict[str, Column]:
        cases = list(enumerate(self._steps, 1))
        losses = [(number, step, step.removed + step.failed_with) for number, step in reversed(cases)]
        if self._values["kind"] == _RANK:  # Each has its own case, even if its cause ranks higher.
            losses += [(number, step, step.removed) for number, step in cases]
        numbers, weights = np.full((2, len(self.coverage._ids)), np.nan)
        for number, step, lost in losses:
            numbers[lost], weights[lost] = number, step.newly_exposed_weight
        return {"mx_case": numbers, "mx_case_weight": weights}

    def to_frame(self, of: Literal["cases", "ranges", "assets", "points"] = "cases") -> DataFrame:
        """A row for each case, from 1. Or the input's rows, as for the first case, with more columns.

        Ranges and assets then have mx_case, the first case that loses them, and its newly exposed weight in
        mx_case_weight. Points have mx_depth, the number of ranges over them.
        """
        scene = self._scene
        if choice(of, "of", ("cases", "ranges", "assets", "points")) == "points":
            return scene.point_frame(self._steps[0], mx_depth=scene.dataset.point_groups()[1])
        if of != "cases":
            return scene.range_frame(self._steps[0], of, **self._first_cases())
        names = [
            *(name for name in ("area", "centre") if self._values[name + "s"]),
            *STEP_COLUMNS,
            *scene.loss_columns,
        ]
        names += [name for name in _AREA_COLUMNS if getattr(self._steps[0], name) is not None]
        rows = [[getattr(case, name) for name in names] for case in self]
        return need("pandas", "to_frame").DataFrame(rows, range(1, len(self) + 1), names).rename_axis("case")

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the map of the worst case with Matplotlib."""
        return _plot.result(self._scene, self._steps[0], ax)

    def _repr_html_(self) -> str:
        labels = self._values["areas"] or [f"{x:.7g}, {y:.7g}" for x, y in self._values["centres"]]
        return _html.cases(self._scene, self._steps, labels, repr(self))


@dataclass(frozen=True)
class Quantile:
    """A share `level` of all draws exposes `exposed_weight` or less. `low` to `high` is a 95% interval."""

    level: float
    exposed_weight: float
    low: float
    high: float


class Risk(Listing):
    """What is exposed if ranges fail by chance, independently of each other.

    Attributes:
        expected_exposed_weight, expected_newly_exposed_weight: The means, which are exact unless
            `drawn_weight` is above 0.
        drawn_weight: That of the points whose chances are drawn, as they hang on fragile roads or take too
            long to count.
        mean_margin: The true means are this near, with a confidence of 95% or more. It is 0 for exact ones.
        quantiles: From the draws.
        samples: The number of draws that were made.
        status: "evaluated", unless a limit or Ctrl-C cut the draws short.
    """

    _command = "risk"

    expected_exposed_weight: float
    expected_newly_exposed_weight: float
    mean_margin: float
    drawn_weight: float
    already_exposed_weight: float
    total_weight: float
    quantiles: list[Quantile]
    samples: int
    status: str
    seconds: float
    seed: int | None
    threads: int | None
    nodes: int | None

    def _fill(self, scene: Scene, steps: list[_core.Result]) -> None:
        super()._fill(scene, steps)
        for name in ("expected_exposed_weight", "expected_newly_exposed_weight", "samples"):
            setattr(self, name, self._values[name])
        for name in (
            "already_exposed_weight",
            "total_weight",
            "status",
            "seconds",
            "seed",
            "threads",
            "nodes",
        ):
            setattr(self, name, getattr(steps[0], name))
        for name in ("mean_margin", "drawn_weight"):
            setattr(self, name, self._values.get(name) or 0.0)
        self.quantiles = [Quantile(*each) for each in self._values["quantiles"]]

    def to_frame(self, of: Literal["quantiles", "ranges", "assets", "points"] = "quantiles") -> DataFrame:
        """A row for each quantile; the ranges or the assets with mx_odds; or the points with mx_chance."""
        if choice(of, "of", ("quantiles", "ranges", "assets", "points")) in ("ranges", "assets"):
            return self._scene.range_frame(self._steps[0], of, mx_odds=np.array(self._values["odds"]))
        if of == "points":
            groups = self._scene.dataset.point_groups()[0]
            is_exposed = self._scene.exposure(self._steps[0]) == POINT_STATES.index("already_exposed")
            chances = np.where(is_exposed, 1, np.array(self._values["chances"])[groups])
            return self._scene.point_frame(self._steps[0], mx_chance=chances)
        columns = ["level", "exposed_weight", "low", "high"]
        return (
            need("pandas", "to_frame")
            .DataFrame(self._values["quantiles"], columns=columns)
            .set_index("level")
        )

    def _repr_html_(self) -> str:
        labels = [f"1 in {round(1 / (1 - each.level)):,}" for each in self.quantiles]
        return _html.cases(self._scene, self._steps[1:], labels, repr(self))
