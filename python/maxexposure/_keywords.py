"""The keywords that say how to read the input. Do not edit: `make keywords` writes this."""

import datetime
from collections.abc import Hashable, Sequence
from typing import Any, TypedDict

from numpy.typing import ArrayLike

Columns = str | Sequence[Hashable]


class FileOptions(TypedDict, total=False):
    point_layer: str | None
    range_layer: str | None
    point_encoding: str | None
    range_encoding: str | None
    point_where: str | Sequence[str] | None
    range_where: str | Sequence[str] | None
    point_table: Any
    range_table: Any
    point_join: str | None
    range_join: str | None
    point_table_layer: str | None
    range_table_layer: str | None
    point_xy: Columns | None
    range_xy: Columns | None
    point_geometry: Hashable
    range_geometry: Hashable
    point_id: Hashable
    range_id: Hashable
    group_by: Columns | None
    point_crs: Any
    range_crs: Any
    radius: str | ArrayLike | None
    radius_column: Hashable
    unit: str | None
    size: float | Sequence[float] | None
    azimuth: str | ArrayLike | None
    beamwidth: str | ArrayLike | None
    threads: int
    skip_invalid: bool
    encoding: str | None
    decimal: str | None
    weight: str | ArrayLike | None
    unweighted: bool
    cost: str | ArrayLike | None
    site_xy: Columns | None
    distance: Hashable
    within: float | str | datetime.timedelta | None
    crs: Any
    site_crs: Any
    range_noun: str | None
    weight_noun: str | None


class FrameOptions(TypedDict, total=False):
    point_where: str | Sequence[str] | None
    range_where: str | Sequence[str] | None
    point_table: Any
    range_table: Any
    point_join: str | None
    range_join: str | None
    point_table_layer: str | None
    range_table_layer: str | None
    point_xy: Columns | None
    range_xy: Columns | None
    point_geometry: Hashable
    range_geometry: Hashable
    point_id: Hashable
    range_id: Hashable
    group_by: Columns | None
    point_crs: Any
    range_crs: Any
    radius: str | ArrayLike | None
    radius_column: Hashable
    unit: str | None
    size: float | Sequence[float] | None
    azimuth: str | ArrayLike | None
    beamwidth: str | ArrayLike | None
    threads: int
    skip_invalid: bool
    decimal: str | None
    weight: str | ArrayLike | None
    unweighted: bool
    cost: str | ArrayLike | None
    site_xy: Columns | None
    crs: Any
    site_crs: Any
    range_noun: str | None
    weight_noun: str | None


class ArrayOptions(TypedDict, total=False):
    point_crs: Any
    range_crs: Any
    radius: str | ArrayLike | None
    unit: str | None
    size: float | Sequence[float] | None
    azimuth: str | ArrayLike | None
    beamwidth: str | ArrayLike | None
    threads: int
    skip_invalid: bool
    weight: str | ArrayLike | None
    unweighted: bool
    cost: str | ArrayLike | None
    crs: Any
    range_noun: str | None
    weight_noun: str | None


class PairOptions(TypedDict, total=False):
    point_where: str | Sequence[str] | None
    range_where: str | Sequence[str] | None
    point_table: Any
    range_table: Any
    point_join: str | None
    range_join: str | None
    point_table_layer: str | None
    range_table_layer: str | None
    point_xy: Columns | None
    point_geometry: Hashable
    point_id: Hashable
    range_id: Hashable
    group_by: Columns | None
    point_crs: Any
    threads: int
    skip_invalid: bool
    decimal: str | None
    weight: str | ArrayLike | None
    unweighted: bool
    cost: str | ArrayLike | None
    site_xy: Columns | None
    distance: Hashable
    within: float | str | datetime.timedelta | None
    crs: Any
    site_crs: Any
    range_noun: str | None
    weight_noun: str | None


class MatrixOptions(TypedDict, total=False):
    point_xy: Columns | None
    range_xy: Columns | None
    point_id: Hashable
    range_id: Hashable
    group_by: Columns | None
    point_crs: Any
    range_crs: Any
    threads: int
    decimal: str | None
    weight: str | ArrayLike | None
    unweighted: bool
    cost: str | ArrayLike | None
    site_xy: Columns | None
    crs: Any
    site_crs: Any
    range_noun: str | None
    weight_noun: str | None


class AreaOptions(TypedDict, total=False):
    area_layer: str | None
    area_encoding: str | None
    area_where: str | Sequence[str] | None
    area_table: Any
    area_join: str | None
    area_table_layer: str | None
    area_xy: Columns | None
    area_geometry: Hashable
    area_id: Hashable
    area_group_by: Columns | None
    area_crs: Any
    area_radius: float | str | None
    area_radius_column: Hashable
    area_unit: str | None
