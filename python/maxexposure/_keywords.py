"""The keywords that say how to read the input. Do not edit: `make keywords` writes this."""

import datetime
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypedDict

from numpy.typing import ArrayLike

Columns = str | Sequence[Hashable]
Limit = float | str | datetime.timedelta


class FileOptions(TypedDict, total=False):
    roads: Any
    by_areas: Any
    depends: Any
    assets: Any
    point_layer: str | None
    range_layer: str | None
    road_layer: str | None
    district_layer: str | None
    depends_layer: str | None
    asset_layer: str | None
    point_encoding: str | None
    range_encoding: str | None
    road_encoding: str | None
    district_encoding: str | None
    depends_encoding: str | None
    asset_encoding: str | None
    point_where: str | Sequence[str] | None
    range_where: str | Sequence[str] | None
    road_where: str | Sequence[str] | None
    district_where: str | Sequence[str] | None
    depends_where: str | Sequence[str] | None
    point_table: Any
    range_table: Any
    point_join: str | None
    range_join: str | None
    point_table_layer: str | None
    range_table_layer: str | None
    point_xy: Columns | None
    range_xy: Columns | None
    asset_xy: Columns | None
    point_geometry: Hashable
    range_geometry: Hashable
    road_geometry: Hashable
    district_geometry: Hashable
    point_swap_xy: bool
    range_swap_xy: bool
    road_swap_xy: bool
    district_swap_xy: bool
    point_id: Hashable
    range_id: Hashable
    asset_id: Hashable
    group_by: Columns | None
    point_crs: Any
    range_crs: Any
    road_crs: Any
    district_crs: Any
    asset_crs: Any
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
    weight_per: str | None
    cost: str | ArrayLike | Mapping[Any, float] | None
    site_xy: Columns | None
    site_geometry: Hashable
    site_swap_xy: bool
    distance: Hashable
    within: Limit | Sequence[Limit] | None
    crs: Any
    site_crs: Any
    range_noun: str | None
    weight_noun: str | None
    supply_noun: str | None
    travel: str | None
    direction: str | None
    delay: str | None
    road_speed: str | None
    speed_factor: str | None
    speeds: Any
    road_oneway: str | None
    road_join: str | None
    off_road: str | None
    ferries: bool
    need: str | ArrayLike | None
    supply: str | ArrayLike | Mapping[Any, float] | None
    fragile: str | Sequence[str] | None
    road_id: Hashable
    losable: str | None
    progress: bool


class FrameOptions(TypedDict, total=False):
    roads: Any
    by_areas: Any
    depends: Any
    assets: Any
    road_layer: str | None
    district_layer: str | None
    depends_layer: str | None
    asset_layer: str | None
    road_encoding: str | None
    district_encoding: str | None
    depends_encoding: str | None
    asset_encoding: str | None
    point_where: str | Sequence[str] | None
    range_where: str | Sequence[str] | None
    road_where: str | Sequence[str] | None
    district_where: str | Sequence[str] | None
    depends_where: str | Sequence[str] | None
    point_table: Any
    range_table: Any
    point_join: str | None
    range_join: str | None
    point_table_layer: str | None
    range_table_layer: str | None
    point_xy: Columns | None
    range_xy: Columns | None
    asset_xy: Columns | None
    point_geometry: Hashable
    range_geometry: Hashable
    road_geometry: Hashable
    district_geometry: Hashable
    point_swap_xy: bool
    range_swap_xy: bool
    road_swap_xy: bool
    district_swap_xy: bool
    point_id: Hashable
    range_id: Hashable
    asset_id: Hashable
    group_by: Columns | None
    point_crs: Any
    range_crs: Any
    road_crs: Any
    district_crs: Any
    asset_crs: Any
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
    weight_per: str | None
    cost: str | ArrayLike | Mapping[Any, float] | None
    site_xy: Columns | None
    site_geometry: Hashable
    site_swap_xy: bool
    within: Limit | Sequence[Limit] | None
    crs: Any
    site_crs: Any
    range_noun: str | None
    weight_noun: str | None
    supply_noun: str | None
    travel: str | None
    direction: str | None
    delay: str | None
    road_speed: str | None
    speed_factor: str | None
    speeds: Any
    road_oneway: str | None
    road_join: str | None
    off_road: str | None
    ferries: bool
    need: str | ArrayLike | None
    supply: str | ArrayLike | Mapping[Any, float] | None
    fragile: str | Sequence[str] | None
    road_id: Hashable
    losable: str | None
    progress: bool


