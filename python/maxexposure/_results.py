"""Answers, as objects. Their attributes are named as the keys of the command line's JSON."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal, overload

from maxexposure import _core, _html, _plot
from maxexposure._answer import PLAIN, Answer, is_svg, state_of
from maxexposure._checks import PathLike, choice, path_of
from maxexposure._errors import need
from maxexposure._foreign import Axes, DataFrame
from maxexposure._scene import Scene

STEP_COLUMNS = ("status", "newly_exposed_weight", "exposed_weight", "upper_bound", "exposed_points")


@dataclass(frozen=True)
class Guarantee:
    """What one of the paper's algorithms promises of its set, whatever the set turns out to be."""

    max_removed: int
    """May be more than k."""
    min_fraction: float
    """Of the most that k ranges expose."""


def _table(steps: Sequence["Result"], index: str, columns: Sequence[str]) -> DataFrame:
    rows = [[getattr(step, name) for name in columns] for step in steps]
    return need("pandas", "to_frame").DataFrame(rows, columns=columns).rename_axis(index)


class Result(Answer):
    """A set of losses, and what it exposes.

    Attributes:
        status: "optimal" only with a proof: exact for whole weights, within a relative 1e-9 for others. Else
            "time_limit", "gap_limit", "memory_limit", "interrupted", "approximate", "evaluated", or
            "infeasible" for a target beyond reach.
        removed: The ids of what was chosen, in the order of the input, with any assets last. A solver leaves
            out any whose loss adds nothing.
        failed_with, assets_failed_with: The ids of the ranges, and of the assets, that fell with those.
        worth: For each of `removed`, the weight that putting it back alone would cover again.
        exposed_weight: The sum of `already_exposed_weight` and `newly_exposed_weight`.
        exposed_points: The number of points that make it up.
        upper_bound: No allowed set has a greater `exposed_weight`, whatever the status. None for `evaluate`.
        lower_bound: With a `target`, the fewest ranges that may reach it.
        cost: With a `budget`, that of `removed`.
        guarantee: From a finished run of one of the paper's algorithms.
        already_protected, failed: The ids that the question gave as protected and as failed, the second
            with their dependants.
        failed_weight: The part of `already_exposed_weight` that is due to the failed ranges.
        inside_weight: In a case of an area, that of the points in it.
        cut_off_weight: After closed roads or a second table, what is newly exposed outside any area.
        closed_length: The metres of road that are closed.
        seconds: The solver's time.
        seed, threads, nodes: The seed, the most threads that the run was allowed, and the subproblems that
            its searches looked at. None where no solver ran.
    """

    _command = "solve"
    _shown_place: ClassVar[int] = -1

    algorithm: str
    status: str
    k: int
    removed: list[Hashable]
    failed_with: list[Hashable]
    assets_failed_with: list[Hashable]
    worth: list[float]
    exposed_weight: float
    already_exposed_weight: float
    newly_exposed_weight: float
    total_weight: float
    exposed_points: int
    upper_bound: float | None
    lower_bound: float | None
    target: float | None
    budget: float | None
    cost: float | None
    guarantee: Guarantee | None
    already_protected: list[Hashable]
    failed: list[Hashable]
    failed_weight: float
    inside_weight: float | None
    cut_off_weight: float | None
    closed_length: float | None
    seconds: float
    seed: int | None
    threads: int | None
    nodes: int | None

    def _fill(self, scene: Scene, steps: list[_core.Result]) -> None:
        super()._fill(scene, steps)
        self._shown = steps[self._shown_place]
        state = state_of(self._shown)
        vars(self).update({name: state[name] for name in PLAIN})
        self.removed = scene.ids(state["removed"])
        fallen, first_asset = state["failed_with"], scene.coverage.range_count
        self.failed_with = scene.ids(each for each in fallen if each < first_asset)
        self.assets_failed_with = scene.ids(each for each in fallen if each >= first_asset)
        self.guarantee = state["guarantee"] and Guarantee(*state["guarantee"])
        self.already_protected = scene.ids(scene.dataset.protected_ranges)
        self.failed = scene.ids(scene.dataset.failed_ranges)
        self.failed_weight = scene.dataset.failed_weight

    def to_frame(self, of: Literal["ranges", "assets", "points"] = "ranges") -> DataFrame:
        """What became of each row of the input, under its index, as in `stations.join(result.to_frame())`.

        Ranges have mx_id, mx_status ("removed", "remaining", "protected", "failed", "built" or "unbuilt") and
        mx_worth. Points have mx_id, mx_status ("covered", "newly_exposed" or "already_exposed") and
        mx_weight. By road, both have mx_leg, and points have mx_nearest and mx_trip, with
        mx_nearest_after and mx_trip_after for the loss.

        Assets are as ranges, under their ids. With causes, the status may be "failed_with", and mx_cause is
        then the removal that took it along. With needs, points have mx_need and mx_supply_left.
        """
        if choice(of, "of", ("ranges", "assets", "points")) == "points":
            return self._scene.point_frame(self._shown)
        return self._scene.range_frame(self._shown, of)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the map with Matplotlib, in the points' coordinate system; without places, each loss's worth.

        The view is of the marked ranges, with the names that fit. `autoscale()` on the axes shows all.
        """
        return _plot.result(self._scene, self._shown, ax)

    def to_file(self, path: PathLike, of: Literal["both", "ranges", "points"] = "both") -> None:
        """Writes the input's rows, marked, as .gpkg, .geojson or .csv; or the map as .svg."""
        self._write_layers(path, of)

    def _repr_html_(self) -> str:
        return _html.result(self._scene, self._shown, repr(self))


