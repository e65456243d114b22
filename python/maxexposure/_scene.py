"""A coverage as one question saw it, and what a result makes of its points and ranges."""

from collections.abc import Hashable, Iterable

import numpy as np

from maxexposure import _core
from maxexposure._columns import Column, objects
from maxexposure._coverage import Coverage
from maxexposure._errors import need
from maxexposure._foreign import DataFrame
from maxexposure._labels import Labels
from maxexposure._wording import headline

POINT_STATES = ("covered", "already_exposed", "newly_exposed")
RANGE_STATES = ("remaining", "failed", "protected", "removed", "built", "unbuilt")


class Scene:
    def __init__(
        self,
        coverage: Coverage,
        protected: list[int],
        failed: list[int],
        by: str = "",
        placed: Coverage | None = None,
    ) -> None:
        """`placed` is the coverage with a question's own places, which a pickle then keeps in its stead."""
        self.coverage = coverage
        self.placed = placed or coverage
        self.by = by
        self.candidates: list[int] = []
        self.dataset = self.placed._dataset
        if protected or failed or by:
            self.dataset = self.dataset.marked(protected, failed, by)

    def ids(self, ranges: Iterable[int]) -> list[Hashable]:
        return [self.coverage.range_ids[each] for each in ranges]

    def exposure(self, result: _core.Result) -> Column:
        """For each point, a place in POINT_STATES."""
        return self.dataset.exposure(result, self.unbuilt(result))

    def unbuilt(self, result: _core.Result) -> list[int]:
        return sorted({*self.candidates} - {*result.protected_ranges})

    def headline(self, result: _core.Result) -> str:
        gone = {*self.unbuilt(result), *self.dataset.failed_ranges}
        return headline(result, self.dataset, self.coverage.range_count - len(gone))

    def range_states(self, result: _core.Result) -> Column:
        """For each range, a place in RANGE_STATES."""
        states = np.zeros(self.coverage.range_count, dtype=np.int8)
        states[self.candidates] = RANGE_STATES.index("unbuilt")
        states[self.dataset.failed_ranges] = RANGE_STATES.index("failed")
        states[self.dataset.protected_ranges] = RANGE_STATES.index("protected")
        states[result.protected_ranges] = RANGE_STATES.index("built" if self.candidates else "protected")
        states[result.removed] = RANGE_STATES.index("removed")
        return states

    def trip_columns(self, result: _core.Result, *, of_points: bool) -> dict[str, Column]:
        """Each point's nearest facility and trip, and by road each place's leg."""
        ids = objects([*self.coverage.range_ids, None])
        found = _core.trip_columns(self.dataset, result, self.unbuilt(result), of_points)
        return {
            name: ids[np.nan_to_num(values, nan=-1).astype(int)] if names_ranges else values
            for name, values, names_ranges in found
        }

    def range_frame(self, result: _core.Result, **more: Column) -> DataFrame:
        """`more` has further columns, with a value for each range."""
        ties = self.coverage._ties
        ids = objects(self.coverage.range_ids)
        worth = np.full(len(ids), np.nan)
        worth[result.removed] = result.worth
        if ties.has_range_rows:
            rows, ranges, _ = self.dataset.range_rows()
            labels = _labels_of(rows, ties.range_labels)
        else:
            ranges, labels = np.arange(len(ids)), Labels(ids)
        states = objects(RANGE_STATES)[self.range_states(result)]
        return _frame(
            labels,
            mx_id=ids[ranges],
            mx_status=states[ranges],
            mx_worth=worth[ranges],
            **{name: values[ranges] for name, values in more.items()},
            **self.trip_columns(result, of_points=False),
        )

    def point_frame(self, result: _core.Result, **more: Column) -> DataFrame:
        ties = self.coverage._ties
        rows, texts, weights = self.dataset.point_rows()
        ids = ties.point_ids
        if ids is None:
            ids = objects(texts) if ties.point_labels is None else ties.point_labels.take(rows).array()
        labels = _labels_of(rows, ties.point_labels) if ties.has_point_rows else Labels(ids)
        states = objects(POINT_STATES)[self.exposure(result)]
        if result.closed_length is not None and result.inside_weight is not None and result.closure:
            more["mx_inside"] = np.isin(np.arange(len(rows)), result.closure[1])
        if self.dataset.has_roads:
            more |= self.trip_columns(result, of_points=True)
        return _frame(labels, mx_id=ids, mx_status=states, mx_weight=weights, **more)


def _labels_of(rows: Column, labels: Labels | None) -> Labels:
    """A file's rows are numbered as pandas would."""
    return Labels(rows.astype(np.int64)) if labels is None else labels.take(rows)


def _frame(labels: Labels, **columns: Column) -> DataFrame:
    return need("pandas", "to_frame").DataFrame(columns, index=labels.to_index()).infer_objects()
