import numpy as np
import pandas as pd
import pytest
import xarray as xr

import wold

KNOWN = {"family": "matern", "parameters": {"range": 4, "intercept": 11}}


class Box:
    def __init__(self, west, south, east, north):
        ring = ((west, south), (east, south), (east, north), (west, north), (west, south))
        self.__geo_interface__ = {"type": "Polygon", "coordinates": (ring,)}


@pytest.fixture
def series(grid):
    """Two dates on cells of 1 degree, with the south first."""
    coords = {"time": pd.to_datetime(["2020-01-01", "2020-01-11"]), "lat": np.arange(20) + 0.5, "lon": np.arange(25.0)}
    return xr.DataArray([grid, grid + 1], coords, ("time", "lat", "lon"), "heat", {"units": "K"})


def test_polygons_meet_the_coordinates(series):
    table = wold.zonal(series, {"=gap": Box(13.5, 3, 19.5, 7), "clear": Box(-0.5, 0, 0.5, 1)}, above=11, model=KNOWN)
    assert list(table.zone) == ["=gap", "=gap", "clear", "clear"]
    assert list(table.time) == [*series.time.values] * 2
    assert list(table.cells) == [24, 24, 1, 1]
    assert list(table.observed_share) == [0, 0, 1, 1]
    assert table["mean"][2] == pytest.approx(float(series[0, 0, 0]))
    assert table.mean_lower[0] < table["mean"][0] < table.mean_upper[0]
    assert table.area_above_se[2] == 0 < table.area_above_se[0]


def test_labels_lie_beside_the_data(series):
    labels = (series.lat > 10) * xr.ones_like(series.lon)
    table = series.wold.zonal(labels, period="month", model=KNOWN)
    assert list(zip(table.zone, table.time, table.cells, table.observed, strict=True)) == [
        ("0", "2020-01", 250, 226),
        ("1", "2020-01", 250, 250),
    ]


def test_draws_and_chances_keep_the_coordinates_and_agree_with_the_table(series):
    result = wold.fill(series, model=KNOWN)
    draws, chance = result.draws(64), result.chance_above(11)
    assert draws.dims == ("draw", *series.dims)
    xr.testing.assert_equal(draws[3].where(series.notnull()), series)
    assert chance.attrs["units"] == "1"
    assert abs((draws > 11).mean("draw") - chance).max() < 0.25
    table = wold.zonal(series[0].values, model=KNOWN)
    assert float(draws[:, 0].sum(["lat", "lon"]).std()) == pytest.approx(table.total_se[0], rel=0.3)