class Fortification(Result):
    """A plan, and as a `Result` the worst attack that was found on it.

    Attributes:
        q: The most choices, as asked. With a `target` or a budget, the number that was found.
        protected: The ids of the plan, to protect or to build. They may be fewer.
        protected_worth: For each of those, how much more the worst attack would expose without it: in all,
            or with a `target` newly. None if the run was cut short before that was known.
        protect_budget, protect_cost: With a budget: as asked, and what the plan costs.
        q_lower_bound: With a `target`, the fewest choices that may meet it.
        upper_bound: No attack on this plan exposes more.
        lower_bound: Whatever is protected, some attack exposes this much.
    """

    _command = "fortify"

    q: int
    protected: list[Hashable]
    protected_worth: list[float] | None
    protect_budget: float | None
    protect_cost: float | None
    q_lower_bound: int | None

    def _fill(self, scene: Scene, steps: list[_core.Result]) -> None:
        super()._fill(scene, steps)
        scene.candidates = self._values.get("sites", [])
        self.protected = scene.ids(steps[-1].protected_ranges)
        for name in ("protect_budget", "protect_cost", "target", "q_lower_bound"):
            setattr(self, name, self._values.get(name))
        self.q = len(steps) - 1 if self.protect_budget is None else len(self.protected)
        worth = self._values.get("protected_worth", [])
        self.protected_worth = worth if len(worth) == len(self.protected) else None

    @property
    def steps(self) -> list["Fortification"]:
        """The fortification for each q from 0. With a budget there are two: no plan, and this one."""
        shared = {"sites": self._scene.candidates, "notes": self._values.get("notes", [])}
        return [
            *(
                Fortification._of(self._scene, self._steps[:end], shared)
                for end in range(1, len(self._steps))
            ),
            self,
        ]

    def to_frame(self, of: Literal["ranges", "assets", "points", "steps"] = "ranges") -> DataFrame:
        """As for a `Result`; or with "steps", a row for each q."""
        if of == "steps":
            steps = self.steps
            table = _table(steps, "q", (*STEP_COLUMNS, *self._scene.loss_columns, "lower_bound", "protected"))
            return table.set_axis([step.q for step in steps]).rename_axis("q")
        choice(of, "of", ("ranges", "assets", "points", "steps"))
        return super().to_frame(of)

    def _repr_html_(self) -> str:
        counts_all = bool(self._scene.candidates) and self.target is None
        return _html.steps(self._scene, self._steps, "q", repr(self), counts_all)


class Curve(Answer, Sequence[Result]):
    """The worst case for each number of losses: `curve[k]` is a `Result`.

    Attributes:
        status: "optimal" if each result is.
    """

    _command = "curve"

    status: str

    def _fill(self, scene: Scene, steps: list[_core.Result]) -> None:
        super()._fill(scene, steps)
        self._results = [Result._of(scene, [step]) for step in steps]
        self.status = next((step.status for step in reversed(steps) if step.status != "optimal"), "optimal")

    def __len__(self) -> int:
        return len(self._results)

    @overload
    def __getitem__(self, k: int) -> Result: ...
    @overload
    def __getitem__(self, k: slice) -> list[Result]: ...
    def __getitem__(self, k: int | slice) -> Result | list[Result]:
        return self._results[k]

    def to_frame(self) -> DataFrame:
        """A row for each k."""
        return _table(self._results, "k", (*STEP_COLUMNS, *self._scene.loss_columns))

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws a bar for each k with Matplotlib, and the bound where there is no proof."""
        return _plot.curve(self._scene.dataset, self._steps, ax)

    def to_file(self, path: PathLike) -> None:
        """Writes the table as .csv, or the chart as .svg."""
        name = path_of(path)
        (_core.write_plot if is_svg(name) else _core.write_table)(*self._both(), name)

    def _repr_html_(self) -> str:
        return _html.steps(self._scene, self._steps, "k", repr(self))