class ArrayOptions(TypedDict, total=False):
    roads: Any
    depends: Any
    assets: Any
    road_layer: str | None
    depends_layer: str | None
    asset_layer: str | None
    road_encoding: str | None
    depends_encoding: str | None
    asset_encoding: str | None
    road_where: str | Sequence[str] | None
    depends_where: str | Sequence[str] | None
    asset_xy: Columns | None
    road_geometry: Hashable
    point_swap_xy: bool
    range_swap_xy: bool
    road_swap_xy: bool
    district_swap_xy: bool
    asset_id: Hashable
    point_crs: Any
    range_crs: Any
    road_crs: Any
    district_crs: Any
    asset_crs: Any
    radius: str | ArrayLike | None
    unit: str | None
    size: float | Sequence[float] | None
    azimuth: str | ArrayLike | None
    beamwidth: str | ArrayLike | None
    threads: int
    skip_invalid: bool
    weight: str | ArrayLike | None
    unweighted: bool
    weight_per: str | None
    cost: str | ArrayLike | Mapping[Any, float] | None
    within: Limit | Sequence[Limit] | None
    crs: Any
    range_noun: str | None
    weight_noun: str | None
    supply_noun: str | None
    travel: str | None
    direction: str | None
    delay: str | None
    road_speed: str | None
    speed_factor: str | None
    speeds: Any
    road_oneway: str | None
    road_join: str | None
    off_road: str | None
    ferries: bool
    need: str | ArrayLike | None
    supply: str | ArrayLike | Mapping[Any, float] | None
    fragile: str | Sequence[str] | None
    road_id: Hashable
    losable: str | None
    progress: bool


class PairOptions(TypedDict, total=False):
    by_areas: Any
    depends: Any
    assets: Any
    district_layer: str | None
    depends_layer: str | None
    asset_layer: str | None
    district_encoding: str | None
    depends_encoding: str | None
    asset_encoding: str | None
    point_where: str | Sequence[str] | None
    range_where: str | Sequence[str] | None
    district_where: str | Sequence[str] | None
    depends_where: str | Sequence[str] | None
    point_table: Any
    range_table: Any
    point_join: str | None
    range_join: str | None
    point_table_layer: str | None
    range_table_layer: str | None
    point_xy: Columns | None
    asset_xy: Columns | None
    point_geometry: Hashable
    district_geometry: Hashable
    point_swap_xy: bool
    district_swap_xy: bool
    point_id: Hashable
    range_id: Hashable
    asset_id: Hashable
    group_by: Columns | None
    point_crs: Any
    district_crs: Any
    asset_crs: Any
    threads: int
    skip_invalid: bool
    decimal: str | None
    weight: str | ArrayLike | None
    unweighted: bool
    cost: str | ArrayLike | Mapping[Any, float] | None
    site_xy: Columns | None
    site_geometry: Hashable
    site_swap_xy: bool
    distance: Hashable
    within: Limit | Sequence[Limit] | None
    crs: Any
    site_crs: Any
    range_noun: str | None
    weight_noun: str | None
    supply_noun: str | None
    need: str | ArrayLike | None
    supply: str | ArrayLike | Mapping[Any, float] | None
    losable: str | None


class MatrixOptions(TypedDict, total=False):
    by_areas: Any
    depends: Any
    assets: Any
    depends_layer: str | None
    asset_layer: str | None
    district_encoding: str | None
    depends_encoding: str | None
    asset_encoding: str | None
    district_where: str | Sequence[str] | None
    depends_where: str | Sequence[str] | None
    point_xy: Columns | None
    range_xy: Columns | None
    asset_xy: Columns | None
    point_swap_xy: bool
    range_swap_xy: bool
    district_swap_xy: bool
    point_id: Hashable
    range_id: Hashable
    asset_id: Hashable
    group_by: Columns | None
    point_crs: Any
    range_crs: Any
    district_crs: Any
    asset_crs: Any
    threads: int
    decimal: str | None
    weight: str | ArrayLike | None
    unweighted: bool
    cost: str | ArrayLike | Mapping[Any, float] | None
    site_xy: Columns | None
    site_swap_xy: bool
    crs: Any
    site_crs: Any
    range_noun: str | None
    weight_noun: str | None
    supply_noun: str | None
    need: str | ArrayLike | None
    supply: str | ArrayLike | Mapping[Any, float] | None
    losable: str | None


class AreaOptions(TypedDict, total=False):
    area_layer: str | None
    area_encoding: str | None
    area_where: str | Sequence[str] | None
    area_table: Any
    area_join: str | None
    area_table_layer: str | None
    area_xy: Columns | None
    area_geometry: Hashable
    area_swap_xy: bool
    area_id: Hashable
    area_group_by: Columns | None
    area_crs: Any
    area_radius: float | str | None
    area_radius_column: Hashable
    area_unit: str | None
