"""The questions that planners ask first: which one, where, and how likely."""

import numbers
import os
from collections.abc import Sequence
from typing import Any, Unpack

from maxexposure import _core
from maxexposure._asking import Ids, ask, job_of, scene_of
from maxexposure._checks import PathLike, path_of
from maxexposure._coverage import Coverage, coverage_of
from maxexposure._crs import has_pyproj
from maxexposure._errors import warn
from maxexposure._foreign import Frame
from maxexposure._input import settle_geometry
from maxexposure._keywords import AreaOptions, Columns
from maxexposure._options import given, set_options, text_of
from maxexposure._parquet import is_parquet, read_parquet
from maxexposure._per_range import PerRange, per_range
from maxexposure._progress import Watch
from maxexposure._scenario_results import Cases, Risk
from maxexposure._tables import table_of


def rank(
    coverage: Coverage,
    *,
    cases: int | None = None,
    protected: Ids = None,
    failed: Ids = None,
    by: str | None = None,
) -> Cases:
    """Lists what the loss of each range or asset alone exposes, the worst first, or only the worst `cases`.

    What is protected, has failed or is not losable is left out. The keywords are as for `solve`.
    """
    job = job_of("rank", cases=cases)
    scene = scene_of(job, coverage, protected, failed, by)
    return Cases._of(scene, *ask(job, scene))


def _set_file(job: _core.Job, option: str, file: PathLike | Frame, options: dict[str, Any]) -> None:
    """A frame, and a Parquet file, are read here."""
    is_path = isinstance(file, str | os.PathLike)
    name = path_of(file) if isinstance(file, str | os.PathLike) else option
    job.set(option, name)
    if is_path and not is_parquet(name):
        return
    is_second = option != "areas"
    table = table_of(
        read_parquet(name) if is_path else file, name, None if is_second else options.get("area_geometry")
    )
    if not is_second:
        settle_geometry(options, "area_geometry", table)
    has_index = not is_path and not (is_second and table.labels.are_positions())  # Those are no key.
    job.add_frame(name, table.to_library(has_index=has_index))
    if has_pyproj():
        job.use_pyproj()


def _placed(coverage: Coverage, xy: Columns | None, crs: Any) -> Coverage:
    dataset = coverage._dataset.placed(
        "" if xy is None else text_of("site_xy", xy, "columns"),
        "" if crs is None else text_of("site_crs", crs, "system"),
        coverage._ties.uses_pyproj and has_pyproj(),
    )
    for note in dataset.notes[len(coverage.notes) :]:
        warn(note)
    return Coverage._of(dataset, coverage._ties)


def hazard(
    coverage: Coverage,
    areas: PathLike | Frame | None = None,
    *,
    spread: float | str | None = None,
    after: Coverage | None = None,
    one_event: bool = False,
    roads_spared: str | Sequence[str] | None = None,
    cases: int | None = None,
    site_xy: Columns | None = None,
    site_crs: Any = None,
    protected: Ids = None,
    failed: Ids = None,
    by: str | None = None,
    time_limit: float | None = None,
    gap: float = 0,
    threads: int = 0,
    progress: Watch = False,
    **area_options: Unpack[AreaOptions],
) -> Cases:
    """Counts what an event exposes, if every range with a site in it fails. Give `areas` or `spread`.

    On a coverage by road, an area also closes the parts of roads in it, and exposes the points in it. Under
    `spread`, all roads stay open.

    The keywords that start with `area_` are as those for ranges in `Coverage.from_files`, and the last ones
    are as for `solve`.

    Args:
        areas: Polygons, as a GeoDataFrame or a file. Each is a case, and a frame's index gives their ids.
            A raster is one area, of the cells that pass `area_where`, as in "value>=0.5".
        spread: Find the worst disk of this radius, as in "300km", over all places. It is a plain number where
            there is no coordinate system.
        after: In place of those two, the coverage from a travel table for the time after the event.
        one_event: Whether all rows of `areas` are pieces of one event, and not a case each.
        roads_spared: A test for the roads that no area closes, as in "bridge=yes".
        cases: The most areas to list; or the number of disks, which then share no range.
        site_xy: The columns that say where each facility stands, longitude first, in place of those that the
            coverage was made with. Disks, sectors and rectangles need none, as they have centres.
        site_crs: The system of those columns, where it is not that of the ranges.
    """
    options = given(area_options, AreaOptions, "hazard")
    job = job_of("hazard", spread=spread, one_event=one_event, cases=cases, time_limit=time_limit, gap=gap)
    if coverage_of(coverage)._ties.uses_pyproj and has_pyproj():
        job.use_pyproj()
    for option, file in (("areas", areas), ("area_table", options.pop("area_table", None))):
        if file is not None:
            _set_file(job, option, file, options)
    set_options(job, options | {"roads_spared": roads_spared})
    if after is not None:
        job.set("after", "after")
        job.set_other(coverage_of(after)._dataset)
    placed = None if site_xy is None and site_crs is None else _placed(coverage, site_xy, site_crs)
    scene = scene_of(job, coverage, protected, failed, by, placed)
    return Cases._of(scene, *ask(job, scene, threads, progress))


def risk(
    coverage: Coverage,
    odds: PerRange,
    *,
    samples: int = 10_000,
    seed: int = 0,
    protected: Ids = None,
    failed: Ids = None,
    by: str | None = None,
    time_limit: float | None = None,
    threads: int = 0,
) -> Risk:
    """Counts what is exposed on average, and in a bad draw, if each range fails by chance.

    Failures are taken as independent, and each takes its dependants along.
    For those that come together, see `hazard`.

    Args:
        odds: The chance of failing, from 0 to 1: one for all, a column, a mapping from ids, or a value for
            each range and then each asset. Only what is losable needs one.
        samples: The number of draws for the quantiles. The mean is exact without any, unless the result has
            a `mean_margin`.
        seed: For the draws.
    """
    is_one = isinstance(odds, numbers.Real)
    job = job_of("risk", odds=odds if is_one else None, samples=samples, time_limit=time_limit, seed=seed)
    if isinstance(odds, str):
        job.set("odds_column", odds)
    elif not is_one:
        job.set("range_odds", per_range(coverage, odds, "odds", coverage_of(coverage)._dataset.losable()))
    scene = scene_of(job, coverage, protected, failed, by)
    return Risk._of(scene, *ask(job, scene, threads))
