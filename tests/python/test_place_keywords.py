"""The keywords for other ways of giving a place."""

import pandas as pd

import maxexposure as mx

HOMES = pd.DataFrame({"lon": [10, 10.1], "lat": [50, 50], "pop": [100, 40]})


def worst(ranges, **options):
    return mx.solve(mx.Coverage.from_dataframe(HOMES, pd.DataFrame(ranges), radius="2km", **options), 1)


def test_swapped_axes_parts_and_cells():
    assert worst({"lon": [50], "lat": [10.1]}, range_swap_xy=True).newly_exposed_weight == 40
    parts = {"a": [10], "b": [6], "c": [50], "d": [0]}
    assert worst(parts, range_xy=["a+b", "c+d"]).newly_exposed_weight == 40
    assert worst({"lat_lon": ["(50, 10.1)"]}, range_geometry="lat_lon").newly_exposed_weight == 40


def test_swapped_areas(tmp_path):
    (tmp_path / "a.csv").write_text('wkt\n"POLYGON ((49 9, 51 9, 51 10.05, 49 10.05, 49 9))"\n')
    coverage = mx.Coverage.from_dataframe(HOMES, HOMES[["lon", "lat"]], radius="2km")
    assert mx.hazard(coverage, tmp_path / "a.csv", area_swap_xy=True)[0].newly_exposed_weight == 100
