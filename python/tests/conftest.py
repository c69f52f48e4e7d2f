import json
import subprocess
from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd
import pytest
import xarray as xr

import wold

matplotlib.use("agg")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def cli(tmp_path):
    """Runs the command line, in a JVM of its own, and gives its JSON."""

    def run(*words):
        jar = Path(wold.__file__).parent / "java/wold.jar"
        command = ["java", "-XX:TieredStopAtLevel=1", "-jar", jar, *words, "--json", "--quiet"]
        return json.loads(subprocess.run(command, cwd=tmp_path, stdout=subprocess.PIPE, check=True).stdout)

    return run


@pytest.fixture
def grid():
    """20 by 25 cells with no symmetry, so that a flip or a transposition shows."""
    rows, cols = np.indices((20, 25))
    cells = 10 + np.sin(rows / 3 + cols / 5) + rows / 9 + np.random.default_rng(1).normal(0, 0.2, rows.shape)
    cells[3:7, 14:20] = np.nan
    return cells


@pytest.fixture
def model():
    """A given model makes a fill quick."""
    return {"family": "matern", "parameters": {"range": 4, "stretch": 2, "angle": 0.5, "intercept": 11}}


@pytest.fixture
def series():
    """Four uneven dates of 12 by 14 cells, with latitude rising as in most NetCDF files."""
    random = np.random.default_rng(2)
    rows, cols = np.indices((12, 14))
    place = np.sin(rows / 2 + cols / 3) + random.normal(0, 0.5, rows.shape)
    cells = np.stack([15 + day + place + random.normal(0, 0.1, rows.shape) for day in range(4)])
    for day in range(4):
        cells[day, 2 * day : 2 * day + 4, 3 * day : 3 * day + 4] = np.nan
    coords = {
        "time": pd.to_datetime(["2020-01-01", "2020-01-02", "2020-01-09", "2020-03-01"]),
        "lat": ("lat", 40 + np.arange(12) / 4, {"units": "degrees_north"}),
        "lon": ("lon", 5 + np.arange(14) / 4, {"units": "degrees_east"}),
    }
    return xr.DataArray(cells, coords, ("time", "lat", "lon"), name="sst", attrs={"units": "degC"})
