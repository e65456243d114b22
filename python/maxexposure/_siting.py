"""The answer of `site`. Its attributes are named as the keys of the command line's JSON."""

from collections.abc import Hashable
from dataclasses import dataclass, fields
from typing import Any, Literal

import numpy as np

from maxexposure import _core, _html, _plot
from maxexposure._answer import Share
from maxexposure._checks import choice
from maxexposure._columns import Column, objects
from maxexposure._errors import need
from maxexposure._foreign import Axes, DataFrame
from maxexposure._results import Result
from maxexposure._scenario_results import Listing
from maxexposure._scene import Scene

# In the order of the library's. Pickles hold a place among these.
_PREFERENCES = ("none", "fewer_changes", "more_cover", "shorter_trips", "more_backup", "lower_cost")
_TRIP_COLUMNS = ["mean_travel", "p90_travel", "unreached_weight"]


@dataclass(frozen=True)
class SiteChoice:
    """A set of changes, and the network that it leaves. A list of these makes a pandas DataFrame."""

    opened: list[Hashable]
    closed: list[Hashable]
    status: str
    exposed_weight: float
    """All that is exposed after the changes, and then the worst loss that was found."""
    lower_bound: float | None
    """No choice leaves less exposed, but for those that are listed before this one."""
    upper_bound: float | None
    """No loss of k leaves more exposed after these changes."""
    removed: list[Hashable]
    """That worst loss."""
    already_exposed_weight: float
    """What is exposed before any loss. The figures below are for then too."""
    gained_weight: float
    """What the changes bring under cover."""
    lost_weight: float
    """What they take out of it."""
    backup_weight: float
    """What stays covered whichever one range is lost."""
    mean_travel: float | None
    """This and the next two are as in an `Overview`."""
    p90_travel: float | None
    unreached_weight: float
    cost: float | None
    """That of `opened`, where there are costs."""


@dataclass(frozen=True)
class SitingShare(Share):
    """What the first choice changes for the points with one value."""

    gained_weight: float
    lost_weight: float
    already_exposed_before: float
    """This and the next are for the network without changes, and its own worst loss."""
    newly_exposed_before: float


def _choice_of(scene: Scene, figures: dict[str, Any], loss: _core.Result) -> SiteChoice:
    names = [field.name for field in fields(SiteChoice)]
    values = {name: figures[name] if name in figures else getattr(loss, name) for name in names}
    values.update({name: scene.ids(values[name]) for name in ("opened", "closed", "removed")})
    return SiteChoice(**values)


def _mark_columns(marks: list[tuple[str, Column, list[str]]], places: Column) -> dict[str, Column]:
    """A place past a column's end has no value, as an asset has no change."""
    columns = {}
    for name, values, words in marks:
        found = np.append(values, np.nan)[np.minimum(places, len(values))]
        columns[name] = objects([*words, None])[np.nan_to_num(found, nan=-1).astype(int)] if words else found
    return columns


