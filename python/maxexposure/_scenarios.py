"""The questions that planners ask first: which one, where, and how likely."""

import numbers
import os
from collections.abc import Hashable, Sequence
from typing import Any

from maxexposure import _core
from maxexposure._arrow import is_parquet, read_parquet
from maxexposure._asking import Ids, ask, question_of, scene_of
from maxexposure._checks import PathLike, path_of
from maxexposure._coverage import Coverage, coverage_of
from maxexposure._crs import has_pyproj
from maxexposure._errors import warn
from maxexposure._foreign import Frame
from maxexposure._options import Columns, text_of
from maxexposure._per_range import PerRange, per_range, tests_of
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
    """Lists what the loss of each range alone exposes, the worst first, or only the worst `cases`.

    Ranges that are protected or have failed are left out. The keywords are as for `solve`.
    """
    question = question_of("rank", cases=cases)
    scene = scene_of(question, coverage, protected, failed, by)
    return Cases._of(scene, *ask(question, scene, None, 0, False))


def _set_areas(question: _core.Question, areas: PathLike | Frame) -> None:
    is_path = isinstance(areas, str | os.PathLike)
    question.areas = path_of(areas) if isinstance(areas, str | os.PathLike) else "areas"
    if is_path and not is_parquet(question.areas):
        return
    table = table_of(read_parquet(question.areas) if is_path else areas, question.areas)
    question.set_area_frame(table.to_library(has_index=not is_path))
    if has_pyproj():
        question.use_pyproj()


def hazard(
    coverage: Coverage,
    areas: PathLike | Frame | None = None,
    *,
    spread: float | str | None = None,
    cases: int | None = None,
    site_xy: Columns | None = None,
    site_crs: Any = None,
    area_id: Hashable = None,
    area_layer: str | None = None,
    area_where: str | Sequence[str] | None = None,
    area_group_by: Columns | None = None,
    area_crs: Any = None,
    protected: Ids = None,
    failed: Ids = None,
    by: str | None = None,
    time_limit: float | None = None,
    gap: float = 0,
    threads: int = 0,
    progress: Watch = False,
) -> Cases:
    """Counts what an event exposes, if every range with a site in it fails. Give `areas` or `spread`.

    The keywords that start with `area_` are as those for ranges in `Coverage.from_files`, and the last ones
    are as for `solve`.

    Args:
        areas: Polygons, as a GeoDataFrame or a file. Each is a case, and a frame's index gives their ids.
        spread: Find the worst disk of this radius, as in "300km", over all places. It is a plain number where
            there is no coordinate system.
        cases: The most areas to list; or the number of disks, which then share no range.
        site_xy: The columns of each range's site, longitude first. Disks, sectors and rectangles need none,
            as their sites are their centres.
        site_crs: The system of those columns, where it is not that of the ranges.
    """
    question = question_of("hazard", cases=cases, gap=gap)
    texts = {
        "spread": spread,
        "site_xy": site_xy,
        "site_crs": site_crs,
        "area_id": area_id,
        "area_layer": area_layer,
        "area_group_by": area_group_by,
        "area_crs": area_crs,
    }
    for name, value in texts.items():
        if value is not None:
            setattr(question, name, text_of(name, value))
    question.area_where = tests_of(area_where, "area_where")
    if coverage_of(coverage)._ties.uses_pyproj and has_pyproj():
        question.use_pyproj()
    if areas is not None:
        _set_areas(question, areas)
    scene = scene_of(question, coverage, protected, failed, by)
    results, values = ask(question, scene, time_limit, threads, progress)
    for note in values["notes"]:
        warn(note)
    return Cases._of(scene, results, values)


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

    Failures are taken as independent. For those that come together, see `hazard`.

    Args:
        odds: The chance of failing, from 0 to 1: one for all, a column, a value for each range, or a mapping
            from ids.
        samples: The number of draws for the quantiles. The mean is exact without any.
        seed: For the draws.
    """
    is_one = isinstance(odds, numbers.Real)
    question = question_of("risk", odds=odds if is_one else None, samples=samples, seed=seed)
    if isinstance(odds, str):
        question.odds_column = odds
    elif not is_one:
        question.range_odds = per_range(coverage_of(coverage), odds, "odds")
    scene = scene_of(question, coverage, protected, failed, by)
    return Risk._of(scene, *ask(question, scene, time_limit, threads, False))
