"""Who is covered today, how deeply, and how soon."""

import csv
from dataclasses import dataclass
from html import escape
from typing import Any, Literal

import numpy as np

from maxexposure import _core, _plot
from maxexposure._answer import Share
from maxexposure._asking import Ids, ask, job_of, scene_of
from maxexposure._checks import choice
from maxexposure._coverage import Coverage
from maxexposure._errors import need
from maxexposure._foreign import Axes, DataFrame
from maxexposure._scenario_results import Listing
from maxexposure._scene import Scene

# For each column of the ranges, the value that has it.
_RANGE_COLUMNS = {
    "mx_sole_weight": "sole_weights",
    "mx_nearest_weight": "nearest_weights",
    "mx_stranded_weight": "stranded_weights",
    "mx_extra_travel": "extra_travel",
}


@dataclass(frozen=True)
class Depths:
    """The weight that no range covers `within` a limit, and that one, two, or more do.

    With needs, those count the fewest ranges whose loss exposes it.
    """

    within: float | None
    """None without roads or a travel table."""
    exposed_weight: float
    one: float
    two: float
    three_or_more: float
    undersupplied_weight: float = 0
    """With needs, the part of the exposed weight that gets some supply."""


@dataclass(frozen=True)
class OverviewShare(Share):
    """How deeply and how soon the points with one value are covered, as `Overview` has it for all."""

    one: float
    two: float
    three_or_more: float
    mean_travel: float | None
    p90_travel: float | None
    undersupplied_weight: float = 0


class Overview(Listing):
    """The network as it stands.

    Attributes:
        exposed_weight: That of the points which no range covers, or which get less than they need.
        undersupplied_weight: The part of that which gets some supply.
        limits: The `Depths` for each limit of the coverage's `within`. The other figures are for the first.
        covered_by: The first of those.
        mean_travel, p90_travel: The mean and the 90th percentile, by weight, of the trip from the nearest
            facility, over the points that any can reach. None without roads or a travel table.
        travel_unit: That of the trips and the limits, such as "min". Empty where a table does not say.
        unreached_weight: That of the points which no facility can reach at all.
    """

    _command = "coverage"

    total_weight: float
    exposed_weight: float
    exposed_points: int
    undersupplied_weight: float
    range_count: int
    asset_count: int
    limits: list[Depths]
    covered_by: Depths
    mean_travel: float | None
    p90_travel: float | None
    travel_unit: str
    unreached_weight: float
    seconds: float

    def _fill(self, scene: Scene, steps: list[_core.Result]) -> None:
        super()._fill(scene, steps)
        for name in ("total_weight", "exposed_weight", "exposed_points", "seconds"):
            setattr(self, name, getattr(steps[0], name))
        for name in ("mean_travel", "p90_travel", "travel_unit", "unreached_weight"):
            setattr(self, name, self._values[name])
        self.range_count, self.asset_count = scene.coverage.range_count, scene.coverage.asset_count
        self.limits = [Depths(*each) for each in self._values["limits"]]
        self.covered_by = self.limits[0]
        self.undersupplied_weight = self.covered_by.undersupplied_weight

    def _share_of(self, row: tuple[Any, ...]) -> Share:
        return OverviewShare(*row)

    def to_frame(self, of: Literal["ranges", "assets", "points", "limits"] = "ranges") -> DataFrame:
        """The input's rows under their index, or a row for each limit.

        Ranges have mx_sole_weight, which each alone covers. With trips they have mx_nearest_weight, which
        each is nearest to; mx_stranded_weight, the part of that which no other can reach; and
        mx_extra_travel, by which the mean trip of the rest grows without it. Points have mx_depth, and with
        trips mx_nearest and mx_trip.
        """
        scene, today = self._scene, self._steps[0]
        if choice(of, "of", ("ranges", "assets", "points", "limits")) == "limits":
            table = need("pandas", "to_frame").DataFrame(self.limits).set_index("within")
            return table if scene.dataset.has_needs else table.drop(columns="undersupplied_weight")
        if of == "assets":
            return scene.range_frame(today, of)
        if of == "points":
            trips = scene.trip_columns(today, of_points=True)
            return scene.point_frame(today, trips, mx_depth=scene.dataset.point_groups()[1])
        columns = {name: self._values[key] for name, key in _RANGE_COLUMNS.items()}
        return scene.range_frame(
            today, of, **{name: np.array(each) for name, each in columns.items() if each}
        )

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the map with Matplotlib."""
        return _plot.overview(self._scene, self._steps[0], ax)

    def _repr_html_(self) -> str:
        return f'<pre class="tex2jax_ignore mathjax_ignore">{escape(repr(self))}</pre>'


def coverage(
    coverage: Coverage,
    *,
    failed: Ids = None,
    by: str | None = None,
    threads: int = 0,
    progress: bool = False,
) -> Overview:
    """Counts who is covered today, how deeply, and how soon. The keywords are as for `solve`.

    To compare several limits, make the coverage with a list, as in `within=["4min", "6min", "8min"]`.
    """
    job = job_of("coverage")
    scene = scene_of(job, coverage, None, failed, by)
    return Overview._of(scene, *ask(job, scene, threads, progress))


def speeds() -> dict[str, list[Any]]:
    """The built-in speed of each class of road, in km/h, as the columns of a table that `speeds=` takes back.

    The columns are class, car, emergency and foot. NaN closes the class to that kind of travel.
    """
    header, *rows = csv.reader(_core.built_in_speeds().splitlines())
    names, *columns = zip(*rows, strict=True)
    numbers = ([float(cell or "nan") for cell in column] for column in columns)
    return {header[0]: list(names), **dict(zip(header[1:], numbers, strict=True))}