class Siting(Listing, Result):
    """The best choice of changes, and as a `Result` the worst loss that was found after them.

    It has the attributes of a `SiteChoice`, for that choice.

    Attributes:
        opened, closed: Ids, in the order of the input.
        exposed_weight: All that is exposed after the changes, and then the worst `k` losses.
        lower_bound: No choice leaves less exposed. With `cover`, it is among those of no more candidates.
        status: "optimal" only with a proof. With `cover` that says that `q` is the fewest, and "infeasible"
            that all candidates together fall short.
        opened_worth, closed_worth: For each change, how much more would be exposed without the opening, or
            how much less without the closure. None if the run was cut short before that was known.
        q, q_lower_bound: With `cover`: how many are opened, if those are known to be enough; and the fewest
            that may be.
        before: The network without changes.
        cases: This choice, and then the runners-up.
        tie_count: How many other choices were found that leave as much exposed. There may be more.
        preference: What put this one ahead of them: "fewer_changes", "more_cover", "shorter_trips",
            "more_backup", "lower_cost" or "none".
        made_places: For the id of each made candidate that a case opens, its longitude and latitude on WGS84;
            or its x and y, where there is no coordinate system.
    """

    _command = "site"
    _shown_place = 0

    opened: list[Hashable]
    closed: list[Hashable]
    opened_worth: list[float] | None
    closed_worth: list[float] | None
    gained_weight: float
    lost_weight: float
    backup_weight: float
    mean_travel: float | None
    p90_travel: float | None
    unreached_weight: float
    travel_unit: str
    q: int | None
    q_lower_bound: int | None
    before: SiteChoice
    cases: list[SiteChoice]
    tie_count: int
    preference: str
    made_places: dict[Hashable, tuple[float, float]]

    def _fill(self, scene: Scene, steps: list[_core.Result]) -> None:
        super()._fill(scene, steps)
        values, first = self._values, self._values["choices"][0]
        scene.candidates, scene.opened, scene.closed = values["candidates"], first["opened"], first["closed"]
        if any(each < scene.asked.range_count for each in scene.candidates):
            scene.dataset = scene.dataset.beside_candidates(scene.candidates) or scene.dataset
        *self.cases, self.before = (
            _choice_of(scene, *each)
            for each in zip([*values["choices"], values["before"]], steps, strict=True)
        )
        vars(self).update(vars(self.cases[0]))
        for name in ("opened", "closed"):
            worth = first[f"{name}_worth"]
            setattr(self, f"{name}_worth", worth if len(worth) == len(first[name]) else None)
        for name in ("travel_unit", "q_lower_bound", "tie_count", "budget"):
            setattr(self, name, values[name])
        self.preference = _PREFERENCES[values["preference"]]
        self.q = len(self.opened) if _core.meets_cover(*self._both()) else None
        places = scene.dataset.made_places()[0]
        first_made = scene.coverage.range_count - len(places)
        made = sorted({each for case in values["choices"] for each in case["opened"] if each >= first_made})
        self.made_places = {
            scene.coverage._ids[each]: tuple(places[each - first_made].tolist()) for each in made
        }

    def _share_of(self, row: tuple[Any, ...]) -> Share:
        return SitingShare(*row)

    def _case_frame(self) -> DataFrame:
        left_out = [] if self.k else ["upper_bound", "removed", "already_exposed_weight"]
        left_out += [] if self._values["costs"] else ["cost"]
        has_trips = any(each.mean_travel is not None for each in (self.before, *self.cases))
        left_out += [] if has_trips else _TRIP_COLUMNS
        frame = need("pandas", "to_frame").DataFrame([vars(each) for each in (self.before, *self.cases)])
        return frame.drop(columns=left_out).rename_axis("case")

    def _change_frame(self) -> DataFrame:
        pandas, scene = need("pandas", "to_frame"), self._scene
        marks = self._range_marks(np.array(scene.opened + scene.closed, dtype=int))
        columns = {
            "action": objects(["open"] * len(self.opened) + ["close"] * len(self.closed)),
            "worth": marks["mx_change_worth"],
        }
        if "mx_change_cost" in marks:
            columns["cost"] = marks["mx_change_cost"]
        ids = self.opened + self.closed
        if self.made_places:
            places = np.reshape([self.made_places.get(each, (np.nan, np.nan)) for each in ids], (-1, 2))
            names = ("lon", "lat") if scene.dataset.made_places()[1] else ("x", "y")
            columns |= zip(names, places.T, strict=True)
        return pandas.DataFrame(columns, pandas.Index(ids, name="id", tupleize_cols=False))

    def _range_marks(self, ranges: Column) -> dict[str, Column]:
        return _mark_columns(_core.marks_of(*self._both())[0], ranges)

    def _point_marks(self) -> dict[str, Column]:
        return _mark_columns(_core.marks_of(*self._both())[1], self._scene.dataset.point_groups()[0])

    def to_frame(self, of: Literal["ranges", "assets", "points", "changes", "cases"] = "ranges") -> DataFrame:
        """The input's rows under their index, as for a `Result`; or a table of the changes or the cases.

        mx_change is "opened", "closed", "standing" or "unbuilt" for a range, and "gains_cover",
        "loses_cover", "stays_covered" or "stays_uncovered" for a point. The other columns are those of the
        layers. Made candidates come last, under their ids.

        "changes" has a row for each id, with its action and its worth, any cost, and the place of a made
        candidate. "cases" has a row for each `SiteChoice` from 1, after a case 0 for `before`.
        """
        scene = self._scene
        match choice(of, "of", ("ranges", "assets", "points", "changes", "cases")):
            case "cases":
                return self._case_frame()
            case "changes":
                return self._change_frame()
            case "points":
                trips = scene.trip_columns_before() | scene.trip_columns(self._shown, of_points=True)
                return scene.point_frame(self._shown, trips, **self._point_marks())
        return scene.range_frame(self._shown, of, **self._range_marks(np.arange(len(scene.coverage._ids))))

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the map with Matplotlib: what is opened and closed, and who gains and loses cover.

        Without places, it draws what each case leaves exposed.
        """
        title = _core.headline_of(*self._both())
        return _plot.siting(self._scene, self._steps, title, self._point_marks()["mx_change"], ax)

    def _repr_html_(self) -> str:
        changes = [(each["opened"], each["closed"]) for each in self._values["choices"]]
        return _html.siting(self._scene, self._steps, changes, _core.headline_of(*self._both()), repr(self))
