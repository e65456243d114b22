import os
import subprocess
import sys
from pathlib import Path

import geopandas as gpd
import matplotlib
import pandas as pd
import pytest

import maxexposure as mx
from program import Program

matplotlib.use("agg")


def _layer(path, **options):
    table = pd.read_csv(path, **options)
    places = gpd.points_from_xy(table.pop("longitude"), table.pop("latitude"))
    return gpd.GeoDataFrame(table, geometry=places, crs=4326)


@pytest.fixture
def people():
    return _layer(Program.examples[0])


@pytest.fixture
def radars():
    return _layer(Program.examples[1], index_col="id")


@pytest.fixture
def network(people, radars):
    return mx.Coverage.from_geodataframe(
        people, radars, radius="230km", weight="population", range_noun="radars"
    )


@pytest.fixture
def python(tmp_path):
    """Runs a script in a fresh interpreter, and returns what it prints."""

    def run(script, **variables):
        variables = {**os.environ, "PYTHONPATH": str(Path(mx.__file__).parents[1]), **variables}
        command = [sys.executable, "-c", script]
        done = subprocess.run(
            command, cwd=tmp_path, env=variables, capture_output=True, text=True, timeout=120
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run
